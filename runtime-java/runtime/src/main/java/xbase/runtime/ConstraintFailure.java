package xbase.runtime;

import java.util.Arrays;

/** A value broke the condition of a constrained type, a record or a contract. */
public final class ConstraintFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String condition;
    private final transient Object value;
    private final String sourceFile;
    private final int line;

    public ConstraintFailure(String condition, Object value, String sourceFile, int line) {
        super(sourceFile + ":" + line + ": `" + condition + "` does not hold for " + describe(value));
        this.condition = condition;
        this.value = value;
        this.sourceFile = sourceFile;
        this.line = line;
    }

    /** Returns the condition as the source spells it. */
    public String getCondition() {
        return condition;
    }

    /** Returns the value that broke the condition. It is not serialized. */
    public Object getValue() {
        return value;
    }

    /** Returns the name of the file that states the condition. */
    public String getSourceFile() {
        return sourceFile;
    }

    /** Returns the line in that file, counting from one. */
    public int getLine() {
        return line;
    }

    private static String describe(Object value) {
        if (value instanceof CharSequence) return "\"" + value + "\"";
        try {
            // Wrapping makes the JDK spell out an array of any type.
            String wrapped = Arrays.deepToString(new Object[] {value});
            return wrapped.substring(1, wrapped.length() - 1);
        } catch (RuntimeException unprintable) {
            // A broken value may well fail to print, which must not hide that it is broken.
            return "a " + value.getClass().getName();
        }
    }
}
