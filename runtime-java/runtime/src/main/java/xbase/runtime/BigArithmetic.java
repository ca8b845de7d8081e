package xbase.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;

/** The operators {@code mod} and {@code rem} on big numbers. */
public final class BigArithmetic {
    private BigArithmetic() {}

    /** Returns the remainder that has the sign of the divisor. */
    public static BigInteger operator_mod(BigInteger dividend, BigInteger divisor) {
        BigInteger remainder = dividend.remainder(divisor);
        return remainder.signum() == -divisor.signum() ? remainder.add(divisor) : remainder;
    }

    /** Returns the remainder that has the sign of the divisor. */
    public static BigDecimal operator_mod(BigDecimal dividend, BigDecimal divisor) {
        BigDecimal remainder = dividend.remainder(divisor);
        return remainder.signum() == -divisor.signum() ? remainder.add(divisor) : remainder;
    }

    /** Returns the remainder that has the sign of the dividend. */
    public static BigInteger operator_rem(BigInteger dividend, BigInteger divisor) {
        return dividend.remainder(divisor);
    }

    /** Returns the remainder that has the sign of the dividend. */
    public static BigDecimal operator_rem(BigDecimal dividend, BigDecimal divisor) {
        return dividend.remainder(divisor);
    }
}
