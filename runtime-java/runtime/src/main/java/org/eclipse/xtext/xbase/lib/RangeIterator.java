package org.eclipse.xtext.xbase.lib;

import java.util.ListIterator;
import java.util.NoSuchElementException;

/** Walks evenly spaced integers. It counts them, so a range may end at the limits of {@code int}. */
final class RangeIterator implements ListIterator<Integer> {
    private final int step;
    private final long count;
    private long index;
    private int next;

    RangeIterator(int first, int step, long count) {
        this.next = first;
        this.step = step;
        this.count = count;
    }

    @Override
    public boolean hasNext() {
        return index < count;
    }

    @Override
    public Integer next() {
        if (!hasNext()) throw new NoSuchElementException();
        int value = next;
        next += step;
        index++;
        return value;
    }

    @Override
    public boolean hasPrevious() {
        return index > 0;
    }

    @Override
    public Integer previous() {
        if (!hasPrevious()) throw new NoSuchElementException();
        index--;
        next -= step;
        return next;
    }

    @Override
    public int nextIndex() {
        return (int) index;
    }

    @Override
    public int previousIndex() {
        return (int) index - 1;
    }

    @Override
    public void remove() {
        throw unchangeable();
    }

    @Override
    public void set(Integer element) {
        throw unchangeable();
    }

    @Override
    public void add(Integer element) {
        throw unchangeable();
    }

    private static UnsupportedOperationException unchangeable() {
        return new UnsupportedOperationException("a range cannot be changed");
    }
}
