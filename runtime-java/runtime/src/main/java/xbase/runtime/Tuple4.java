package xbase.runtime;

import java.io.Serializable;
import java.util.Objects;

/** A tuple of four parts, of the type {@code (A, B, C, D)}. Any part may be null. */
@SuppressWarnings("serial") // A tuple is as serializable as its parts.
public final class Tuple4<A, B, C, D> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final A first;
    private final B second;
    private final C third;
    private final D fourth;

    public Tuple4(A first, B second, C third, D fourth) {
        this.first = first;
        this.second = second;
        this.third = third;
        this.fourth = fourth;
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

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Tuple4)) return false;
        Tuple4<?, ?, ?, ?> tuple = (Tuple4<?, ?, ?, ?>) other;
        return Objects.equals(first, tuple.first)
                && Objects.equals(second, tuple.second)
                && Objects.equals(third, tuple.third)
                && Objects.equals(fourth, tuple.fourth);
    }

    @Override
    public int hashCode() {
        return Objects.hash(first, second, third, fourth);
    }

    @Override
    public String toString() {
        return "(" + first + ", " + second + ", " + third + ", " + fourth + ")";
    }
}
