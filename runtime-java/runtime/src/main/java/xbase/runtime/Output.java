package xbase.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** Where {@code print} and {@code println} write: to standard output, unless a script engine has a writer for the thread. */
public final class Output {
    private static final ThreadLocal<Writer> WRITER = new ThreadLocal<>();

    private Output() {}

    /** Sets this thread's writer, and returns the one before. Null stands for standard output. */
    public static Writer redirect(Writer writer) {
        Writer before = WRITER.get();
        if (writer == null) WRITER.remove();
        else WRITER.set(writer);
        return before;
    }

    /** For the library only. */
    public static void print(Object value) {
        Writer writer = WRITER.get();
        if (writer == null) System.out.print(value);
        else write(writer, String.valueOf(value));
    }

    /** For the library only. */
    public static void println(Object value) {
        Writer writer = WRITER.get();
        if (writer == null) System.out.println(value);
        else write(writer, value + System.lineSeparator());
    }

    private static void write(Writer writer, String text) {
        try {
            writer.write(text == null ? "null" : text);
            writer.flush();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
