package xbase.runtime;

import java.util.Arrays;

/** Values as failures and the REPL show them. For the runtime only. */
public final class Values {
    private Values() {}

    /** Returns text in quotes, and an array with its elements. */
    public static String show(Object value) {
        if (value instanceof CharSequence) return "\"" + value + "\"";
        // Wrapping makes the JDK spell out an array of any type.
        String wrapped = Arrays.deepToString(new Object[] {value});
        return wrapped.substring(1, wrapped.length() - 1);
    }

    static String describe(Object value) {
        try {
            return show(value);
        } catch (RuntimeException unprintable) {
            // A broken value may well fail to print, which must not hide that it is broken.
            return "a " + value.getClass().getName();
        }
    }
}
