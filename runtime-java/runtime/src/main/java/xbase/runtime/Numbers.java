package xbase.runtime;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** The ways into the type of an exact number. The compiler works out the range of each result. */
public final class Numbers {
    private Numbers() {}

    /** Rounds to that many decimals, and a half away from zero. */
    public static BigDecimal rounded(Number value, int decimals) {
        return rounded(value, decimals, RoundingMode.HALF_UP);
    }

    /** Rounds to that many decimals. */
    public static BigDecimal rounded(Number value, int decimals, RoundingMode mode) {
        return ExactNumbers.toBigDecimal(value).setScale(decimals, mode).setScale(Math.max(decimals, 0));
    }

    /** Returns the nearest number from {@code low} to {@code high}. */
    public static BigDecimal limited(Number value, Number low, Number high) {
        BigDecimal least = ExactNumbers.toBigDecimal(low);
        BigDecimal greatest = ExactNumbers.toBigDecimal(high);
        if (least.compareTo(greatest) > 0) {
            throw new IllegalArgumentException("the lower limit " + low + " is above the upper limit " + high);
        }
        return ExactNumbers.toBigDecimal(value).max(least).min(greatest);
    }
}
