package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.Collection;

/** Turns arrays into lists and back. Compiled code calls this wherever one stands for the other. */
public final class Conversions {
    private Conversions() {}

    /** Returns a list of fixed size that reads and writes the array. Anything but an array is returned as it is. */
    public static Object doWrapArray(Object value) {
        return value != null && value.getClass().isArray() ? ArrayView.of(value) : value;
    }

    /** Returns an iterable's elements as an array of objects: {@code unwrapArray(value, Object.class)}. */
    public static Object unwrapArray(Object value) {
        return unwrapArray(value, Object.class);
    }

    /**
     * Returns an iterable's elements as an array of the given component type, which may be primitive. A list from
     * {@link #doWrapArray} gives back its own array if that fits. Anything but an iterable is returned as it is.
     *
     * @throws ArrayStoreException if an element does not fit
     */
    public static Object unwrapArray(Object value, Class<?> componentType) {
        if (!(value instanceof Iterable)) return value;
        requireNonNull(componentType, "componentType");
        if (value instanceof ArrayView) {
            Object array = ((ArrayView<?>) value).array();
            if (componentType.isAssignableFrom(array.getClass().getComponentType())) return array;
        }
        Collection<?> elements =
                value instanceof Collection ? (Collection<?>) value : Sequences.copy((Iterable<?>) value);
        if (componentType.isPrimitive()) return unbox(elements.toArray(), componentType);
        return elements.toArray((Object[]) Array.newInstance(componentType, 0));
    }

    private static Object unbox(Object[] boxes, Class<?> primitive) {
        ArrayView<Object> target = ArrayView.of(Array.newInstance(primitive, boxes.length));
        if (boxes.length == 0) return target.array();
        Class<?> exactBox = target.get(0).getClass();
        for (int index = 0; index < boxes.length; index++) {
            Object box = boxes[index];
            if (exactBox.isInstance(box)) target.set(index, box);
            else storeWidened(target.array(), index, box);
        }
        return target.array();
    }

    private static void storeWidened(Object array, int index, Object box) {
        try {
            Array.set(array, index, box);
        } catch (IllegalArgumentException | NullPointerException mismatch) {
            throw new ArrayStoreException("cannot store " + box + " in " + array.getClass().getSimpleName());
        }
    }
}
