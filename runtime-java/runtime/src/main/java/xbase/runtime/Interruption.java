package xbase.runtime;

/** Ends code that was compiled as interruptible, at its next function, closure or round of a loop. */
public final class Interruption extends Error {
    private static final long serialVersionUID = 1L;
    private static volatile Thread stopping;

    private Interruption() {
        super("interrupted");
    }

    /** Has such code throw on this thread from now on, also after it was caught, and no longer on any other. */
    public static void stop(Thread thread) {
        stopping = thread;
    }

    /** For generated code only. */
    public static void poll() {
        if (stopping == Thread.currentThread()) throw new Interruption();
    }
}
