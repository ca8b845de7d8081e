package xbase.state;

import java.util.function.Supplier;

/**
 * Changes boxes and machines all together or not at all.
 *
 * <p>The transactions of all threads take turns, so one must not wait for another thread that changes a box or a machine.
 */
public final class Transactions {
    private Transactions() {}

    /**
     * Returns what the work yields. If it throws, every box and machine gets back what it had. Transactions nest, and
     * other threads see the changes only when the outermost one ends.
     */
    public static <T> T atomically(Supplier<? extends T> work) {
        return Transaction.run(work);
    }

    /** The same for work that yields nothing. */
    public static void atomically(final Runnable work) {
        Transaction.run(new Supplier<Void>() {
            @Override
            public Void get() {
                work.run();
                return null;
            }
        });
    }
}
