package org.eclipse.xtext.xbase.lib;

/** The operators of {@code boolean}, as methods. {@code false} is less than {@code true}. */
public class BooleanExtensions {
    /** {@code !a} */
    public static boolean operator_not(boolean a) {
        return !a;
    }

    /** {@code a && b} */
    public static boolean operator_and(boolean a, boolean b) {
        return a && b;
    }

    /** {@code a || b} */
    public static boolean operator_or(boolean a, boolean b) {
        return a || b;
    }

    /** {@code a == b} */
    public static boolean operator_equals(boolean a, boolean b) {
        return a == b;
    }

    /** {@code a != b} */
    public static boolean operator_notEquals(boolean a, boolean b) {
        return a != b;
    }

    /** Tells whether exactly one is true. */
    public static boolean xor(boolean a, boolean b) {
        return a ^ b;
    }

    /** {@code a < b} */
    public static boolean operator_lessThan(boolean a, boolean b) {
        return Boolean.compare(a, b) < 0;
    }

    /** {@code a <= b} */
    public static boolean operator_lessEqualsThan(boolean a, boolean b) {
        return Boolean.compare(a, b) <= 0;
    }

    /** {@code a > b} */
    public static boolean operator_greaterThan(boolean a, boolean b) {
        return Boolean.compare(a, b) > 0;
    }

    /** {@code a >= b} */
    public static boolean operator_greaterEqualsThan(boolean a, boolean b) {
        return Boolean.compare(a, b) >= 0;
    }
}
