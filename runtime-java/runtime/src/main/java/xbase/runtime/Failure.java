package xbase.runtime;

/**
 * What a {@code failure} declares: an expected outcome that no caller may forget. It has no stack trace, so throwing one
 * costs little.
 */
public abstract class Failure extends Exception {
    private static final long serialVersionUID = 1L;

    protected Failure() {
        super(null, null, true, false);
    }

    /** Returns the same as {@link #toString}. */
    @Override
    public String getMessage() {
        return toString();
    }

    /** Returns the name of its class. A {@code failure} adds its components, as a record does. */
    @Override
    public String toString() {
        return getClass().getSimpleName();
    }
}
