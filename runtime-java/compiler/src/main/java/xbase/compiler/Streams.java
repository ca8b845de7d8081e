package xbase.compiler;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** What {@code InputStream} has only since Java 9. */
final class Streams {
    static final int BUFFER_SIZE = 64 * 1024;

    private Streams() {}

    /** Passes bytes on as they come, and closes the source. */
    static void copy(InputStream source, OutputStream target) throws IOException {
        try (InputStream input = source) {
            byte[] buffer = new byte[BUFFER_SIZE];
            for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
                target.write(buffer, 0, count);
                target.flush();
            }
        }
    }

    static String text(InputStream source) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        copy(source, bytes);
        return bytes.toString("UTF-8").trim();
    }
}
