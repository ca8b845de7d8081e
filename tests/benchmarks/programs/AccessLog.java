import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Summarises a web server's log. */
public class AccessLog {
    static final Pattern LINE = Pattern.compile("(\\w+) (\\S+) (\\d{3}) (\\S+)");

    static List<String> fields(String line) {
        Matcher matcher = LINE.matcher(line);
        if (!matcher.matches()) throw new IllegalArgumentException("malformed: " + line);
        return IntStream.rangeClosed(1, matcher.groupCount()).mapToObj(matcher::group).toList();
    }

    static String kind(int status) {
        return switch (status / 100) {
            case 2 -> "success";
            case 3 -> "redirect";
            case 4 -> "client error";
            default -> "server error";
        };
    }

    static int milliseconds(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException unknown) {
            return 0;
        }
    }

    static <K> Map<K, Integer> tally(Stream<K> keys) {
        Map<K, Integer> counts = new TreeMap<>();
        keys.forEach(key -> counts.merge(key, 1, (a, b) -> a + b));
        return counts;
    }

    public static void main(String[] args) {
        List<String> log = List.of(
                "GET /index.html 200 12", "GET /cart 200 48", "POST /cart 302 95", "GET /missing 404 -",
                "not a request", "POST /pay 503 1200", "GET /index.html 200 9", "GET /cart 200 51");
        List<List<String>> requests = new ArrayList<>();
        for (String line : log) {
            try {
                requests.add(fields(line));
            } catch (IllegalArgumentException problem) {
                System.out.println(problem.getMessage());
            }
        }

        System.out.println(tally(requests.stream().map(it -> kind(Integer.parseInt(it.get(2))))));
        System.out.println(tally(requests.stream().filter(it -> it.get(0).equals("GET")).map(it -> it.get(1))));
        Stream<List<String>> slowest =
                requests.stream().sorted(Comparator.comparingInt(it -> -milliseconds(it.get(3)))).limit(3);
        System.out.println(
                slowest.map(it -> it.get(1) + " took " + it.get(3) + " ms").collect(Collectors.joining(", ")));
        System.out.println(requests.stream().mapToInt(it -> milliseconds(it.get(3))).sum() / requests.size());
    }
}
