package org.eclipse.xtext.xbase.lib;

/** An iterable that computes its elements anew for each iteration, and prints them as a list does. */
abstract class LazyIterable<T> implements Iterable<T> {
    @Override
    public final String toString() {
        return "[" + IteratorExtensions.join(iterator(), ", ") + "]";
    }
}
