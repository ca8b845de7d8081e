package xbase.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** One step of a {@link Trace}. Its values are texts, as they were at the time, so it keeps no object alive. */
public final class Step {
    /** What happened. */
    public enum Kind {
        /** A function, method or constructor ran, or a property was read. */
        CALL,
        /** A closure ran once. */
        ROUND,
        /** A variable got a value. */
        VARIABLE,
        /** A condition came out true or false, or a case or a transition was taken. */
        BRANCH,
        /** A row of a decision table was taken. */
        ROW,
        /** A field or an element was assigned, or a method without steps of its own was called for its effect. */
        EFFECT,
        /** An exception was thrown. */
        FAILURE
    }

    final Site place;
    /** That of the function, once a call has turned out to start a traced one. */
    Site site;
    List<String> arguments = Collections.emptyList();
    String value;
    String thrown;
    final List<Step> steps = new ArrayList<>(0);
    private final int depth;

    Step(Site site, int depth) {
        this.place = site;
        this.site = site;
        this.depth = depth;
    }

    /** Returns what happened. */
    public Kind kind() {
        if (site.is("Function") || site.is("Call") || site.is("Property")) return Kind.CALL;
        return site.is("Command") ? Kind.EFFECT : Kind.valueOf(site.form.toUpperCase(Locale.ROOT));
    }

    /** Returns the name of the function or the variable, or else the source, on one line. It is empty for a failure. */
    public String label() {
        return site.method.equals("<init>") ? place.label : site.label;
    }

    /** Returns the names of the {@link #arguments} of a traced function or closure, and else none. */
    public List<String> parameters() {
        return Collections.unmodifiableList(site.parameters);
    }

    /** Returns the arguments of a call or a round, after any receiver. */
    public List<String> arguments() {
        return Collections.unmodifiableList(arguments);
    }

    /** Returns the result, the assigned value, the outcome of a condition or the exception, and else null. */
    public String value() {
        return value;
    }

    /** Returns the simple name of the exception that ended a call or a round, and else null. */
    public String thrown() {
        return thrown;
    }

    /** Returns the steps directly within this one. */
    public List<Step> steps() {
        return Collections.unmodifiableList(steps);
    }

    /** Returns how many steps enclose this one. */
    public int depth() {
        return depth;
    }

    /** Returns the path or the name of the source. A call is where it is made, if that code is traced. */
    public String file() {
        return place.file;
    }

    /** Returns the line, counting from one, or zero if it is unknown. */
    public int line() {
        return place.line;
    }

    /** Returns the index in the source, after any replacements of a host, or -1 if only the line is known. */
    public int start() {
        return place.start;
    }

    /** Returns the index after its end, as {@link #start} does. */
    public int end() {
        return place.end;
    }

    /** Returns it on one line, without the steps within it. */
    @Override
    public String toString() {
        if (site.is("Failure")) return "throws " + value;
        if (site.is("Variable")) return label() + " = " + value;
        if (site.is("Effect")) return label() + " " + value;
        StringBuilder text = new StringBuilder(label());
        if (site.is("Round")) {
            if (!arguments.isEmpty()) appendArguments(text.append(" with "));
        } else if (site.is("Function") || site.is("Call") || site.is("Command")) {
            appendArguments(text.append('(')).append(')');
        }
        if (thrown != null) return text.append(" throws ").append(thrown).toString();
        return value == null ? text.toString() : text.append(" \u2192 ").append(value).toString();
    }

    private StringBuilder appendArguments(StringBuilder text) {
        for (int index = 0; index < arguments.size(); index++) {
            if (index > 0) text.append(", ");
            if (index < site.parameters.size()) text.append(site.parameters.get(index)).append(" = ");
            text.append(arguments.get(index));
        }
        return text;
    }
}
