package xbase.trace;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import xbase.runtime.Budget;

/**
 * Turns values into short texts, and runs none of the user's code for that but {@code toString}.
 *
 * <p>A lazy collection would run its closures. So only the JDK's collections are walked, and where one of them is a
 * view of a lazy one, the first traced code that starts is stopped.
 */
final class Display {
    private static final int DEEPEST = 6;
    private static final Refusal REFUSAL = new Refusal();

    private boolean isBusy;
    /** How many calls and functions are open within the user's {@code toString}. */
    private int depth;

    boolean isBusy() {
        return isBusy;
    }

    int depth() {
        return depth;
    }

    void enter(Site site) {
        if (depth == 0 && !(site.is("Function") && site.label.equals("toString"))) throw REFUSAL;
        depth++;
    }

    void leave(int outer) {
        depth = outer;
    }

    String show(Object value) {
        StringBuilder text = new StringBuilder();
        // What a toString spends of a host's budget must not change the outcome.
        long[] account = Budget.account();
        long[] before = account.clone();
        isBusy = true;
        try {
            append(text, value, 0);
        } finally {
            isBusy = false;
            depth = 0;
            System.arraycopy(before, 0, account, 0, account.length);
        }
        if (text.length() <= Trace.LONGEST_VALUE) return text.toString();
        int end = Trace.LONGEST_VALUE - (Character.isLowSurrogate(text.charAt(Trace.LONGEST_VALUE)) ? 1 : 0);
        return text.substring(0, end) + "\u2026";
    }

    /** None if the class has a method of its own for them. */
    StackTraceElement[] framesOf(Throwable exception) {
        boolean isPlain = declarerOf(exception, "getStackTrace") == Throwable.class;
        return isPlain ? exception.getStackTrace() : new StackTraceElement[0];
    }

    static String simpleName(Object value) {
        String name = value.getClass().getName();
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private void append(StringBuilder text, Object value, int level) {
        int start = text.length();
        try {
            if (level > DEEPEST) text.append('\u2026');
            else appendUnguarded(text, value, level);
        } catch (Throwable unprintable) {
            text.setLength(start);
            depth = 0;
            text.append(unprintable == REFUSAL ? lazy(value) : "<" + simpleName(value) + ", whose toString throws>");
        }
    }

    private void appendUnguarded(StringBuilder text, Object value, int level) {
        if (value == null) text.append("null");
        else if (value == Recorder.SECRET) text.append("***");
        else if (value instanceof String) appendEscaped(text.append('"'), (String) value).append('"');
        else if (value instanceof Character) appendEscaped(text.append('\''), value.toString()).append('\'');
        else if (value instanceof Number && isFromJdk(value) || value instanceof Boolean) text.append(value);
        else if (value.getClass().isArray()) appendArray(text, value, level);
        else if (value instanceof Map && isFromJdk(value)) appendAll(text, "{}", ((Map<?, ?>) value).entrySet(), level);
        else if (value instanceof Collection && isFromJdk(value)) appendAll(text, "[]", (Collection<?>) value, level);
        else if (value instanceof Map.Entry && isFromJdk(value)) appendEntry(text, (Map.Entry<?, ?>) value, level);
        else appendEscaped(text, describe(value));
    }

    private static String describe(Object value) {
        Class<?> declarer = declarerOf(value, "toString");
        boolean isSequence = value instanceof Iterable || value instanceof Iterator || value instanceof Map;
        if (isSequence && (declarer == Object.class || walksElements(declarer))) return lazy(value);
        // The text of Object would call hashCode, and says nothing.
        if (declarer == Object.class) return isClosure(value) ? "<closure>" : "<" + simpleName(value) + ">";
        return String.valueOf(value.toString());
    }

    private static boolean walksElements(Class<?> declarer) {
        String name = declarer.getName();
        return name.startsWith("java.util.")
                || name.startsWith("org.eclipse.xtext.xbase.lib.")
                || name.startsWith("xbase.runtime.")
                || name.startsWith("com.google.common.collect.");
    }

    private static String lazy(Object value) {
        boolean isOwn = !value.getClass().isAnonymousClass() && !simpleName(value).contains("$");
        if (isOwn && !(value instanceof Collection && isFromJdk(value))) return "<" + simpleName(value) + ">";
        return value instanceof Iterator ? "<iterator>" : "<lazy>";
    }

    private static boolean isClosure(Object value) {
        return value.getClass().isSynthetic();
    }

    private static boolean isFromJdk(Object value) {
        return value.getClass().getName().startsWith("java.");
    }

    private static Class<?> declarerOf(Object value, String method) {
        try {
            return value.getClass().getMethod(method).getDeclaringClass();
        } catch (NoSuchMethodException | LinkageError unknown) {
            return Object.class;
        }
    }

    private void appendArray(StringBuilder text, Object array, int level) {
        text.append('[');
        for (int index = 0; index < Array.getLength(array) && !isFull(text); index++) {
            append(index == 0 ? text : text.append(", "), Array.get(array, index), level + 1);
        }
        text.append(']');
    }

    private void appendAll(StringBuilder text, String brackets, Collection<?> elements, int level) {
        text.append(brackets.charAt(0));
        String separator = "";
        for (Iterator<?> rest = elements.iterator(); !isFull(text) && rest.hasNext(); separator = ", ") {
            append(text.append(separator), rest.next(), level + 1);
        }
        text.append(brackets.charAt(1));
    }

    private void appendEntry(StringBuilder text, Map.Entry<?, ?> entry, int level) {
        append(text, entry.getKey(), level + 1);
        append(text.append(" -> "), entry.getValue(), level + 1);
    }

    private static StringBuilder appendEscaped(StringBuilder text, String plain) {
        for (int index = 0; index < plain.length() && !isFull(text); index++) {
            char letter = plain.charAt(index);
            int escape = "\n\r\t".indexOf(letter);
            if (escape >= 0) text.append('\\').append("nrt".charAt(escape));
            else if (Character.isISOControl(letter)) text.append(String.format("\\u%04x", (int) letter));
            else text.append(letter);
        }
        return text;
    }

    private static boolean isFull(StringBuilder text) {
        return text.length() > Trace.LONGEST_VALUE;
    }

    /** Ends the user's code before its first step. */
    private static final class Refusal extends Error {
        private static final long serialVersionUID = 1L;

        Refusal() {
            super(null, null, false, false);
        }
    }
}
