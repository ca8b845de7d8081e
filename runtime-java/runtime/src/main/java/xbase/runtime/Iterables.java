package xbase.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.eclipse.xtext.xbase.lib.Functions.Function1;
import org.eclipse.xtext.xbase.lib.ListExtensions;
import org.eclipse.xtext.xbase.lib.Pair;

/** Counts and rearranges elements. Each method walks its receiver once, at the call. All lists are new and mutable. */
public final class Iterables {
    private Iterables() {}

    /** Returns the number of elements that match. */
    public static <T> int count(Iterable<T> iterable, Function1<? super T, Boolean> predicate) {
        requireNonNull(predicate, "predicate");
        long count = 0;
        for (T element : iterable) {
            if (predicate.apply(element)) count++;
        }
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    /** Returns the first of each group of equal elements, in order. */
    public static <T> List<T> distinct(Iterable<T> iterable) {
        Set<T> seen = new HashSet<>();
        List<T> result = new ArrayList<>();
        for (T element : iterable) {
            if (seen.add(element)) result.add(element);
        }
        return result;
    }

    /** Returns the elements with the greatest key first. Those with equal keys keep their order. */
    public static <T, C extends Comparable<? super C>> List<T> sortByDescending(
            Iterable<T> iterable, Function1<? super T, C> key) {
        List<T> result = new ArrayList<>();
        for (T element : iterable) {
            result.add(element);
        }
        // Reversing twice keeps equal elements in their order, and compares the keys just as sortBy does.
        Collections.reverse(result);
        Collections.reverse(ListExtensions.sortInplaceBy(result, key));
        return result;
    }

    /** Pairs the elements that have the same position, until either side ends. */
    public static <A, B> List<Pair<A, B>> zip(Iterable<A> iterable, Iterable<B> other) {
        requireNonNull(iterable, "iterable");
        List<Pair<A, B>> pairs = new ArrayList<>();
        Iterator<B> partners = other.iterator();
        if (!partners.hasNext()) return pairs;
        for (A element : iterable) {
            pairs.add(new Pair<A, B>(element, partners.next()));
            if (!partners.hasNext()) break;
        }
        return pairs;
    }

    /** Cuts the elements into lists of a positive size. The last may be shorter. */
    public static <T> List<List<T>> chunked(Iterable<T> iterable, int size) {
        if (size < 1) throw new IllegalArgumentException("the size of a chunk must be positive, but is " + size);
        List<List<T>> chunks = new ArrayList<>();
        List<T> chunk = null;
        for (T element : iterable) {
            if (chunk == null || chunk.size() == size) {
                chunk = new ArrayList<>();
                chunks.add(chunk);
            }
            chunk.add(element);
        }
        return chunks;
    }

    /** Returns the elements that match, and those that do not. */
    public static <T> Tuple2<List<T>, List<T>> partition(
            Iterable<T> iterable, Function1<? super T, Boolean> predicate) {
        requireNonNull(predicate, "predicate");
        List<T> matching = new ArrayList<>();
        List<T> others = new ArrayList<>();
        for (T element : iterable) {
            (predicate.apply(element) ? matching : others).add(element);
        }
        return new Tuple2<>(matching, others);
    }
}
