package xbase.runtime;

import java.math.BigDecimal;

/** Reads numbers as the JDK does. A text that is no such number throws a {@code NumberFormatException}. */
public final class NumberParsing {
    private NumberParsing() {}

    /** Reads decimal digits, after an optional sign. */
    public static int toInt(String text) {
        return Integer.parseInt(text);
    }

    /** Reads decimal digits, after an optional sign. */
    public static long toLong(String text) {
        return Long.parseLong(text);
    }

    /** Returns the nearest {@code double}. */
    public static double toDouble(String text) {
        return Double.parseDouble(text);
    }

    /** Returns the exact number, with the scale that the text has. */
    public static BigDecimal toBigDecimal(String text) {
        try {
            return new BigDecimal(text);
        } catch (NumberFormatException withoutText) {
            throw new NumberFormatException("For input string: \"" + text + "\"");
        }
    }
}
