package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Look-ups that answer "absent" for a value that a collection cannot hold, where the JDK's throw. */
@SuppressWarnings("serial")
final class Lenient {
    private Lenient() {}

    static boolean contains(Iterable<?> elements, Object value) {
        requireNonNull(elements, "elements");
        try {
            return IterableExtensions.contains(elements, value);
        } catch (NullPointerException | ClassCastException cannotHold) {
            return false;
        }
    }

    static final class SortedCopy<T> extends TreeSet<T> {
        SortedCopy(SortedSet<T> original) {
            super(original);
        }

        @Override
        public boolean contains(Object value) {
            try {
                return value != null && super.contains(value);
            } catch (ClassCastException cannotHold) {
                return false;
            }
        }
    }

    /** Holds no null value. */
    static final class SortedMapCopy<K, V> extends TreeMap<K, V> {
        SortedMapCopy(SortedMap<K, ? extends V> original) {
            super(original);
        }

        @Override
        public V get(Object key) {
            try {
                return key == null ? null : super.get(key);
            } catch (ClassCastException cannotHold) {
                return null;
            }
        }

        @Override
        public boolean containsKey(Object key) {
            return get(key) != null;
        }
    }
}
