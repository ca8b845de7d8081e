package org.eclipse.xtext.xbase.lib;

import java.util.Iterator;
import java.util.NoSuchElementException;

/** An iterator that must compute an element to know whether there is one. It cannot remove. */
abstract class LookaheadIterator<T> implements Iterator<T> {
    private T pending;
    private boolean hasPending;
    private boolean ended;

    /** Returns the next element, or the result of {@link #end}. */
    abstract T computeNext();

    final T end() {
        ended = true;
        return null;
    }

    @Override
    public final boolean hasNext() {
        if (!hasPending && !ended) {
            pending = computeNext();
            hasPending = !ended;
        }
        return hasPending;
    }

    @Override
    public final T next() {
        if (!hasNext()) throw new NoSuchElementException();
        T element = pending;
        pending = null;
        hasPending = false;
        return element;
    }
}
