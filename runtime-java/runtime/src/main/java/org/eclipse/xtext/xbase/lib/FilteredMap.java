package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Map;
import org.eclipse.xtext.xbase.lib.Functions.Function2;

/** A live view of the entries of a map that match a predicate, which passes on every change. */
final class FilteredMap<K, V> extends MapView<K, V> {
    private final Map<K, V> source;
    private final Function2<? super K, ? super V, Boolean> predicate;

    FilteredMap(Map<K, V> source, Function2<? super K, ? super V, Boolean> predicate) {
        this.source = requireNonNull(source, "map");
        this.predicate = predicate;
    }

    @Override
    public boolean containsKey(Object key) {
        return source.containsKey(key) && matches(key, source.get(key));
    }

    @Override
    public V get(Object key) {
        V value = source.get(key);
        return value != null && matches(key, value) ? value : null;
    }

    @Override
    public V put(K key, V value) {
        requireMatch(key, value);
        return source.put(key, value);
    }

    @Override
    public void putAll(Map<? extends K, ? extends V> entries) {
        for (Entry<? extends K, ? extends V> entry : entries.entrySet()) {
            requireMatch(entry.getKey(), entry.getValue());
        }
        source.putAll(entries);
    }

    @Override
    public V remove(Object key) {
        return containsKey(key) ? source.remove(key) : null;
    }

    @Override
    Iterator<Entry<K, V>> entries() {
        Iterator<Entry<K, V>> all = source.entrySet().iterator();
        return new LookaheadIterator<Entry<K, V>>() {
            @Override
            Entry<K, V> computeNext() {
                while (all.hasNext()) {
                    Entry<K, V> entry = all.next();
                    if (matches(entry.getKey(), entry.getValue())) return guarded(entry);
                }
                return end();
            }
        };
    }

    private Entry<K, V> guarded(Entry<K, V> entry) {
        return new EntryView<K, V>(entry.getKey()) {
            @Override
            public V getValue() {
                return entry.getValue();
            }

            @Override
            public V setValue(V value) {
                requireMatch(getKey(), value);
                return entry.setValue(value);
            }
        };
    }

    @SuppressWarnings("unchecked") // Only keys that the source holds, or is about to, come here.
    private boolean matches(Object key, V value) {
        return predicate.apply((K) key, value);
    }

    private void requireMatch(K key, V value) {
        if (!matches(key, value)) throw new IllegalArgumentException(key + "=" + value + " does not match the filter");
    }
}
