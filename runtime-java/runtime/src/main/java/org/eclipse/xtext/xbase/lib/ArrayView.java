package org.eclipse.xtext.xbase.lib;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.RandomAccess;

/** A list of fixed size that reads and writes an array. The build generates a subclass for each primitive type. */
abstract class ArrayView<T> extends AbstractList<T> implements RandomAccess {
    @SuppressWarnings("unchecked")
    static ArrayView<Object> of(Object array) {
        // Held as Object, so that the verifier does not load all nine classes.
        Object view;
        if (array instanceof Object[]) view = new OfObjects((Object[]) array);
        else if (array instanceof int[]) view = new IntegerArrayView((int[]) array);
        else if (array instanceof long[]) view = new LongArrayView((long[]) array);
        else if (array instanceof double[]) view = new DoubleArrayView((double[]) array);
        else if (array instanceof char[]) view = new CharacterArrayView((char[]) array);
        else if (array instanceof byte[]) view = new ByteArrayView((byte[]) array);
        else if (array instanceof boolean[]) view = new BooleanArrayView((boolean[]) array);
        else if (array instanceof float[]) view = new FloatArrayView((float[]) array);
        else view = new ShortArrayView((short[]) array);
        return (ArrayView<Object>) view;
    }

    abstract Object array();

    private static final class OfObjects extends ArrayView<Object> {
        private final Object[] array;

        OfObjects(Object[] array) {
            this.array = array;
        }

        @Override
        Object array() {
            return array;
        }

        @Override
        public Object set(int index, Object element) {
            Object previous = array[index];
            array[index] = element;
            return previous;
        }

        @Override
        public Object get(int index) {
            return array[index];
        }

        @Override
        public int size() {
            return array.length;
        }

        @Override
        public Object[] toArray() {
            return Arrays.copyOf(array, array.length, Object[].class);
        }
    }
}
