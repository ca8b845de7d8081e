package xbase.compiler;

import java.io.IOException;

/** No compiler can be started. The message says why, and what to do. */
public final class LaunchException extends IOException {
    private static final long serialVersionUID = 1L;

    LaunchException(String message, Throwable cause) {
        super(message, cause);
    }
}
