package org.eclipse.xtext.xbase.lib;

import java.util.ListIterator;

/** The integers of {@code start ..< end} or {@code start >.. end}: the greater bound is left out. It may be empty. */
public class ExclusiveRange implements Iterable<Integer> {
    private final int first;
    private final int step;
    private final long count;

    /** Counts up from {@code start} to {@code end - 1}, or else down from {@code start - 1} to {@code end}. */
    public ExclusiveRange(int start, int end, boolean increment) {
        first = increment ? start : start - 1;
        step = increment ? 1 : -1;
        count = Math.max(0, ((long) end - start) * step);
    }

    @Override
    public ListIterator<Integer> iterator() {
        return new RangeIterator(first, step, count);
    }

    /** Returns the number of elements. */
    public int size() {
        return (int) count;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** Tells whether iterating yields the number. */
    public boolean contains(int number) {
        long index = ((long) number - first) * step;
        return 0 <= index && index < count;
    }
}
