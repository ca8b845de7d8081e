package probe;

import java.util.stream.LongStream;

/** The superclass of twins. javac resolves an inherited {@code note} faster than an imported, generic {@code log}. */
public class Notes extends Probe {
    protected Notes() {}

    public static void note(boolean value) {
        log(value);
    }

    public static void note(byte value) {
        log(value);
    }

    public static void note(short value) {
        log(value);
    }

    public static void note(char value) {
        log(value);
    }

    public static void note(int value) {
        log(value);
    }

    public static void note(long value) {
        log(value);
    }

    public static void note(float value) {
        log(value);
    }

    public static void note(double value) {
        log(value);
    }

    public static void note(Object value) {
        log(value);
    }

    public static long[] unboxed(Iterable<Long> values) {
        LongStream.Builder all = LongStream.builder();
        for (long value : values) all.add(value);
        return all.build().toArray();
    }

    /** Lets a twin throw a checked exception as Xbase does, undeclared. */
    @SuppressWarnings("unchecked")
    public static <T extends Throwable> void raise(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
