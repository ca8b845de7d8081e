import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The twin of Texts.xbase. */
public final class Texts {
    private static final String[] WORDS =
            "get put post head delete get trace options get patch post connect".split(" ");
    private static final List<String> TEXT = new ArrayList<>();

    static {
        for (int i = 0; i < 8000; i++) TEXT.add(WORDS[i % WORDS.length] + i * i % 97);
    }

    private Texts() {}

    public static long concatenation(int seed) {
        long total = 0;
        for (int i = 0; i < 1500; i++) {
            String word = WORDS[(i + seed) % WORDS.length];
            Object path = TEXT.get(i);
            String key = word + ":" + i;
            String line = key + " /" + path.toString() + " took " + (seed * 1000L + i) + " ns";
            String message = "<" + path + ">" + word.charAt(0) + (i % 2 == 0);
            String pair = word + key;
            total += line.length() + line.charAt(i % 20) + message.length() + message.charAt(i % 8) + pair.charAt(i % 7);
        }
        return total;
    }

    public static long wordCounts(int seed) {
        Map<String, Integer> counts = new HashMap<>();
        for (String word : TEXT) {
            Integer count = counts.get(word);
            counts.put(word, (count != null ? count : seed) + 1);
        }
        long total = 0;
        for (Map.Entry<String, Integer> entry : counts.entrySet()) total += entry.getKey().length() * entry.getValue();
        return total;
    }

    public static long stringSwitch(int seed) {
        long total = 0;
        for (int i = 0; i < 30_000; i++) {
            total += switch (WORDS[(i + seed) % WORDS.length]) {
                case "get", "head" -> 1;
                case "put" -> i;
                case "post" -> 3;
                case "delete" -> -i;
                case "patch" -> 5;
                case "options" -> 8;
                default -> 0;
            };
        }
        return total;
    }
}
