package org.eclipse.xtext.xbase.lib;

import java.math.BigInteger;

/** The operators of {@link BigInteger}. */
public class BigIntegerExtensions {
    /** {@code -a} */
    public static BigInteger operator_minus(BigInteger a) {
        return a.negate();
    }

    /** {@code a + b} */
    public static BigInteger operator_plus(BigInteger a, BigInteger b) {
        return a.add(b);
    }

    /** {@code a - b} */
    public static BigInteger operator_minus(BigInteger a, BigInteger b) {
        return a.subtract(b);
    }

    /** {@code a * b} */
    public static BigInteger operator_multiply(BigInteger a, BigInteger b) {
        return a.multiply(b);
    }

    /** {@code a / b} */
    public static BigInteger operator_divide(BigInteger a, BigInteger b) {
        return a.divide(b);
    }

    /** {@code a % b}, which is never negative. */
    public static BigInteger operator_modulo(BigInteger a, BigInteger b) {
        return a.mod(b);
    }

    /** {@code a ** exponent} */
    public static BigInteger operator_power(BigInteger a, int exponent) {
        return a.pow(exponent);
    }
}
