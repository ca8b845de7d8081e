package xbase.runtime;

/**
 * Counts the steps of code that was compiled with a budget. For generated code only.
 *
 * <p>A thread's account is an array, since an object of this library would keep it loaded for as long as the thread
 * lives.
 */
public final class Budget {
    private static final int DEPTH = 0;
    private static final int LIMIT = 1;
    private static final int LEFT = 2;
    private static final ThreadLocal<long[]> ACCOUNTS = new ThreadLocal<>();

    private Budget() {}

    /** Returns the account of the current thread. */
    public static long[] account() {
        long[] account = ACCOUNTS.get();
        if (account == null) {
            account = new long[3];
            ACCOUNTS.set(account);
        }
        return account;
    }

    /** Starts a function or a closure, and returns what {@link #leave} needs. The outermost one sets the budget. */
    public static int enter(long[] account, long limit) {
        if (account[DEPTH] == 0) {
            account[LIMIT] = limit;
            account[LEFT] = limit;
        }
        return (int) account[DEPTH]++;
    }

    /** Takes one step. */
    public static void step(long[] account) {
        if (--account[LEFT] < 0) throw new BudgetExceeded(account[LIMIT]);
    }

    /** Ends a function or a closure. It restores the depth, as a full stack may have skipped this further in. */
    public static void leave(long[] account, int depth) {
        account[DEPTH] = depth;
        if (depth == 0 && account[LEFT] < 0) throw new BudgetExceeded(account[LIMIT]);
    }
}
