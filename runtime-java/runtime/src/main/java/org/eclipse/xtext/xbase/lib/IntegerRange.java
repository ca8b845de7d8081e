package org.eclipse.xtext.xbase.lib;

import java.util.ListIterator;

/** The integers from a start to an end, both included, as {@code start .. end} creates them. It is never empty. */
public class IntegerRange implements Iterable<Integer> {
    private final int start;
    private final int end;
    private final int step;

    /** Counts up by one, or down if the end is less than the start. */
    public IntegerRange(int start, int end) {
        this(start, end, start <= end ? 1 : -1);
    }

    /** @throws IllegalArgumentException if the step is zero or leads away from the end */
    public IntegerRange(int start, int end, int step) {
        if (step == 0 || (step < 0 ? start < end : start > end)) {
            throw new IllegalArgumentException("a step of " + step + " does not lead from " + start + " to " + end);
        }
        this.start = start;
        this.end = end;
        this.step = step;
    }

    @Override
    public ListIterator<Integer> iterator() {
        return new RangeIterator(start, step, count());
    }

    public int getStart() {
        return start;
    }

    public int getEnd() {
        return end;
    }

    public int getStep() {
        return step;
    }

    /** Returns the number of elements. */
    public int getSize() {
        return (int) count();
    }

    /** Returns a range with the same ends and another step. */
    public IntegerRange withStep(int step) {
        return new IntegerRange(start, end, step);
    }

    /** Tells whether iterating yields the number. */
    public boolean contains(int number) {
        return Math.min(start, end) <= number && number <= Math.max(start, end) && ((long) number - start) % step == 0;
    }

    private long count() {
        return ((long) end - start) / step + 1;
    }
}
