package org.eclipse.xtext.xbase.lib;

import java.math.BigDecimal;
import java.math.MathContext;

/** The operators of {@link BigDecimal}. */
public class BigDecimalExtensions {
    /** {@code -a} */
    public static BigDecimal operator_minus(BigDecimal a) {
        return a.negate();
    }

    /** {@code a + b} */
    public static BigDecimal operator_plus(BigDecimal a, BigDecimal b) {
        return a.add(b);
    }

    /** {@code a - b} */
    public static BigDecimal operator_minus(BigDecimal a, BigDecimal b) {
        return a.subtract(b);
    }

    /** {@code a * b} */
    public static BigDecimal operator_multiply(BigDecimal a, BigDecimal b) {
        return a.multiply(b);
    }

    /** {@code a / b}, rounded to 34 digits. */
    public static BigDecimal operator_divide(BigDecimal a, BigDecimal b) {
        return a.divide(b, MathContext.DECIMAL128);
    }

    /** {@code a ** exponent} */
    public static BigDecimal operator_power(BigDecimal a, int exponent) {
        return a.pow(exponent);
    }
}
