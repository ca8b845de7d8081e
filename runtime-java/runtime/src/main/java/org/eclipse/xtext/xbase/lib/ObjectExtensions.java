package org.eclipse.xtext.xbase.lib;

import java.util.Objects;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure1;

/** The operators of every object. */
public class ObjectExtensions {
    /** {@code a == b}: both are null, or they are equal. */
    public static boolean operator_equals(Object a, Object b) {
        return Objects.equals(a, b);
    }

    /** {@code a != b} */
    public static boolean operator_notEquals(Object a, Object b) {
        return !Objects.equals(a, b);
    }

    /** Tells whether both are the same object. */
    public static boolean identityEquals(Object a, Object b) {
        return a == b;
    }

    /** {@code a === b}: both are the same object. */
    public static boolean operator_tripleEquals(Object a, Object b) {
        return a == b;
    }

    /** {@code a !== b} */
    public static boolean operator_tripleNotEquals(Object a, Object b) {
        return a != b;
    }

    /** {@code key -> value} */
    public static <A, B> Pair<A, B> operator_mappedTo(A key, B value) {
        return new Pair<>(key, value);
    }

    /** {@code object => block}: runs the block on the object and returns the object. */
    public static <T> T operator_doubleArrow(T object, Procedure1<? super T> block) {
        block.apply(object);
        return object;
    }

    /** {@code a + b}: joins the texts of both. */
    public static String operator_plus(Object a, String b) {
        return a + b;
    }

    /** {@code value ?: fallback}: the value, unless it is null. */
    public static <T> T operator_elvis(T value, T fallback) {
        return value != null ? value : fallback;
    }
}
