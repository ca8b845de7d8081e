package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.Iterator;
import org.eclipse.xtext.xbase.lib.Functions.Function1;

/** The comparators behind sorting, {@code min} and {@code max}. */
final class Orderings {
    private Orderings() {}

    static <T, C extends Comparable<? super C>> Comparator<T> byKey(Function1<? super T, C> key) {
        requireNonNull(key, "key");
        return new Comparator<T>() {
            @Override
            public int compare(T left, T right) {
                C leftKey = key.apply(left);
                C rightKey = key.apply(right);
                if (leftKey == rightKey) return 0;
                // The other key's compareTo decides what null means.
                return leftKey != null ? leftKey.compareTo(rightKey) : -Integer.signum(rightKey.compareTo(null));
            }
        };
    }

    /** Returns the first of the greatest elements, or of the least. */
    static <T> T extreme(Iterator<T> iterator, Comparator<? super T> comparator, boolean greatest) {
        requireNonNull(comparator, "comparator");
        T best = iterator.next();
        while (iterator.hasNext()) {
            T element = iterator.next();
            int order = comparator.compare(best, element);
            if (greatest ? order < 0 : order > 0) best = element;
        }
        return best;
    }
}
