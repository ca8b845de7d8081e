package org.eclipse.xtext.xbase.lib;

import java.util.Map;
import java.util.Objects;

/** An entry of a {@link MapView}, whose value is computed each time it is asked for. */
abstract class EntryView<K, V> implements Map.Entry<K, V> {
    private final K key;

    EntryView(K key) {
        this.key = key;
    }

    @Override
    public final K getKey() {
        return key;
    }

    @Override
    public V setValue(V value) {
        throw new UnsupportedOperationException("the value is computed");
    }

    @Override
    public final boolean equals(Object other) {
        if (!(other instanceof Map.Entry)) return false;
        Map.Entry<?, ?> entry = (Map.Entry<?, ?>) other;
        return Objects.equals(key, entry.getKey()) && Objects.equals(getValue(), entry.getValue());
    }

    @Override
    public final int hashCode() {
        return Objects.hashCode(key) ^ Objects.hashCode(getValue());
    }

    @Override
    public final String toString() {
        return key + "=" + getValue();
    }
}
