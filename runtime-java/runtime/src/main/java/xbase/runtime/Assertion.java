package xbase.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Takes notes while an {@code assert} is evaluated. For generated code only. */
public final class Assertion {
    private final String source;
    private final List<Operand> operands = new ArrayList<>();
    private boolean isNothingThrown;

    /** Starts the assertion that the source spells so. */
    public Assertion(String source) {
        this.source = source;
    }

    /** Notes the value of the operand at an offset in the source. */
    public void note(int offset, String text, Object value) {
        operands.add(new Operand(offset, text, value));
    }

    /** Returns the error that shows the source, and below it each operand that was evaluated. */
    public AssertionError failure() {
        return error(source);
    }

    /** Returns the same, with the program's own message in a line before it. */
    public AssertionError failure(Object message) {
        return error(message + "\n" + source);
    }

    /** Notes that an expression did not throw as it should. */
    public void noteNothingThrown() {
        isNothingThrown = true;
    }

    private AssertionError error(String head) {
        Collections.sort(operands);
        Set<String> lines = new LinkedHashSet<>();
        lines.add(head);
        if (isNothingThrown) lines.add("  nothing was thrown");
        for (Operand operand : operands) lines.add("  " + operand.text + " is " + Values.describe(operand.value));
        AssertionError error = new AssertionError(String.join("\n", lines));
        StackTraceElement[] trace = error.getStackTrace();
        if (trace.length > 2) error.setStackTrace(Arrays.copyOfRange(trace, 2, trace.length));
        return error;
    }

    private static final class Operand implements Comparable<Operand> {
        final int offset;
        final String text;
        final Object value;

        Operand(int offset, String text, Object value) {
            this.offset = offset;
            this.text = text;
            this.value = value;
        }

        @Override
        public int compareTo(Operand other) {
            return Integer.compare(offset, other.offset);
        }
    }
}
