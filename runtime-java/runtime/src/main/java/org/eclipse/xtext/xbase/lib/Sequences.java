package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What the extensions of iterables, iterators and lists share. */
final class Sequences {
    private Sequences() {}

    static <T> List<T> copy(Iterable<? extends T> elements) {
        if (elements instanceof Collection) return new ArrayList<>((Collection<? extends T>) elements);
        return IteratorExtensions.toList(elements.iterator());
    }

    static <C extends Iterable<?>> C rejectNulls(C elements) {
        for (Object element : elements) {
            requireNonNull(element, "an immutable collection cannot hold null");
        }
        return elements;
    }

    static void checkCount(int count) {
        if (count < 0) throw new IllegalArgumentException("the count is negative: " + count);
    }
}
