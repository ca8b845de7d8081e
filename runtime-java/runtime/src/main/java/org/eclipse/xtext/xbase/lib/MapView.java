package org.eclipse.xtext.xbase.lib;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.Set;

/** A map that is computed from others, given by an iterator over its entries. */
abstract class MapView<K, V> extends AbstractMap<K, V> {
    abstract Iterator<Entry<K, V>> entries();

    @Override
    public int size() {
        return IteratorExtensions.size(entries());
    }

    @Override
    public boolean isEmpty() {
        return !entries().hasNext();
    }

    @Override
    public Set<Entry<K, V>> entrySet() {
        return new AbstractSet<Entry<K, V>>() {
            @Override
            public Iterator<Entry<K, V>> iterator() {
                return entries();
            }

            @Override
            public int size() {
                return MapView.this.size();
            }
        };
    }
}
