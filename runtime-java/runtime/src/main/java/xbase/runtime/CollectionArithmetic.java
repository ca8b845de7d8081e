package xbase.runtime;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Union, intersection and difference of any number of iterables. The result is new, mutable and in the receiver's
 * order: a set for a receiver that is declared a set, or else a list that keeps the receiver's duplicates. Elements are
 * compared with {@code equals}, and may be null.
 */
@SuppressWarnings("varargs") // The arrays are only read.
public final class CollectionArithmetic {
    private CollectionArithmetic() {}

    /** Returns the receiver's elements, then those of the others that are not yet present. */
    @SafeVarargs
    public static <T> List<T> union(Iterable<? extends T> receiver, Iterable<? extends T>... others) {
        List<T> result = addAll(new ArrayList<T>(), receiver);
        Set<T> present = new HashSet<>(result);
        for (Iterable<? extends T> other : others) {
            for (T element : other) {
                if (present.add(element)) result.add(element);
            }
        }
        return result;
    }

    /** Returns the receiver's elements, then those of the others that are not yet present. */
    @SafeVarargs
    public static <T> Set<T> union(Set<? extends T> receiver, Iterable<? extends T>... others) {
        Set<T> result = new LinkedHashSet<>(receiver);
        for (Iterable<? extends T> other : others) {
            addAll(result, other);
        }
        return result;
    }

    /** Returns the receiver's elements that all the others have. */
    public static <T> List<T> intersect(Iterable<T> receiver, Iterable<?>... others) {
        return retain(addAll(new ArrayList<T>(), receiver), others);
    }

    /** Returns the receiver's elements that all the others have. */
    public static <T> Set<T> intersect(Set<T> receiver, Iterable<?>... others) {
        return retain(new LinkedHashSet<>(receiver), others);
    }

    /** Returns the receiver's elements that none of the others has. */
    public static <T> List<T> without(Iterable<T> receiver, Iterable<?>... others) {
        return remove(addAll(new ArrayList<T>(), receiver), others);
    }

    /** Returns the receiver's elements that none of the others has. */
    public static <T> Set<T> without(Set<T> receiver, Iterable<?>... others) {
        return remove(new LinkedHashSet<>(receiver), others);
    }

    private static <C extends Collection<?>> C retain(C result, Iterable<?>[] others) {
        for (Iterable<?> other : others) {
            result.retainAll(addAll(new HashSet<Object>(), other));
        }
        return result;
    }

    private static <C extends Collection<?>> C remove(C result, Iterable<?>[] others) {
        for (Iterable<?> other : others) {
            result.removeAll(addAll(new HashSet<Object>(), other));
        }
        return result;
    }

    private static <T, C extends Collection<T>> C addAll(C target, Iterable<? extends T> elements) {
        for (T element : elements) {
            target.add(element);
        }
        return target;
    }
}
