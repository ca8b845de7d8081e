package xbase.runtime;

import java.util.Arrays;

/** Values as failures show them. */
final class Values {
    private Values() {}

    static String describe(Object value) {
        if (value instanceof CharSequence) return "\"" + value + "\"";
        try {
            // Wrapping makes the JDK spell out an array of any type.
            String wrapped = Arrays.deepToString(new Object[] {value});
            return wrapped.substring(1, wrapped.length() - 1);
        } catch (RuntimeException unprintable) {
            // A broken value may well fail to print, which must not hide that it is broken.
            return "a " + value.getClass().getName();
        }
    }
}
