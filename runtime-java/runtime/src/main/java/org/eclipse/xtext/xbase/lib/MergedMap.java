package org.eclipse.xtext.xbase.lib;

import java.util.Iterator;
import java.util.Map;
import org.eclipse.xtext.xbase.lib.Functions.Function1;

/** The entries of the right map, then those of the left one that have other keys. */
final class MergedMap<K, V> extends MapView<K, V> {
    private final Map<? extends K, ? extends V> left;
    private final Map<? extends K, ? extends V> right;

    MergedMap(Map<? extends K, ? extends V> left, Map<? extends K, ? extends V> right) {
        this.left = left;
        this.right = right;
    }

    @Override
    public boolean containsKey(Object key) {
        return holderOf(key) != null;
    }

    @Override
    public V get(Object key) {
        Map<? extends K, ? extends V> holder = holderOf(key);
        return holder == null ? null : holder.get(key);
    }

    /** One map may be asked for a key that only the other can hold, such as null. */
    private Map<? extends K, ? extends V> holderOf(Object key) {
        if (Lenient.contains(right.keySet(), key)) return right;
        return Lenient.contains(left.keySet(), key) ? left : null;
    }

    @Override
    public V remove(Object key) {
        throw unwritable();
    }

    @Override
    public void putAll(Map<? extends K, ? extends V> entries) {
        throw unwritable();
    }

    @Override
    public void clear() {
        throw unwritable();
    }

    private static UnsupportedOperationException unwritable() {
        return new UnsupportedOperationException("a union of maps is a view; copy it to change it");
    }

    @Override
    @SuppressWarnings("unchecked") // Only setValue could tell the difference.
    Iterator<Entry<K, V>> entries() {
        Function1<Entry<?, ?>, Boolean> isVisible = new Function1<Entry<?, ?>, Boolean>() {
            @Override
            public Boolean apply(Entry<?, ?> entry) {
                return !right.containsKey(entry.getKey());
            }
        };
        Iterator<?> onlyLeft = IteratorExtensions.filter(left.entrySet().iterator(), isVisible);
        // As a filter's result it cannot remove from the map.
        Iterator<?> allRight = IteratorExtensions.filterNull(right.entrySet().iterator());
        Iterator<?> all = IteratorExtensions.<Object>operator_plus(allRight, onlyLeft);
        return (Iterator<Entry<K, V>>) all;
    }
}
