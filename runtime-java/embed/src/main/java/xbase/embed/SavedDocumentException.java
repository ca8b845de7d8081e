package xbase.embed;

import java.io.IOException;

/** A jar is no whole saved document of a known format, or does not fit the {@link Xbase} that reads it. */
public final class SavedDocumentException extends IOException {
    private static final long serialVersionUID = 1L;

    SavedDocumentException(String reason) {
        this(reason, null);
    }

    SavedDocumentException(String reason, Throwable cause) {
        super("Cannot read the saved document: " + reason, cause);
    }
}
