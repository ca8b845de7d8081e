// Finds the quickest trains between towns.
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;

public final class Routes {
    public static void connect(Map<String, Map<String, Integer>> network, String from, String to, int minutes) {
        network.computeIfAbsent(from, town -> new HashMap<>()).put(to, minutes);
        network.computeIfAbsent(to, town -> new HashMap<>()).put(from, minutes);
    }

    public static List<String> route(Map<String, Map<String, Integer>> network, String start, String goal) {
        var best = new HashMap<>(Map.of(start, 0));
        var cameFrom = new HashMap<String, String>();
        var queue = new PriorityQueue<Map.Entry<String, Integer>>(Comparator.comparingInt(it -> it.getValue()));
        queue.add(Map.entry(start, 0));
        while (!queue.isEmpty()) {
            var here = queue.poll();
            if (here.getKey().equals(goal)) {
                var path = new ArrayDeque<String>();
                for (var town = goal; town != null; town = cameFrom.get(town)) path.addFirst(town);
                return new ArrayList<>(path);
            }
            network.get(here.getKey()).forEach((next, minutes) -> {
                int arrival = here.getValue() + minutes;
                if (arrival < best.getOrDefault(next, Integer.MAX_VALUE)) {
                    best.put(next, arrival);
                    cameFrom.put(next, here.getKey());
                    queue.add(Map.entry(next, arrival));
                }
            });
        }
        throw new NoSuchElementException("no route to " + goal);
    }

    public static void main(String[] args) {
        var network = new HashMap<String, Map<String, Integer>>();
        for (var line : List.of(
                "Basel Bern 55",
                "Basel Olten 25",
                "Olten Bern 27",
                "Bern Brig 66",
                "Olten Luzern 35",
                "Chur Arosa 61")) {
            var words = line.split(" ");
            connect(network, words[0], words[1], Integer.parseInt(words[2]));
        }
        for (var goal : List.of("Brig", "Luzern", "Arosa")) {
            try {
                System.out.println(String.join(" > ", route(network, "Basel", goal)));
            } catch (NoSuchElementException missing) {
                System.out.println(missing.getMessage());
            }
        }
    }
}
