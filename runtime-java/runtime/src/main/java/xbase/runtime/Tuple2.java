package xbase.runtime;

import java.io.Serializable;
import java.util.Objects;

/** A tuple of two parts, of the type {@code (A, B)}. Any part may be null. */
@SuppressWarnings("serial") // A tuple is as serializable as its parts.
public final class Tuple2<A, B> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final A first;
    private final B second;

    public Tuple2(A first, B second) {
        this.first = first;
        this.second = second;
    }

    public A first() {
        return first;
    }

    public B second() {
        return second;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Tuple2)) return false;
        Tuple2<?, ?> tuple = (Tuple2<?, ?>) other;
        return Objects.equals(first, tuple.first) && Objects.equals(second, tuple.second);
    }

    @Override
    public int hashCode() {
        return Objects.hash(first, second);
    }

    @Override
    public String toString() {
        return "(" + first + ", " + second + ")";
    }
}
