package xbase.maven;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.maven.plugin.logging.Log;

/** One line of the output of {@code xbase --message-format json}. */
final class Message {
    private static final Gson JSON = new Gson();

    private String severity;
    private String message;
    private String code;
    private String file;
    private int line;
    private int column;
    private List<Message> labels = Collections.emptyList();
    private List<String> notes = Collections.emptyList();
    private String help;

    /** Any other line, such as the result of a test or what it printed, is kept as it is. */
    static Message parse(String line) {
        try {
            Message parsed = line.startsWith("{") ? JSON.fromJson(line, Message.class) : null;
            return parsed != null && parsed.severity != null && parsed.message != null ? parsed : plain(line);
        } catch (JsonParseException notJson) {
            return plain(line);
        }
    }

    private static Message plain(String text) {
        Message plain = new Message();
        plain.severity = text.startsWith("error") || text.startsWith("FAILED ") ? "error" : null;
        plain.message = text;
        return plain;
    }

    boolean isError() {
        return "error".equals(severity);
    }

    /** The place is written as the Java compiler's plugin writes it, which editors and build servers link. */
    String headline() {
        return file == null ? message : file + ":[" + line + "," + column + "] " + code + ": " + message;
    }

    void logTo(Log log) {
        Consumer<String> print = isError() ? log::error : severity == null ? log::info : log::warn;
        print.accept(headline());
        for (Message label : labels) print.accept("  line " + label.line + ": " + label.message);
        for (String note : notes) print.accept("  note: " + note);
        if (help != null) print.accept("  help: " + help);
    }
}
