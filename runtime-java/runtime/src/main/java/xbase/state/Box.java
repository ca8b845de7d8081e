package xbase.state;

import java.util.function.Function;
import java.util.function.Predicate;
import xbase.runtime.ConstraintFailure;

/** A value that threads may share, and that a failed {@link Transactions transaction} leaves as it was. */
public final class Box<T> {
    private final Predicate<? super T> guard;
    volatile Version<T> version;

    /** Creates a box that takes any value. */
    public Box(T value) {
        this(value, null);
    }

    /** Creates a box that throws a {@link ConstraintFailure} for a value that breaks the guard, also for this one. */
    public Box(T value, Predicate<? super T> guard) {
        this.guard = guard;
        version = Version.settled(checked(value));
    }

    /** Returns the value, without what another thread's unfinished transaction has done to it. It never waits. */
    public T getValue() {
        while (true) {
            Version<T> seen = version;
            T value = seen.valueForCurrentThread();
            // A nested transaction may have been undone, and the outer one committed, since the first read.
            if (seen == version) return value;
        }
    }

    /** Replaces the value. It waits for the transaction of any other thread. */
    public void setValue(T value) {
        synchronized (Transaction.TURN) {
            Transaction.write(this, checked(value));
        }
    }

    /** Replaces the value by one that is made from it, with no other change in between, and returns the new one. */
    public T update(Function<? super T, ? extends T> change) {
        synchronized (Transaction.TURN) {
            T changed = change.apply(getValue());
            setValue(changed);
            return changed;
        }
    }

    @Override
    public String toString() {
        return "Box[" + getValue() + "]";
    }

    private T checked(T value) {
        if (guard != null && !guard.test(value)) throw ConstraintFailure.ofGuard(value, Box.class);
        return value;
    }
}
