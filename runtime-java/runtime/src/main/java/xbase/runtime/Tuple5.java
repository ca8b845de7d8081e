package xbase.runtime;

import java.io.Serializable;
import java.util.Objects;

/** A tuple of five parts, of the type {@code (A, B, C, D, E)}. Any part may be null. */
@SuppressWarnings("serial") // A tuple is as serializable as its parts.
public final class Tuple5<A, B, C, D, E> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final A first;
    private final B second;
    private final C third;
    private final D fourth;
    private final E fifth;

    public Tuple5(A first, B second, C third, D fourth, E fifth) {
        this.first = first;
        this.second = second;
        this.third = third;
        this.fourth = fourth;
        this.fifth = fifth;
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

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Tuple5)) return false;
        Tuple5<?, ?, ?, ?, ?> tuple = (Tuple5<?, ?, ?, ?, ?>) other;
        return Objects.equals(first, tuple.first)
                && Objects.equals(second, tuple.second)
                && Objects.equals(third, tuple.third)
                && Objects.equals(fourth, tuple.fourth)
                && Objects.equals(fifth, tuple.fifth);
    }

    @Override
    public int hashCode() {
        return Objects.hash(first, second, third, fourth, fifth);
    }

    @Override
    public String toString() {
        return "(" + first + ", " + second + ", " + third + ", " + fourth + ", " + fifth + ")";
    }
}
