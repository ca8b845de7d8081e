package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import org.eclipse.xtext.xbase.lib.Functions.Function1;
import org.eclipse.xtext.xbase.lib.Functions.Function2;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure1;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure2;

/**
 * Extensions of {@link Iterable}. Those that return an iterable are lazy, live views: each iteration reads the
 * receiver and calls the closure anew.
 */
@SuppressWarnings("overloads")
public class IterableExtensions {
    /** {@code first + second}: the elements of one, then of the other. */
    public static <T> Iterable<T> operator_plus(Iterable<? extends T> first, Iterable<? extends T> second) {
        requireNonNull(first, "first");
        requireNonNull(second, "second");
        return flatten(Arrays.<Iterable<? extends T>>asList(first, second));
    }

    /** Returns the first element, or null if there is none. */
    public static <T> T head(Iterable<T> iterable) {
        return IteratorExtensions.head(iterable.iterator());
    }

    /** Views all elements but the first. */
    public static <T> Iterable<T> tail(Iterable<T> iterable) {
        return drop(iterable, 1);
    }

    /** @deprecated Use {@link #lastOrNull}. From Java 21, {@code list.last} calls {@code getLast}, which may throw. */
    @Deprecated
    public static <T> T last(Iterable<T> iterable) {
        return lastOrNull(iterable);
    }

    /** Returns the last element, or null if there is none. */
    public static <T> T lastOrNull(Iterable<T> iterable) {
        if (iterable instanceof List) {
            List<T> list = (List<T>) iterable;
            return list.isEmpty() ? null : list.get(list.size() - 1);
        }
        if (iterable instanceof SortedSet) {
            SortedSet<T> set = (SortedSet<T>) iterable;
            return set.isEmpty() ? null : set.last();
        }
        return IteratorExtensions.lastOrNull(iterable.iterator());
    }

    /** Returns the first element that matches, or null. */
    public static <T> T findFirst(Iterable<T> iterable, Function1<? super T, Boolean> predicate) {
        return IteratorExtensions.findFirst(iterable.iterator(), predicate);
    }

    /** Returns the last element that matches, or null. A list is searched from its end. */
    public static <T> T findLast(Iterable<T> iterable, Function1<? super T, Boolean> predicate) {
        if (iterable instanceof List) return findFirst(ListExtensions.reverseView((List<T>) iterable), predicate);
        return IteratorExtensions.findLast(iterable.iterator(), predicate);
    }

    /** Views at most the first {@code count} elements. The count must not be negative. */
    public static <T> Iterable<T> take(Iterable<T> iterable, int count) {
        requireNonNull(iterable, "iterable");
        Sequences.checkCount(count);
        if (count == 0) return Collections.emptyList();
        return new LazyIterable<T>() {
            @Override
            public Iterator<T> iterator() {
                return IteratorExtensions.take(iterable.iterator(), count);
            }
        };
    }

    /** Views all but the first {@code count} elements. The count must not be negative. */
    public static <T> Iterable<T> drop(Iterable<T> iterable, int count) {
        requireNonNull(iterable, "iterable");
        Sequences.checkCount(count);
        if (count == 0) return iterable;
        return new LazyIterable<T>() {
            @Override
            public Iterator<T> iterator() {
                return IteratorExtensions.drop(iterable.iterator(), count);
            }
        };
    }

    /** Views the elements before the first that does not match. */
    public static <T> Iterable<T> takeWhile(Iterable<? extends T> iterable, Function1<? super T, Boolean> predicate) {
        requireNonNull(iterable, "iterable");
        requireNonNull(predicate, "predicate");
        return new LazyIterable<T>() {
            @Override
            public Iterator<T> iterator() {
                return IteratorExtensions.<T>takeWhile(iterable.iterator(), predicate);
            }
        };
    }

    /** Views the elements from the first that does not match. */
    public static <T> Iterable<T> dropWhile(Iterable<? extends T> iterable, Function1<? super T, Boolean> predicate) {
        requireNonNull(iterable, "iterable");
        requireNonNull(predicate, "predicate");
        return new LazyIterable<T>() {
            @Override
            public Iterator<T> iterator() {
                return IteratorExtensions.<T>dropWhile(iterable.iterator(), predicate);
            }
        };
    }

    /** Views the elements that match. */
    public static <T> Iterable<T> filter(Iterable<T> iterable, Function1<? super T, Boolean> predicate) {
        requireNonNull(iterable, "iterable");
        requireNonNull(predicate, "predicate");
        return new LazyIterable<T>() {
            @Override
            public Iterator<T> iterator() {
                return IteratorExtensions.filter(iterable.iterator(), predicate);
            }
        };
    }

    /** Views the instances of a type. */
    @SuppressWarnings("unchecked")
    public static <T> Iterable<T> filter(Iterable<?> iterable, Class<T> type) {
        return (Iterable<T>) filter(iterable, Predicates.instanceOf(requireNonNull(type, "type")));
    }

    /** Views the elements that are not null. */
    public static <T> Iterable<T> filterNull(Iterable<T> iterable) {
        return filter(iterable, Predicates.instanceOf(Object.class));
    }

    /** Views the elements that do not match. */
    public static <T> Iterable<T> reject(Iterable<T> iterable, Function1<? super T, Boolean> predicate) {
        return filter(iterable, Predicates.not(predicate));
    }

    /** Views the elements that are not instances of a type. */
    public static <T> Iterable<T> reject(Iterable<T> iterable, Class<?> type) {
        return reject(iterable, Predicates.instanceOf(type));
    }

    /** Views the function's result for each element. */
    public static <T, R> Iterable<R> map(Iterable<T> iterable, Function1<? super T, ? extends R> function) {
        requireNonNull(iterable, "iterable");
        requireNonNull(function, "function");
        return new LazyIterable<R>() {
            @Override
            public Iterator<R> iterator() {
                return IteratorExtensions.<T, R>map(iterable.iterator(), function);
            }
        };
    }

    /** Views the elements of the function's result for each element. */
    public static <T, R> Iterable<R> flatMap(
            Iterable<T> iterable, Function1<? super T, ? extends Iterable<R>> function) {
        return flatten(IterableExtensions.<T, Iterable<R>>map(iterable, function));
    }

    /** Views the elements of each element. */
    public static <T> Iterable<T> flatten(Iterable<? extends Iterable<? extends T>> iterables) {
        Iterable<Iterator<? extends T>> iterators =
                map(iterables, new Function1<Iterable<? extends T>, Iterator<? extends T>>() {
                    @Override
                    public Iterator<? extends T> apply(Iterable<? extends T> part) {
                        return part.iterator();
                    }
                });
        return new LazyIterable<T>() {
            @Override
            public Iterator<T> iterator() {
                return IteratorExtensions.flatten(iterators.iterator());
            }
        };
    }

    /** Views {@code index -> element}, counting from zero. */
    public static <A> Iterable<Pair<Integer, A>> indexed(Iterable<? extends A> iterable) {
        requireNonNull(iterable, "iterable");
        return new LazyIterable<Pair<Integer, A>>() {
            @Override
            public Iterator<Pair<Integer, A>> iterator() {
                return IteratorExtensions.<A>indexed(iterable.iterator());
            }
        };
    }

    /** Tells whether some element matches. */
    public static <T> boolean exists(Iterable<T> iterable, Function1<? super T, Boolean> predicate) {
        return IteratorExtensions.exists(iterable.iterator(), predicate);
    }

    /** Tells whether every element matches. */
    public static <T> boolean forall(Iterable<T> iterable, Function1<? super T, Boolean> predicate) {
        return IteratorExtensions.forall(iterable.iterator(), predicate);
    }

    /** Tells whether some element equals the value, which may be null. */
    public static boolean contains(Iterable<?> iterable, Object value) {
        if (iterable instanceof Collection) return ((Collection<?>) iterable).contains(value);
        return IteratorExtensions.contains(iterable.iterator(), value);
    }

    /** Tells whether both have equal elements in the same order. */
    public static boolean elementsEqual(Iterable<?> iterable, Iterable<?> other) {
        boolean knownSizes = iterable instanceof Collection && other instanceof Collection;
        if (knownSizes && size(iterable) != size(other)) return false;
        return IteratorExtensions.elementsEqual(iterable.iterator(), other.iterator());
    }

    /** Tells whether there is no element. */
    public static boolean isEmpty(Iterable<?> iterable) {
        return iterable instanceof Collection ? ((Collection<?>) iterable).isEmpty() : !iterable.iterator().hasNext();
    }

    /** Tells whether the iterable is null or has no element. */
    public static boolean isNullOrEmpty(Iterable<?> iterable) {
        return iterable == null || isEmpty(iterable);
    }

    /** Counts the elements, up to {@link Integer#MAX_VALUE}. */
    public static int size(Iterable<?> iterable) {
        if (iterable instanceof Collection) return ((Collection<?>) iterable).size();
        return IteratorExtensions.size(iterable.iterator());
    }

    /** Runs the procedure on each element. */
    public static <T> void forEach(Iterable<T> iterable, Procedure1<? super T> procedure) {
        IteratorExtensions.forEach(iterable.iterator(), procedure);
    }

    /** Runs the procedure on each element and its index. */
    public static <T> void forEach(Iterable<T> iterable, Procedure2<? super T, ? super Integer> procedure) {
        IteratorExtensions.forEach(iterable.iterator(), procedure);
    }

    /** Joins the elements' texts. */
    public static String join(Iterable<?> iterable) {
        return IteratorExtensions.join(iterable.iterator());
    }

    /** Joins the elements' texts with a separator. */
    public static String join(Iterable<?> iterable, CharSequence separator) {
        return IteratorExtensions.join(iterable.iterator(), separator);
    }

    /** Joins the function's results with a separator. */
    public static <T> String join(
            Iterable<T> iterable, CharSequence separator, Function1<? super T, ? extends CharSequence> function) {
        return IteratorExtensions.join(iterable.iterator(), separator, function);
    }

    /** Joins the function's results between two texts, or returns "" without an element. A null text is left out. */
    public static <T> String join(
            Iterable<T> iterable,
            CharSequence before,
            CharSequence separator,
            CharSequence after,
            Function1<? super T, ? extends CharSequence> function) {
        return IteratorExtensions.join(iterable.iterator(), before, separator, after, function);
    }

    /** Combines the elements from the left, or returns null without an element. */
    public static <T> T reduce(Iterable<? extends T> iterable, Function2<? super T, ? super T, ? extends T> function) {
        return IteratorExtensions.<T>reduce(iterable.iterator(), function);
    }

    /** Combines the seed and the elements from the left. */
    public static <T, R> R fold(Iterable<T> iterable, R seed, Function2<? super R, ? super T, ? extends R> function) {
        return IteratorExtensions.<T, R>fold(iterable.iterator(), seed, function);
    }

    /** Returns the receiver itself if it is a list, or else its elements in a new list. */
    public static <T> List<T> toList(Iterable<T> iterable) {
        return iterable instanceof List ? (List<T>) iterable : Sequences.copy(iterable);
    }

    /** Returns the receiver itself if it is a set, or else its elements in a new set that keeps their order. */
    public static <T> Set<T> toSet(Iterable<T> iterable) {
        return iterable instanceof Set ? (Set<T>) iterable : IteratorExtensions.<T>toSet(iterable.iterator());
    }

    /** Maps each element to a computed value, in order. */
    public static <K, V> Map<K, V> toInvertedMap(Iterable<? extends K> iterable, Function1<? super K, V> value) {
        return IteratorExtensions.<K, V>toInvertedMap(iterable.iterator(), value);
    }

    /** Maps a computed key to each element, in order. Of equal keys the last wins. */
    public static <K, V> Map<K, V> toMap(Iterable<? extends V> iterable, Function1<? super V, K> key) {
        return IteratorExtensions.<K, V>toMap(iterable.iterator(), key);
    }

    /** Maps a computed key to a computed value for each element, in order. Of equal keys the last wins. */
    public static <T, K, V> Map<K, V> toMap(
            Iterable<? extends T> iterable, Function1<? super T, K> key, Function1<? super T, V> value) {
        return IteratorExtensions.<T, K, V>toMap(iterable.iterator(), key, value);
    }

    /** Maps each computed key to the elements that have it, in order. */
    public static <K, V> Map<K, List<V>> groupBy(
            Iterable<? extends V> iterable, Function1<? super V, ? extends K> key) {
        return IteratorExtensions.<K, V>groupBy(iterable.iterator(), key);
    }

    /** Returns a new list in natural order. */
    public static <T extends Comparable<? super T>> List<T> sort(Iterable<T> iterable) {
        return ListExtensions.sortInplace(Sequences.<T>copy(iterable));
    }

    /** @deprecated Use {@link #sortWith}. On a list, {@code sort} with a comparator is Java's, which sorts in place. */
    @Deprecated
    public static <T> List<T> sort(Iterable<T> iterable, Comparator<? super T> comparator) {
        return sortWith(iterable, comparator);
    }

    /** Returns a new list in the comparator's order. Equal elements keep their order. */
    public static <T> List<T> sortWith(Iterable<T> iterable, Comparator<? super T> comparator) {
        return ListExtensions.sortInplace(Sequences.<T>copy(iterable), comparator);
    }

    /** Returns a new list in the order of a computed key. Elements with equal keys keep their order. */
    public static <T, C extends Comparable<? super C>> List<T> sortBy(
            Iterable<T> iterable, Function1<? super T, C> key) {
        return ListExtensions.sortInplaceBy(Sequences.<T>copy(iterable), key);
    }

    /** Returns the first of the least elements. There must be one. */
    public static <T extends Comparable<? super T>> T min(Iterable<T> iterable) {
        return IteratorExtensions.min(iterable.iterator());
    }

    /** Returns the first of the elements with the least key. There must be one. */
    public static <T, C extends Comparable<? super C>> T minBy(Iterable<T> iterable, Function1<? super T, C> key) {
        return IteratorExtensions.minBy(iterable.iterator(), key);
    }

    /** Returns the first of the least elements. There must be one. */
    public static <T> T min(Iterable<T> iterable, Comparator<? super T> comparator) {
        return IteratorExtensions.min(iterable.iterator(), comparator);
    }

    /** Returns the first of the greatest elements. There must be one. */
    public static <T extends Comparable<? super T>> T max(Iterable<T> iterable) {
        return IteratorExtensions.max(iterable.iterator());
    }

    /** Returns the first of the elements with the greatest key. There must be one. */
    public static <T, C extends Comparable<? super C>> T maxBy(Iterable<T> iterable, Function1<? super T, C> key) {
        return IteratorExtensions.maxBy(iterable.iterator(), key);
    }

    /** Returns the first of the greatest elements. There must be one. */
    public static <T> T max(Iterable<T> iterable, Comparator<? super T> comparator) {
        return IteratorExtensions.max(iterable.iterator(), comparator);
    }
}
