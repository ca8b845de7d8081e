package xbase.runtime;

import java.io.Serializable;
import java.util.Objects;

/** A tuple of six parts, of the type {@code (A, B, C, D, E, F)}. Any part may be null. */
@SuppressWarnings("serial") // A tuple is as serializable as its parts.
public final class Tuple6<A, B, C, D, E, F> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final A first;
    private final B second;
    private final C third;
    private final D fourth;
    private final E fifth;
    private final F sixth;

    public Tuple6(A first, B second, C third, D fourth, E fifth, F sixth) {
        this.first = first;
        this.second = second;
        this.third = third;
        this.fourth = fourth;
        this.fifth = fifth;
        this.sixth = sixth;
    }

    public A first() {
        return first;
    }

    public B second() {
        return second;
    }

    public C third() {
        return third;
    }

    public D fourth() {
        return fourth;
    }

    public E fifth() {
        return fifth;
    }

    public F sixth() {
        return sixth;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Tuple6)) return false;
        Tuple6<?, ?, ?, ?, ?, ?> tuple = (Tuple6<?, ?, ?, ?, ?, ?>) other;
        return Objects.equals(first, tuple.first)
                && Objects.equals(second, tuple.second)
                && Objects.equals(third, tuple.third)
                && Objects.equals(fourth, tuple.fourth)
                && Objects.equals(fifth, tuple.fifth)
                && Objects.equals(sixth, tuple.sixth);
    }

    @Override
    public int hashCode() {
        return Objects.hash(first, second, third, fourth, fifth, sixth);
    }

    @Override
    public String toString() {
        return "(" + first + ", " + second + ", " + third + ", " + fourth + ", " + fifth + ", " + sixth + ")";
    }
}
