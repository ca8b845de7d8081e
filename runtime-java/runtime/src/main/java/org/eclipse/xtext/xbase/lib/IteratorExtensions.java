package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.eclipse.xtext.xbase.lib.Functions.Function1;
import org.eclipse.xtext.xbase.lib.Functions.Function2;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure1;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure2;

/**
 * Extensions of {@link Iterator}. Those that return an iterator are lazy. The others consume as much of the receiver
 * as they need.
 */
@SuppressWarnings("overloads")
public class IteratorExtensions {
    /** Returns an iterable that always hands out this very iterator, so it can be walked once. */
    public static <T> Iterable<T> toIterable(Iterator<T> iterator) {
        requireNonNull(iterator, "iterator");
        // Not a LazyIterable: printing it must not use up the iterator.
        return new Iterable<T>() {
            @Override
            public Iterator<T> iterator() {
                return iterator;
            }
        };
    }

    /** {@code first + second}: the elements of one, then of the other. */
    public static <T> Iterator<T> operator_plus(Iterator<? extends T> first, Iterator<? extends T> second) {
        requireNonNull(first, "first");
        requireNonNull(second, "second");
        return flatten(Arrays.<Iterator<? extends T>>asList(first, second).iterator());
    }

    /** Returns the first element, or null if there is none. */
    public static <T> T head(Iterator<T> iterator) {
        return iterator.hasNext() ? iterator.next() : null;
    }

    /** Skips the first element. */
    public static <T> Iterator<T> tail(Iterator<T> iterator) {
        return drop(iterator, 1);
    }

    /** @deprecated Use {@link #lastOrNull}, which says what it does without an element. */
    @Deprecated
    public static <T> T last(Iterator<T> iterator) {
        return lastOrNull(iterator);
    }

    /** Returns the last element, or null if there is none. */
    public static <T> T lastOrNull(Iterator<T> iterator) {
        T last = null;
        while (iterator.hasNext()) last = iterator.next();
        return last;
    }

    /** Returns the first element that matches, or null. */
    public static <T> T findFirst(Iterator<T> iterator, Function1<? super T, Boolean> predicate) {
        requireNonNull(predicate, "predicate");
        while (iterator.hasNext()) {
            T element = iterator.next();
            if (predicate.apply(element)) return element;
        }
        return null;
    }

    /** Returns the last element that matches, or null. */
    public static <T> T findLast(Iterator<T> iterator, Function1<? super T, Boolean> predicate) {
        return lastOrNull(filter(iterator, predicate));
    }

    /** Yields at most {@code count} elements. The count must not be negative. */
    public static <T> Iterator<T> take(Iterator<T> iterator, int count) {
        requireNonNull(iterator, "iterator");
        Sequences.checkCount(count);
        return new LookaheadIterator<T>() {
            private int remaining = count;

            @Override
            T computeNext() {
                return remaining-- > 0 && iterator.hasNext() ? iterator.next() : end();
            }
        };
    }

    /** Skips up to {@code count} elements at once, and yields the rest. The count must not be negative. */
    public static <T> Iterator<T> drop(Iterator<T> iterator, int count) {
        requireNonNull(iterator, "iterator");
        Sequences.checkCount(count);
        if (count == 0) return iterator;
        for (int skipped = 0; skipped < count && iterator.hasNext(); skipped++) iterator.next();
        return new LookaheadIterator<T>() {
            @Override
            T computeNext() {
                return iterator.hasNext() ? iterator.next() : end();
            }
        };
    }

    /** Yields the elements before the first that does not match. */
    public static <T> Iterator<T> takeWhile(Iterator<? extends T> iterator, Function1<? super T, Boolean> predicate) {
        requireNonNull(iterator, "iterator");
        requireNonNull(predicate, "predicate");
        return new LookaheadIterator<T>() {
            @Override
            T computeNext() {
                if (!iterator.hasNext()) return end();
                T element = iterator.next();
                return predicate.apply(element) ? element : end();
            }
        };
    }

    /** Yields the elements from the first that does not match. */
    public static <T> Iterator<T> dropWhile(Iterator<? extends T> iterator, Function1<? super T, Boolean> predicate) {
        requireNonNull(iterator, "iterator");
        requireNonNull(predicate, "predicate");
        return new LookaheadIterator<T>() {
            private boolean dropping = true;

            @Override
            T computeNext() {
                while (iterator.hasNext()) {
                    T element = iterator.next();
                    dropping = dropping && predicate.apply(element);
                    if (!dropping) return element;
                }
                return end();
            }
        };
    }

    /** Yields the elements that match. */
    public static <T> Iterator<T> filter(Iterator<T> iterator, Function1<? super T, Boolean> predicate) {
        requireNonNull(iterator, "iterator");
        requireNonNull(predicate, "predicate");
        return new LookaheadIterator<T>() {
            @Override
            T computeNext() {
                while (iterator.hasNext()) {
                    T element = iterator.next();
                    if (predicate.apply(element)) return element;
                }
                return end();
            }
        };
    }

    /** Yields the instances of a type. */
    @SuppressWarnings("unchecked")
    public static <T> Iterator<T> filter(Iterator<?> iterator, Class<T> type) {
        return (Iterator<T>) filter(iterator, Predicates.instanceOf(requireNonNull(type, "type")));
    }

    /** Yields the elements that are not null. */
    public static <T> Iterator<T> filterNull(Iterator<T> iterator) {
        return filter(iterator, Predicates.instanceOf(Object.class));
    }

    /** Yields the elements that do not match. */
    public static <T> Iterator<T> reject(Iterator<T> iterator, Function1<? super T, Boolean> predicate) {
        return filter(iterator, Predicates.not(predicate));
    }

    /** Yields the function's result for each element. */
    public static <T, R> Iterator<R> map(Iterator<T> iterator, Function1<? super T, ? extends R> function) {
        return new MappedIterator<T, R>(iterator, function);
    }

    /** Yields the elements of the function's result for each element. */
    public static <T, R> Iterator<R> flatMap(
            Iterator<T> iterator, Function1<? super T, ? extends Iterator<R>> function) {
        return flatten(IteratorExtensions.<T, Iterator<R>>map(iterator, function));
    }

    /** Yields the elements of each element. */
    public static <T> Iterator<T> flatten(Iterator<? extends Iterator<? extends T>> iterators) {
        return new FlatIterator<>(iterators);
    }

    /** Yields {@code index -> element}, counting from zero. */
    public static <A> Iterator<Pair<Integer, A>> indexed(Iterator<? extends A> iterator) {
        requireNonNull(iterator, "iterator");
        return new LookaheadIterator<Pair<Integer, A>>() {
            private int index;

            @Override
            Pair<Integer, A> computeNext() {
                return iterator.hasNext() ? new Pair<Integer, A>(index++, iterator.next()) : end();
            }
        };
    }

    /** Tells whether some element matches. */
    public static <T> boolean exists(Iterator<T> iterator, Function1<? super T, Boolean> predicate) {
        requireNonNull(predicate, "predicate");
        while (iterator.hasNext()) {
            if (predicate.apply(iterator.next())) return true;
        }
        return false;
    }

    /** Tells whether every element matches. */
    public static <T> boolean forall(Iterator<T> iterator, Function1<? super T, Boolean> predicate) {
        requireNonNull(predicate, "predicate");
        while (iterator.hasNext()) {
            if (!predicate.apply(iterator.next())) return false;
        }
        return true;
    }

    /** Tells whether some element equals the value, which may be null. */
    public static boolean contains(Iterator<?> iterator, Object value) {
        while (iterator.hasNext()) {
            if (Objects.equals(value, iterator.next())) return true;
        }
        return false;
    }

    /** Tells whether both yield equal elements in the same order. */
    public static boolean elementsEqual(Iterator<?> iterator, Iterator<?> other) {
        while (iterator.hasNext()) {
            if (!other.hasNext() || !Objects.equals(iterator.next(), other.next())) return false;
        }
        return !other.hasNext();
    }

    /** Tells whether both yield equal elements in the same order. */
    public static boolean elementsEqual(Iterator<?> iterator, Iterable<?> other) {
        return elementsEqual(iterator, other.iterator());
    }

    /** Tells whether no element is left. */
    public static boolean isEmpty(Iterator<?> iterator) {
        return !iterator.hasNext();
    }

    /** Tells whether the iterator is null or has no element left. */
    public static boolean isNullOrEmpty(Iterator<?> iterator) {
        return iterator == null || isEmpty(iterator);
    }

    /** Counts the elements, up to {@link Integer#MAX_VALUE}. */
    public static int size(Iterator<?> iterator) {
        long count = 0;
        for (; iterator.hasNext(); count++) iterator.next();
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    /** Runs the procedure on each element. */
    public static <T> void forEach(Iterator<T> iterator, Procedure1<? super T> procedure) {
        requireNonNull(procedure, "procedure");
        while (iterator.hasNext()) procedure.apply(iterator.next());
    }

    /** Runs the procedure on each element and its index. */
    public static <T> void forEach(Iterator<T> iterator, Procedure2<? super T, ? super Integer> procedure) {
        requireNonNull(procedure, "procedure");
        for (int index = 0; iterator.hasNext(); index++) procedure.apply(iterator.next(), index);
    }

    /** Joins the elements' texts. */
    public static String join(Iterator<?> iterator) {
        return join(iterator, "");
    }

    /** Joins the elements' texts with a separator. */
    public static String join(Iterator<?> iterator, CharSequence separator) {
        requireNonNull(separator, "separator");
        StringBuilder text = new StringBuilder();
        while (iterator.hasNext()) {
            text.append(iterator.next());
            if (iterator.hasNext()) text.append(separator);
        }
        return text.toString();
    }

    /** Joins the function's results with a separator. */
    public static <T> String join(
            Iterator<T> iterator, CharSequence separator, Function1<? super T, ? extends CharSequence> function) {
        return join(iterator, null, requireNonNull(separator, "separator"), null, function);
    }

    /** Joins the function's results between two texts, or returns "" without an element. A null text is left out. */
    public static <T> String join(
            Iterator<T> iterator,
            CharSequence before,
            CharSequence separator,
            CharSequence after,
            Function1<? super T, ? extends CharSequence> function) {
        requireNonNull(function, "function");
        if (!iterator.hasNext()) return "";
        StringBuilder text = new StringBuilder();
        if (before != null) text.append(before);
        while (iterator.hasNext()) {
            text.append(function.apply(iterator.next()));
            if (iterator.hasNext() && separator != null) text.append(separator);
        }
        if (after != null) text.append(after);
        return text.toString();
    }

    /** Combines the elements from the left, or returns null without an element. */
    public static <T> T reduce(Iterator<? extends T> iterator, Function2<? super T, ? super T, ? extends T> function) {
        requireNonNull(function, "function");
        if (!iterator.hasNext()) return null;
        T result = iterator.next();
        while (iterator.hasNext()) result = function.apply(result, iterator.next());
        return result;
    }

    /** Combines the seed and the elements from the left. */
    public static <T, R> R fold(Iterator<T> iterator, R seed, Function2<? super R, ? super T, ? extends R> function) {
        R result = seed;
        while (iterator.hasNext()) result = function.apply(result, iterator.next());
        return result;
    }

    /** Collects the elements in a new list. */
    public static <T> List<T> toList(Iterator<? extends T> iterator) {
        List<T> list = new ArrayList<>();
        while (iterator.hasNext()) list.add(iterator.next());
        return list;
    }

    /** Collects the elements in a new set that keeps their order. */
    public static <T> Set<T> toSet(Iterator<? extends T> iterator) {
        Set<T> set = new LinkedHashSet<>();
        while (iterator.hasNext()) set.add(iterator.next());
        return set;
    }

    /** Maps each element to a computed value, in order. */
    public static <K, V> Map<K, V> toInvertedMap(Iterator<? extends K> iterator, Function1<? super K, V> value) {
        Map<K, V> map = new LinkedHashMap<>();
        while (iterator.hasNext()) {
            K element = iterator.next();
            map.put(element, value.apply(element));
        }
        return map;
    }

    /** Maps a computed key to each element, in order. Of equal keys the last wins. */
    public static <K, V> Map<K, V> toMap(Iterator<? extends V> iterator, Function1<? super V, K> key) {
        return IteratorExtensions.<V, K, V>toMap(iterator, key, new Function1<V, V>() {
            @Override
            public V apply(V element) {
                return element;
            }
        });
    }

    /** Maps a computed key to a computed value for each element, in order. Of equal keys the last wins. */
    public static <T, K, V> Map<K, V> toMap(
            Iterator<? extends T> iterator, Function1<? super T, K> key, Function1<? super T, V> value) {
        requireNonNull(key, "key");
        requireNonNull(value, "value");
        Map<K, V> map = new LinkedHashMap<>();
        while (iterator.hasNext()) {
            T element = iterator.next();
            map.put(key.apply(element), value.apply(element));
        }
        return map;
    }

    /** Maps each computed key to the elements that have it, in order. */
    public static <K, V> Map<K, List<V>> groupBy(
            Iterator<? extends V> iterator, Function1<? super V, ? extends K> key) {
        requireNonNull(key, "key");
        Map<K, List<V>> groups = new LinkedHashMap<>();
        while (iterator.hasNext()) {
            V element = iterator.next();
            K groupKey = key.apply(element);
            List<V> group = groups.get(groupKey);
            if (group == null) {
                group = new ArrayList<>();
                groups.put(groupKey, group);
            }
            group.add(element);
        }
        return groups;
    }

    /** Returns the first of the least elements. There must be one. */
    public static <T extends Comparable<? super T>> T min(Iterator<T> iterator) {
        return min(iterator, Comparator.<T>naturalOrder());
    }

    /** Returns the first of the elements with the least key. There must be one. */
    public static <T, C extends Comparable<? super C>> T minBy(Iterator<T> iterator, Function1<? super T, C> key) {
        return min(iterator, Orderings.<T, C>byKey(key));
    }

    /** Returns the first of the least elements. There must be one. */
    public static <T> T min(Iterator<T> iterator, Comparator<? super T> comparator) {
        return Orderings.extreme(iterator, comparator, false);
    }

    /** Returns the first of the greatest elements. There must be one. */
    public static <T extends Comparable<? super T>> T max(Iterator<T> iterator) {
        return max(iterator, Comparator.<T>naturalOrder());
    }

    /** Returns the first of the elements with the greatest key. There must be one. */
    public static <T, C extends Comparable<? super C>> T maxBy(Iterator<T> iterator, Function1<? super T, C> key) {
        return max(iterator, Orderings.<T, C>byKey(key));
    }

    /** Returns the first of the greatest elements. There must be one. */
    public static <T> T max(Iterator<T> iterator, Comparator<? super T> comparator) {
        return Orderings.extreme(iterator, comparator, true);
    }
}
