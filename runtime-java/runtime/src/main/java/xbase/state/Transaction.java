package xbase.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * One level of {@link Transactions#atomically}.
 *
 * <p>Writers take turns at one lock, so no transaction is ever run again and no two can deadlock. Readers take no
 * lock: the one write of {@link #isCommitted} shows them all changes at once.
 */
final class Transaction {
    static final Object TURN = new Object();
    /** That of the thread whose turn it is. */
    private static Transaction innermost;

    private final Thread thread = Thread.currentThread();
    private final Transaction outer;
    private final Transaction outermost;
    /** Shared by all levels. This one's part begins at {@link #logStart}. */
    private final List<Change<?>> log;
    private final int logStart;
    private volatile boolean isCommitted;

    private Transaction(Transaction outer) {
        this.outer = outer;
        outermost = outer == null ? this : outer.outermost;
        log = outer == null ? new ArrayList<Change<?>>() : outer.log;
        logStart = log.size();
    }

    static <T> T run(Supplier<? extends T> work) {
        synchronized (TURN) {
            Transaction transaction = new Transaction(innermost);
            innermost = transaction;
            T result;
            try {
                result = work.get();
            } catch (Throwable thrown) {
                transaction.rollBack();
                throw thrown;
            } finally {
                innermost = transaction.outer;
            }
            if (transaction.outer == null) transaction.commit();
            return result;
        }
    }

    /** The caller has the turn. */
    static <T> void write(Box<T> box, T value) {
        if (innermost == null) {
            box.version = Version.settled(value);
            return;
        }
        Version<T> current = box.version;
        if (current.writer != innermost) innermost.log.add(new Change<>(box, current));
        box.version = new Version<>(value, current.earlier, innermost);
    }

    boolean isVisible() {
        return outermost.isCommitted || thread == Thread.currentThread();
    }

    private void commit() {
        isCommitted = true;
        for (Change<?> change : log) change.settle();
    }

    private void rollBack() {
        while (log.size() > logStart) {
            // In this order, an outer level can finish the job if the stack overflows here.
            log.get(log.size() - 1).undo();
            log.remove(log.size() - 1);
        }
    }

    private static final class Change<T> {
        private final Box<T> box;
        private final Version<T> replaced;

        Change(Box<T> box, Version<T> replaced) {
            this.box = box;
            this.replaced = replaced;
        }

        void undo() {
            box.version = replaced;
        }

        void settle() {
            box.version = Version.settled(box.version.value);
        }
    }
}
