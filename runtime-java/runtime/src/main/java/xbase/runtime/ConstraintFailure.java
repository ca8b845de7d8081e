package xbase.runtime;

/** A value broke the condition of a constrained type, a record or a contract. */
public final class ConstraintFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String condition;
    private final transient Object value;
    private final String sourceFile;
    private final int line;

    public ConstraintFailure(String condition, Object value, String sourceFile, int line) {
        super(sourceFile + ":" + line + ": `" + condition + "` does not hold for " + Values.describe(value));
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
}
