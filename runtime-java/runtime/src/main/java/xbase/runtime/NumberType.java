package xbase.runtime;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What generated code needs of exact numbers. It names a type by its text, such as {@code number[0|inf]{2}}. */
public final class NumberType {
    /** A host may compile rules for ever. */
    private static final int MOST_REMEMBERED = 1024;

    private static final Map<String, NumberType> PARSED = new ConcurrentHashMap<>();

    /** In front of the map: by hash, the first type to come. It needs no lock, as the fields are final. */
    private static final NumberType[] FIRST = new NumberType[256];

    private final String text;

    // Each is null where the type sets no limit.
    private final BigDecimal low;
    private final BigDecimal high;
    private final Integer decimals;

    private NumberType(String text) {
        this.text = text;
        int bar = text.indexOf('|');
        int bracket = text.indexOf(']');
        String count = text.substring(bracket + 2, text.length() - 1);
        low = bound(text.substring(text.indexOf('[') + 1, bar));
        high = bound(text.substring(bar + 1, bracket));
        decimals = count.equals("inf") ? null : Integer.valueOf(count);
    }

    /** Returns the value at the scale of the type, or throws a {@link ConstraintFailure}. It keeps {@code null}. */
    public static BigDecimal checked(BigDecimal value, String type, String sourceFile, int line) {
        if (value == null) return null;
        NumberType parsed = parse(type);
        if (!parsed.contains(value)) throw new ConstraintFailure(type, value, sourceFile, line);
        return parsed.decimals == null ? value : value.setScale(parsed.decimals);
    }

    /** Returns whether it is a {@code BigDecimal} that {@link #checked} would take. */
    public static boolean isInstance(Object value, String type) {
        return value instanceof BigDecimal && parse(type).contains((BigDecimal) value);
    }

    /** Adds zeros. It keeps {@code null}. */
    public static BigDecimal rescaled(BigDecimal value, int decimals) {
        return value == null ? null : value.setScale(decimals);
    }

    /** Compares values, whatever their scales. Only {@code null} equals {@code null}. */
    public static boolean areEqual(BigDecimal left, BigDecimal right) {
        return left == null || right == null ? left == right : left.compareTo(right) == 0;
    }

    /** Rounds to 34 digits, and gives 1000 where {@code BigDecimal} has 1E+3. */
    public static BigDecimal quotient(BigDecimal dividend, BigDecimal divisor) {
        BigDecimal quotient = dividend.divide(divisor, MathContext.DECIMAL128);
        boolean hasFewZeros = quotient.scale() < 0 && quotient.scale() >= -MathContext.DECIMAL128.getPrecision();
        return hasFewZeros ? quotient.setScale(0) : quotient;
    }

    private boolean contains(BigDecimal value) {
        return (low == null || low.compareTo(value) <= 0)
                && (high == null || value.compareTo(high) <= 0)
                && (decimals == null || value.scale() <= decimals || value.stripTrailingZeros().scale() <= decimals);
    }

    /** Generated code passes constants, so a known text is the very same object. */
    private static NumberType parse(String text) {
        int index = text.hashCode() & FIRST.length - 1;
        NumberType first = FIRST[index];
        if (first != null && first.text == text) return first;
        NumberType type = lookUp(text);
        // Types that share a place would otherwise make threads write to it all the time.
        if (first == null) FIRST[index] = type;
        return type;
    }

    private static NumberType lookUp(String text) {
        NumberType type = PARSED.get(text);
        if (type == null) {
            if (PARSED.size() >= MOST_REMEMBERED) PARSED.clear();
            type = new NumberType(text);
            PARSED.put(text, type);
        }
        return type;
    }

    private static BigDecimal bound(String text) {
        return text.endsWith("inf") ? null : new BigDecimal(text);
    }
}
