package org.eclipse.xtext.xbase.lib;

/** The comparison operators of every {@link Comparable}. */
public class ComparableExtensions {
    /** {@code left < right} */
    public static <C> boolean operator_lessThan(Comparable<? super C> left, C right) {
        return left.compareTo(right) < 0;
    }

    /** {@code left <= right} */
    public static <C> boolean operator_lessEqualsThan(Comparable<? super C> left, C right) {
        return left.compareTo(right) <= 0;
    }

    /** {@code left > right} */
    public static <C> boolean operator_greaterThan(Comparable<? super C> left, C right) {
        return left.compareTo(right) > 0;
    }

    /** {@code left >= right} */
    public static <C> boolean operator_greaterEqualsThan(Comparable<? super C> left, C right) {
        return left.compareTo(right) >= 0;
    }

    /** {@code left <=> right} */
    public static <C> int operator_spaceship(Comparable<? super C> left, C right) {
        return left.compareTo(right);
    }
}
