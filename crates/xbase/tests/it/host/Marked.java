import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xbase.embed.Document;

/** A format for tests: {@code shared⟦…⟧}, {@code name⟦…⟧} for a body that yields a value, and {@code 21|°C}. */
final class Marked {
    private static final Pattern PART = Pattern.compile("(\\w+)⟦([^⟧]*)⟧");
    private static final Pattern UNIT = Pattern.compile("(\\d+)\\s*\\|(°?\\w+)");

    private Marked() {}

    static Document document(String... lines) {
        String text = String.join("\n", lines);
        Document document = new Document("home.rules", text);
        for (Matcher part = PART.matcher(text); part.find(); ) {
            if (part.group(1).equals("shared")) document.shared(part.start(2), part.end(2));
            else document.body(part.group(1), part.start(2), part.end(2), java.util.concurrent.Callable.class);
        }
        for (Matcher unit = UNIT.matcher(text); unit.find(); ) {
            String factor = unit.group(2).equals("°C") ? "0" : unit.group(2);
            document.replace(unit.start(), unit.end(), unit.group(1) + " + Math.abs(" + factor + ")");
        }
        return document;
    }

    static Object call(xbase.embed.LoadedDocument loaded, String body) throws Exception {
        return loaded.body(body, java.util.concurrent.Callable.class).call();
    }
}
