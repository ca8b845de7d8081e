package probe;

import java.lang.reflect.Array;
import java.util.Map;
import java.util.StringJoiner;

/** What the running program has done so far. */
final class Trace {
    private static final int LIMIT = 50_000;
    private static final StringBuilder LINES = new StringBuilder();
    private static int ticks;

    private Trace() {}

    static void begin() {
        LINES.setLength(0);
        ticks = 0;
    }

    static void add(String line) {
        if (LINES.length() > LIMIT) throw new Error("the trace is full");
        LINES.append(line).append('\n');
    }

    /** Tracing may call toString, so the effects of that one method must not count then. */
    static boolean isShowingValue() {
        return StackWalker.getInstance()
                .walk(frames -> frames.anyMatch(frame -> frame.getClassName().equals("xbase.trace.Display")));
    }

    static int tick() {
        return ++ticks;
    }

    static String end(String outcome) {
        return LINES + outcome;
    }

    /** Shows all that the language defines of a value: no addresses, and no messages that the JVM words. */
    static String show(Object value) {
        if (value == null) return "null";
        if (value instanceof Throwable thrown) return showThrown(thrown);
        if (value instanceof Probe.Cell cell) return cell.describe();
        if (value instanceof Map<?, ?> map) return "map " + show(map.entrySet());
        if (value instanceof Map.Entry<?, ?> entry) return show(entry.getKey()) + " -> " + show(entry.getValue());
        if (value instanceof Comparable) return value.getClass().getSimpleName() + " " + value;
        StringJoiner elements = new StringJoiner(", ", "[", "]");
        if (value instanceof Iterable<?> iterable) {
            for (Object element : iterable) elements.add(show(element));
            return elements.toString();
        }
        if (!value.getClass().isArray()) return "an object";
        for (int index = 0; index < Array.getLength(value); index++) elements.add(show(Array.get(value, index)));
        return value.getClass().getSimpleName() + " " + elements;
    }

    private static String showThrown(Throwable thrown) {
        boolean hasMessage =
                thrown instanceof Probe.Checked || thrown instanceof Probe.Unchecked || thrown instanceof LinkageError;
        return thrown.getClass().getName()
                + (hasMessage ? " " + thrown.getMessage() : "")
                + (thrown.getCause() == null ? "" : " caused by " + show(thrown.getCause()))
                + (thrown.getSuppressed().length == 0 ? "" : " suppressing " + show(thrown.getSuppressed()));
    }
}
