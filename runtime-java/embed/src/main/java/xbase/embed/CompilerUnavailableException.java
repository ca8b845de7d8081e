package xbase.embed;

/** The {@code xbase} command cannot be started, is of another version, or gives no answer. */
public final class CompilerUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    CompilerUnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}
