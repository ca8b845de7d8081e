package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.eclipse.xtext.xbase.lib.Functions.Function1;

/** A live view of a function's result for each value of a map. It can remove, but not put. */
final class MappedValues<K, T, V> extends MapView<K, V> {
    private final Map<K, T> source;
    private final Function1<? super T, ? extends V> function;

    MappedValues(Map<K, T> source, Function1<? super T, ? extends V> function) {
        this.source = requireNonNull(source, "map");
        this.function = requireNonNull(function, "function");
    }

    @Override
    public int size() {
        return source.size();
    }

    @Override
    public boolean containsKey(Object key) {
        return source.containsKey(key);
    }

    @Override
    public V get(Object key) {
        T value = source.get(key);
        return value != null || source.containsKey(key) ? function.apply(value) : null;
    }

    @Override
    public V remove(Object key) {
        return source.containsKey(key) ? function.apply(source.remove(key)) : null;
    }

    @Override
    public void clear() {
        source.clear();
    }

    @Override
    public Set<K> keySet() {
        return source.keySet();
    }

    @Override
    Iterator<Entry<K, V>> entries() {
        return IteratorExtensions.map(source.entrySet().iterator(), new Function1<Entry<K, T>, Entry<K, V>>() {
            @Override
            public Entry<K, V> apply(Entry<K, T> entry) {
                return new EntryView<K, V>(entry.getKey()) {
                    @Override
                    public V getValue() {
                        return function.apply(entry.getValue());
                    }
                };
            }
        });
    }
}
