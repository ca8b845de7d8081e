package xbase.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/**
 * The checked conversions of numbers, for generated code. Each keeps {@code null}, throws a {@code ClassCastException}
 * for what is no number, and an {@code ArithmeticException} for a number that does not fit.
 */
public final class ExactNumbers {
    /** Spelling out 1e999999999 would take minutes, which no budget could stop. */
    private static final int MOST_ADDED_ZEROS = 10_000;

    private ExactNumbers() {}

    /** Takes a whole number in range. */
    public static Byte toByte(Object value) {
        return value == null ? null : Byte.valueOf((byte) whole(value, Byte.MIN_VALUE, Byte.MAX_VALUE, "byte"));
    }

    /** Takes a whole number in range. */
    public static Short toShort(Object value) {
        return value == null ? null : Short.valueOf((short) whole(value, Short.MIN_VALUE, Short.MAX_VALUE, "short"));
    }

    /** Takes a whole number in range. */
    public static Integer toInteger(Object value) {
        return value == null ? null : Integer.valueOf((int) whole(value, Integer.MIN_VALUE, Integer.MAX_VALUE, "int"));
    }

    /** Takes a whole number in range. */
    public static Long toLong(Object value) {
        return value == null ? null : Long.valueOf(whole(value, Long.MIN_VALUE, Long.MAX_VALUE, "long"));
    }

    /** Takes a whole number. */
    public static BigInteger toBigInteger(Object value) {
        if (value == null || value instanceof BigInteger) return (BigInteger) value;
        return integer(standard(value), "BigInteger");
    }

    /** Takes any finite number. A {@code float} or a {@code double} gives the digits that it prints. */
    public static BigDecimal toBigDecimal(Object value) {
        return value == null ? null : decimal(standard(value), "BigDecimal");
    }

    /** Takes a number whose digits a {@code double} keeps. */
    public static Double toDouble(Object value) {
        if (value == null) return null;
        Number number = standard(value);
        return withSameDigits(number, number.doubleValue(), "double");
    }

    /** Takes a number whose digits a {@code float} keeps. */
    public static Float toFloat(Object value) {
        if (value == null) return null;
        Number number = standard(value);
        return withSameDigits(number, number.floatValue(), "float");
    }

    /** Returns a Long, a Float, a Double, a BigInteger or a BigDecimal. */
    private static Number standard(Object value) {
        Number number = (Number) value;
        if (isFloating(number) || number instanceof BigDecimal || number instanceof BigInteger) return number;
        long whole = number.longValue();
        double approximate = number.doubleValue();
        if (whole == approximate) return whole;
        return approximate;
    }

    private static long whole(Object value, long least, long greatest, String type) {
        Number number = standard(value);
        if (!(number instanceof Long) && integer(number, type).bitLength() >= Long.SIZE) throw misfit(number, type);
        long whole = number.longValue();
        if (whole < least || whole > greatest) throw misfit(number, type);
        return whole;
    }

    private static BigInteger integer(Number number, String type) {
        BigDecimal digits = decimal(number, type);
        if (digits.signum() == 0) return BigInteger.ZERO;
        if (digits.scale() < -MOST_ADDED_ZEROS || digits.scale() >= digits.precision()) throw misfit(number, type);
        BigDecimal exact = isFloating(number) ? new BigDecimal(number.doubleValue()) : digits;
        BigInteger whole = exact.toBigInteger();
        if (new BigDecimal(whole).compareTo(exact) != 0) throw misfit(number, type);
        return whole;
    }

    private static BigDecimal decimal(Number number, String type) {
        if (number instanceof BigDecimal) return (BigDecimal) number;
        if (number instanceof BigInteger) return new BigDecimal((BigInteger) number);
        if (!Double.isFinite(number.doubleValue())) throw misfit(number, type);
        return new BigDecimal(number.toString());
    }

    private static <T extends Number> T withSameDigits(Number number, T result, String type) {
        if (isFloating(number) && Double.compare(number.doubleValue(), result.doubleValue()) == 0) return result;
        if (!Double.isFinite(result.doubleValue())) throw misfit(number, type);
        BigDecimal digits = decimal(number, type);
        BigDecimal rounded = new BigDecimal(result.doubleValue()).round(new MathContext(digits.precision()));
        if (rounded.compareTo(digits) == 0 || decimal(result, type).compareTo(digits) == 0) return result;
        throw misfit(number, type);
    }

    private static boolean isFloating(Number number) {
        return number instanceof Double || number instanceof Float;
    }

    private static ArithmeticException misfit(Number number, String type) {
        return new ArithmeticException(number + " does not fit the type " + type);
    }
}
