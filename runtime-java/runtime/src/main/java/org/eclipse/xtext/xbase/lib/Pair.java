package org.eclipse.xtext.xbase.lib;

import java.io.Serializable;
import java.util.Objects;

/** A key and a value, as {@code key -> value} creates them. Either may be null. */
@SuppressWarnings("serial") // A pair is as serializable as its parts.
public final class Pair<K, V> implements Serializable {
    // This number and the fields' names are the serial form, which Eclipse's library can read.
    private static final long serialVersionUID = 736548906251305939L;

    private final K k;
    private final V v;

    public Pair(K key, V value) {
        k = key;
        v = value;
    }

    /** Creates a pair. */
    public static <K, V> Pair<K, V> of(K key, V value) {
        return new Pair<>(key, value);
    }

    public K getKey() {
        return k;
    }

    public V getValue() {
        return v;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Pair)) return false;
        Pair<?, ?> pair = (Pair<?, ?>) other;
        return Objects.equals(k, pair.k) && Objects.equals(v, pair.v);
    }

    @Override
    public int hashCode() {
        return Objects.hashCode(k) ^ Objects.hashCode(v);
    }

    @Override
    public String toString() {
        return k + "->" + v;
    }
}
