package xbase.runtime;

import java.io.Serializable;
import java.util.Objects;

/** A tuple of three parts, of the type {@code (A, B, C)}. Any part may be null. */
@SuppressWarnings("serial") // A tuple is as serializable as its parts.
public final class Tuple3<A, B, C> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final A first;
    private final B second;
    private final C third;

    public Tuple3(A first, B second, C third) {
        this.first = first;
        this.second = second;
        this.third = third;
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

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Tuple3)) return false;
        Tuple3<?, ?, ?> tuple = (Tuple3<?, ?, ?>) other;
        return Objects.equals(first, tuple.first)
                && Objects.equals(second, tuple.second)
                && Objects.equals(third, tuple.third);
    }

    @Override
    public int hashCode() {
        return Objects.hash(first, second, third);
    }

    @Override
    public String toString() {
        return "(" + first + ", " + second + ", " + third + ")";
    }
}
