// Reads an INI file, expands its references, and prints typed values.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

public final class Settings {
    public static final Pattern REFERENCE = Pattern.compile("%([\\w.]+)%");

    public static Map<String, String> read(String text) throws IOException {
        var settings = new LinkedHashMap<String, String>();
        var section = "";
        try (var reader = new BufferedReader(new StringReader(text))) {
            for (var line = reader.readLine(); line != null; line = reader.readLine()) {
                int equals = line.indexOf("=");
                if (line.startsWith("[")) section = line.substring(1, line.length() - 1) + ".";
                else if (equals > 0)
                    settings.put(
                            section + line.substring(0, equals).trim(),
                            line.substring(equals + 1).trim());
            }
        }
        return settings;
    }

    public static String expand(String value, Map<String, String> settings) {
        return REFERENCE.matcher(value).replaceAll(it -> {
            var found = settings.get(it.group(1));
            return Matcher.quoteReplacement(found == null ? "?" : expand(found, settings));
        });
    }

    public static Object typed(String value) {
        if (value.contains(","))
            return Arrays.stream(value.split(",")).map(it -> typed(it.trim())).toList();
        if (value.chars().allMatch(it -> Character.isDigit(it))) return Long.valueOf(value);
        try {
            return Duration.parse(value);
        } catch (DateTimeParseException plain) {
            return value;
        }
    }

    public static String describe(Object value) {
        if (value instanceof Long number) return (number > 1024 ? "large number " : "number ") + number;
        if (value instanceof Duration duration) return duration.getSeconds() + " seconds";
        if (value instanceof List<?> list)
            return String.join(" and ", list.stream().map(it -> describe(it)).toList());
        return "text " + value;
    }

    public static void main(String[] args) throws IOException {
        var settings =
                read("[web]\nhost = shop\nports = 80, 8080\n[jobs]\nevery = PT5M\nlog = %web.host%/%jobs.name%.log");
        settings.forEach((name, value) -> System.out.println(name + ": " + describe(typed(expand(value, settings)))));
    }
}
