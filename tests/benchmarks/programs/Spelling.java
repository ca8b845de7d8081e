import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** Suggests the words of a dictionary that are nearest to a misspelt one. */
public class Spelling {
    static int distance(String from, String to) {
        int[] previous = new int[to.length() + 1];
        for (int column = 0; column <= to.length(); column++) previous[column] = column;
        for (int row = 0; row < from.length(); row++) {
            int[] current = new int[to.length() + 1];
            current[0] = row + 1;
            for (int column = 0; column < to.length(); column++) {
                int change = previous[column] + (from.charAt(row) == to.charAt(column) ? 0 : 1);
                current[column + 1] = Math.min(change, Math.min(previous[column + 1], current[column]) + 1);
            }
            previous = current;
        }
        return previous[to.length()];
    }

    static <T> List<T> best(Iterable<T> candidates, int limit, ToIntFunction<T> cost) {
        Map<Integer, List<T>> ranks = new TreeMap<>();
        for (T candidate : candidates) {
            ranks.computeIfAbsent(cost.applyAsInt(candidate), it -> new ArrayList<>())
                    .add(candidate);
        }
        return ranks.entrySet().stream()
                .filter(it -> it.getKey() <= limit)
                .flatMap(it -> it.getValue().stream())
                .toList();
    }

    static String advice(List<String> dictionary, String word) {
        if (dictionary.stream().anyMatch(it -> it.equalsIgnoreCase(word))) return "is right";
        List<String> near = best(dictionary, 2, it -> distance(it, word.toLowerCase()));
        return switch (near.size()) {
            case 0 -> "is unknown";
            case 1 -> "should be " + near.get(0);
            default -> "could be " + near.stream().map(it -> '"' + it + '"').collect(Collectors.joining(" or "));
        };
    }

    public static void main(String[] args) {
        List<String> dictionary = List.of("length", "lent", "height", "weight", "width", "with", "depth");
        StringBuilder report = new StringBuilder();
        for (String word : "Width lenght hieght wieght colour dept".split(" ")) {
            report.append(word).append(' ').append(advice(dictionary, word)).append('\n');
        }
        System.out.print(report);
    }
}
