import java.util.*;
import java.util.function.Function;
import java.util.stream.*;

public class Dense {
    static <T, K extends Comparable<K>> List<Map.Entry<K, List<T>>> ranked(List<T> all, Function<T, K> key) {
        return all.stream().collect(Collectors.groupingBy(key)).entrySet().stream()
                .sorted(Comparator.comparing(it -> it.getKey()))
                .map(it -> Map.entry(it.getKey(), it.getValue()))
                .toList();
    }

    static <A, B, C> Function<A, C> chain(Function<A, B> first, Function<B, C> second) {
        return a -> second.apply(first.apply(a));
    }

    public static void main(String[] arguments) {
        var words = List.of("pear", "fig", "plum", "apple", "lime", "date");
        var lengths = words.stream().map(it -> it.length()).filter(it -> it > 3).sorted().toList();
        var byLength = ranked(words, it -> it.length()).stream()
                .map(it -> it.getKey() + ":"
                        + it.getValue().stream().sorted(Comparator.comparing(w -> w)).collect(Collectors.joining("/")))
                .toList();
        var initials = words.stream()
                .collect(Collectors.groupingBy(it -> it.charAt(0), () -> new TreeMap<>(), Collectors.counting()));
        var longest = words.stream()
                .max(Comparator.<String, Integer>comparing(it -> it.length()).thenComparing((a, b) -> b.compareTo(a)));
        var pairs = words.stream()
                .flatMap(w -> lengths.stream().filter(it -> it == w.length()).map(it -> Map.entry(w, it)))
                .collect(Collectors.toSet());
        var shout = chain((String w) -> w.toUpperCase(), it -> it + "!");
        var index = new TreeMap<Integer, List<String>>();
        words.forEach(w -> index.computeIfAbsent(w.length(), it -> new ArrayList<>()).add(shout.apply(w)));
        var total = index.values().stream()
                .map(it -> it.stream().map(w -> w.length()).reduce((a, b) -> a + b).get())
                .reduce(0, (sum, n) -> sum + n);
        var last = longest.map(it -> it.toUpperCase()).orElse("");
        System.out.println(Stream.of(lengths, byLength, initials, last, pairs.size(), index, total)
                .map(it -> it.toString())
                .collect(Collectors.joining(" ")));
    }
}
