package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.eclipse.xtext.xbase.lib.Functions.Function1;

/** Extensions of {@link List}. */
public class ListExtensions {
    /** Sorts the list in natural order, and returns it. */
    public static <T extends Comparable<? super T>> List<T> sortInplace(List<T> list) {
        return sortInplace(list, null);
    }

    /** Sorts the list in the comparator's order, and returns it. A null comparator means the natural order. */
    public static <T> List<T> sortInplace(List<T> list, Comparator<? super T> comparator) {
        list.sort(comparator);
        return list;
    }

    /** Sorts the list by a computed key, and returns it. */
    public static <T, C extends Comparable<? super C>> List<T> sortInplaceBy(
            List<T> list, Function1<? super T, C> key) {
        return sortInplace(list, Orderings.<T, C>byKey(key));
    }

    /** Reverses the list itself, and returns it. */
    public static <T> List<T> reverse(List<T> list) {
        Collections.reverse(list);
        return list;
    }

    /** Returns a live view in reverse order. Changing it changes the list. */
    public static <T> List<T> reverseView(List<T> list) {
        return ReversedList.of(requireNonNull(list, "list"));
    }

    /** Returns a live view that calls the function at each access. Removing from it removes from the list. */
    public static <T, R> List<R> map(List<T> list, Function1<? super T, ? extends R> function) {
        return MappedList.<T, R>of(requireNonNull(list, "list"), requireNonNull(function, "function"));
    }
}
