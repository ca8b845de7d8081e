package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;

/** Yields the elements of several iterators in turn. Removing removes from the one that yielded last. */
final class FlatIterator<T> implements Iterator<T> {
    private Iterator<? extends Iterator<? extends T>> parts;
    private Iterator<? extends T> current = Collections.emptyIterator();
    private Iterator<? extends T> lastUsed;
    /** What remains of the enclosing levels, innermost first, while a nested flat iterator is read. */
    private Deque<Iterator<? extends Iterator<? extends T>>> suspended;

    FlatIterator(Iterator<? extends Iterator<? extends T>> parts) {
        this.parts = requireNonNull(parts, "iterators");
    }

    @Override
    public boolean hasNext() {
        while (!current.hasNext()) {
            while (!parts.hasNext()) {
                if (suspended == null || suspended.isEmpty()) return false;
                parts = suspended.pop();
            }
            current = parts.next();
            if (current instanceof FlatIterator) absorb((FlatIterator<? extends T>) current);
        }
        return true;
    }

    /** Takes over the state of a nested one, so that {@code a + b + c + …} needs no call stack of that depth. */
    private void absorb(FlatIterator<? extends T> nested) {
        if (suspended == null) suspended = new ArrayDeque<>();
        suspended.push(parts);
        while (nested.suspended != null && !nested.suspended.isEmpty()) {
            suspended.push(nested.suspended.removeLast());
        }
        parts = nested.parts;
        current = nested.current;
    }

    @Override
    public T next() {
        if (!hasNext()) throw new NoSuchElementException();
        lastUsed = current;
        return current.next();
    }

    @Override
    public void remove() {
        if (lastUsed == null) throw new IllegalStateException("no element to remove");
        lastUsed.remove();
        lastUsed = null;
    }
}
