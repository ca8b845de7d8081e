package org.eclipse.xtext.xbase.lib;

import java.lang.reflect.Array;
import java.util.Collection;

/** Turns arrays into lists and back. Compiled code calls this wherever one stands for the other. */
public final class Conversions {
    private Conversions() {}

    /** Returns a list of fixed size that reads and writes the array. Anything but an array is returned as it is. */
    public static Object doWrapArray(Object value) {
        return value != null && value.getClass().isArray() ? ArrayView.of(value) : value;
    }

    /** Returns the array behind a list from {@link #doWrapArray}, or else as {@code unwrapArray(value, Object.class)}. */
    public static Object unwrapArray(Object value) {
        return value instanceof ArrayView ? ((ArrayView<?>) value).array() : unwrapArray(value, Object.class);
    }

    /**
     * Returns an iterable's elements as an array of the given component type, which may be primitive. A list from
     * {@link #doWrapArray} gives back its own array if that fits. Anything but an iterable is returned as it is.
     */
    public static Object unwrapArray(Object value, Class<?> componentType) {
        if (!(value instanceof Iterable)) return value;
        if (value instanceof ArrayView) {
            Object array = ((ArrayView<?>) value).array();
            if (componentType.isAssignableFrom(array.getClass().getComponentType())) return array;
        }
        Collection<?> elements = value instanceof Collection ? (Collection<?>) value : Sequences.copy((Iterable<?>) value);
        if (!componentType.isPrimitive()) return elements.toArray((Object[]) Array.newInstance(componentType, 0));

        Object[] boxes = elements.toArray();
        ArrayView<Object> target = ArrayView.of(Array.newInstance(componentType, boxes.length));
        for (int index = 0; index < boxes.length; index++) {
            target.store(index, boxes[index]);
        }
        return target.array();
    }
}
