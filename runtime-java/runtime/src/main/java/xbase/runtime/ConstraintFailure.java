package xbase.runtime;

/** A value broke the condition of a constrained type, a record, a contract or a box. */
public final class ConstraintFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String condition;
    private final transient Object value;
    private final String sourceFile;
    private final int line;

    public ConstraintFailure(String condition, Object value, String sourceFile, int line) {
        this("`" + condition + "`", condition, value, sourceFile, line);
    }

    private ConstraintFailure(String subject, String condition, Object value, String sourceFile, int line) {
        super(sourceFile + ":" + line + ": " + subject + " does not hold for " + Values.describe(value));
        this.condition = condition;
        this.value = value;
        this.sourceFile = sourceFile;
        this.line = line;
    }

    /** For a guard, whose text is unknown. The place is the one where {@code owner} was called. */
    public static ConstraintFailure ofGuard(Object value, Class<?> owner) {
        String guard = "the guard of a " + owner.getSimpleName();
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            String name = frame.getClassName();
            if (!name.equals(owner.getName()) && !name.equals(ConstraintFailure.class.getName())) {
                return new ConstraintFailure(guard, guard, value, frame.getFileName(), frame.getLineNumber());
            }
        }
        return new ConstraintFailure(guard, guard, value, "?", 0);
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
