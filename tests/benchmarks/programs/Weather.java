// Summarises the readings of weather stations with streams.
import java.time.Month;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

public final class Weather {
    public static List<Map.Entry<YearMonth, Double>> readings(int seed) {
        return IntStream.range(0, 24)
                .mapToObj(index -> {
                    double warmth = 10 - 9 * Math.cos(index * Math.PI / 6) + (index * seed % 7) / 2.0;
                    return Map.entry(YearMonth.of(2022, 1).plusMonths(index), warmth);
                })
                .collect(Collectors.toList());
    }

    public static String season(Month month) {
        return switch (month) {
            case DECEMBER, JANUARY, FEBRUARY -> "winter";
            case MARCH, APRIL, MAY -> "spring";
            case JUNE, JULY, AUGUST -> "summer";
            default -> "autumn";
        };
    }

    public static Map<String, Double> bySeason(List<Map.Entry<YearMonth, Double>> all) {
        return all.stream()
                .collect(Collectors.groupingBy(
                        it -> season(it.getKey().getMonth()),
                        () -> new TreeMap<>(),
                        Collectors.averagingDouble(it -> it.getValue())));
    }

    public static String warmest(List<Map.Entry<YearMonth, Double>> all) {
        var order = Comparator.<Map.Entry<YearMonth, Double>>comparingDouble(it -> it.getValue())
                .thenComparing((a, b) -> a.getKey().compareTo(b.getKey()));
        return all.stream().max(order).map(it -> it.getKey().toString()).orElse("never");
    }

    public static String report(String station, List<Map.Entry<YearMonth, Double>> all) {
        var seasons = bySeason(all).entrySet().stream()
                .map(it -> String.format(Locale.ROOT, "%s %.1f", it.getKey(), it.getValue()));
        long frosty = all.stream().filter(it -> it.getValue() < 3).count();
        return station + ": " + seasons.collect(Collectors.joining(", ")) + "; warmest " + warmest(all) + "; cold "
                + frosty;
    }

    public static void main(String[] args) {
        var pending = List.of("Coast", "Valley", "Summit").stream()
                .map(station -> CompletableFuture.supplyAsync(() -> readings(station.length()))
                        .thenApply(it -> report(station, it)))
                .collect(Collectors.toList());
        pending.forEach(it -> System.out.println(it.join()));
    }
}
