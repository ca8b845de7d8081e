package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.eclipse.xtext.xbase.lib.Functions.Function1;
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
    public Set<Entry<K, V>> entrySet() {
        return new SetPart<Entry<K, V>>() {
            @Override
            Entry<K, V> of(Entry<K, V> entry) {
                return entry;
            }
        };
    }

    @Override
    public Set<K> keySet() {
        return new SetPart<K>() {
            @Override
            K of(Entry<K, V> entry) {
                return entry.getKey();
            }

            @Override
            public boolean contains(Object key) {
                return containsKey(key);
            }

            @Override
            public boolean remove(Object key) {
                if (!containsKey(key)) return false;
                source.remove(key);
                return true;
            }
        };
    }

    @Override
    public Collection<V> values() {
        return new Part<V>() {
            @Override
            V of(Entry<K, V> entry) {
                return entry.getValue();
            }
        };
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

    /** The keys, values or entries. Their iterators look ahead and cannot remove, so removing walks the source. */
    private abstract class Part<T> extends AbstractCollection<T> {
        abstract T of(Entry<K, V> entry);

        @Override
        public int size() {
            return FilteredMap.this.size();
        }

        @Override
        public Iterator<T> iterator() {
            return IteratorExtensions.map(entries(), new Function1<Entry<K, V>, T>() {
                @Override
                public T apply(Entry<K, V> entry) {
                    return of(entry);
                }
            });
        }

        @Override
        public boolean removeIf(Predicate<? super T> unwanted) {
            return removeUpTo(Integer.MAX_VALUE, unwanted);
        }

        @Override
        public boolean remove(Object element) {
            return removeUpTo(1, membership(Collections.singleton(element), true));
        }

        @Override
        public boolean removeAll(Collection<?> elements) {
            return removeIf(membership(elements, true));
        }

        @Override
        public boolean retainAll(Collection<?> elements) {
            return removeIf(membership(elements, false));
        }

        @Override
        public void clear() {
            retainAll(Collections.emptySet());
        }

        private boolean removeUpTo(int limit, Predicate<? super T> unwanted) {
            int removed = 0;
            for (Iterator<Entry<K, V>> all = source.entrySet().iterator(); removed < limit && all.hasNext(); ) {
                Entry<K, V> entry = all.next();
                if (matches(entry.getKey(), entry.getValue()) && unwanted.test(of(entry))) {
                    all.remove();
                    removed++;
                }
            }
            return removed > 0;
        }

        private Predicate<T> membership(Collection<?> elements, boolean expected) {
            return new Predicate<T>() {
                @Override
                public boolean test(T element) {
                    return elements.contains(element) == expected;
                }
            };
        }
    }

    private abstract class SetPart<T> extends Part<T> implements Set<T> {
        @Override
        public boolean equals(Object other) {
            return new HashSet<T>(this).equals(other);
        }

        @Override
        public int hashCode() {
            int sum = 0;
            for (T element : this) sum += Objects.hashCode(element);
            return sum;
        }
    }
}
