package xbase.embed;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A text in the application's own format, with the ranges in it that are Xbase. A range goes from one index of the
 * string up to, but not including, another. Messages and stack traces give positions in this text.
 *
 * <pre>{@code
 * Document document = new Document("home.rules", text).shared(0, 40).body("night", 70, 120, Runnable.class);
 * Runnable night = xbase.compile(document).load().body("night", Runnable.class);
 * }</pre>
 */
public final class Document {
    final String name;
    final String text;
    private final List<String> settings = new ArrayList<>();
    private final Map<String, Body> bodies = new LinkedHashMap<>();

    /** The name is for messages and stack traces. */
    public Document(String name, String text) {
        this.name = Objects.requireNonNull(name);
        this.text = Objects.requireNonNull(text);
    }

    /** Adds a range of imports, variables, functions and types, which all bodies see. */
    public Document shared(int start, int end) {
        Collections.addAll(settings, "shared", range(start, end));
        return this;
    }

    /**
     * Adds the body of the one abstract method of a public interface or abstract class. Without names for its
     * parameters, a single one is {@code it}, and several are {@code $0}, {@code $1} and so on.
     *
     * @throws IllegalArgumentException if there is a body of that name already
     */
    public Document body(String bodyName, int start, int end, Class<?> type, String... parameters) {
        return add(bodyName, new Body(range(start, end), type, parameters));
    }

    /** As {@link #body(String, int, int, Class, String...)}, for a generic type. */
    public Document body(String bodyName, int start, int end, TypeOf<?> type, String... parameters) {
        return add(bodyName, new Body(range(start, end), type.type(), parameters));
    }

    /**
     * Reads a range as another expression, which is one line and binds as tightly as a literal. That is checked and
     * restricted like the user's code. A range in a string, a comment or outside the code is ignored.
     */
    public Document replace(int start, int end, String expression) {
        Collections.addAll(settings, "replace", range(start, end) + " " + Objects.requireNonNull(expression));
        return this;
    }

    void addTo(Request request) {
        request.add("document", "");
        request.add(settings);
        for (Map.Entry<String, Body> named : bodies.entrySet()) {
            Body body = named.getValue();
            String type = request.spell(body.type);
            request.add("body", body.range + " " + String.join("\n", type, body.parameters, named.getKey()));
        }
    }

    private Document add(String bodyName, Body body) {
        if (bodies.putIfAbsent(Objects.requireNonNull(bodyName), body) != null) {
            throw new IllegalArgumentException(name + " has a body '" + bodyName + "' already");
        }
        return this;
    }

    private String range(int start, int end) {
        if (start < 0 || start > end || end > text.length()) {
            throw new IndexOutOfBoundsException(start + " to " + end + " is no range of " + name);
        }
        return start + " " + end;
    }

    private static final class Body {
        final String range;
        final Type type;
        final String parameters;

        Body(String range, Type type, String[] parameters) {
            for (String parameter : parameters) Types.requireName(parameter);
            this.range = range;
            this.type = Objects.requireNonNull(type);
            this.parameters = String.join(" ", parameters);
        }
    }
}
