package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.Map;

/** The entries of the left map whose keys the right one lacks, then those of the right one. */
final class MergedMap<K, V> extends MapView<K, V> {
    private final Map<? extends K, ? extends V> left;
    private final Map<? extends K, ? extends V> right;

    MergedMap(Map<? extends K, ? extends V> left, Map<? extends K, ? extends V> right) {
        this.left = requireNonNull(left, "left");
        this.right = requireNonNull(right, "right");
    }

    @Override
    public boolean containsKey(Object key) {
        return hasKey(right, key) || hasKey(left, key);
    }

    @Override
    public V get(Object key) {
        if (hasKey(right, key)) return right.get(key);
        return hasKey(left, key) ? left.get(key) : null;
    }

    /** One map may be asked for a key that only the other can hold, such as null. */
    private static boolean hasKey(Map<?, ?> map, Object key) {
        return IterableExtensions.contains(map.keySet(), key);
    }

    @Override
    Iterator<Entry<K, V>> entries() {
        Map<K, V> onlyLeft = MapExtensions.operator_minus(Collections.<K, V>unmodifiableMap(left), right.keySet());
        Map<K, V> allRight = Collections.unmodifiableMap(right);
        return IteratorExtensions.operator_plus(onlyLeft.entrySet().iterator(), allRight.entrySet().iterator());
    }
}
