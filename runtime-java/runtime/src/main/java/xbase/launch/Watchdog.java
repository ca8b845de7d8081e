package xbase.launch;

/** Ends the JVM when a test takes too long, since nothing else is sure to stop a thread. */
abstract class Watchdog extends Thread {
    /** For shutdown hooks, such as that of a coverage agent. */
    private static final long GRACE_MILLIS = 2_000;

    private final Object lock = new Object();
    private long deadline;
    private boolean isWatching;

    Watchdog() {
        super("xbase-watchdog");
        setDaemon(true);
    }

    /** Says what became of the test. Meanwhile the test cannot reply for itself. */
    abstract void reportTimeout();

    /** Zero stands for no limit. */
    final void watch(long millis) {
        if (millis == 0) return;
        synchronized (lock) {
            if (getState() == State.NEW) start();
            deadline = System.nanoTime() + millis * 1_000_000;
            isWatching = true;
            lock.notifyAll();
        }
    }

    /** It never returns once the time is over. */
    final void rest() {
        synchronized (lock) {
            isWatching = false;
        }
    }

    @Override
    public final void run() {
        synchronized (lock) {
            while (!isWatching || deadline - System.nanoTime() > 0) {
                try {
                    lock.wait(isWatching ? Math.max(1, (deadline - System.nanoTime()) / 1_000_000) : 0);
                } catch (InterruptedException byTest) {
                    // A test may interrupt every thread.
                }
            }
            try {
                reportTimeout();
            } finally {
                endJvm();
            }
        }
    }

    private static void endJvm() {
        Thread exit = new Thread() {
            @Override
            public void run() {
                System.exit(1);
            }
        };
        try {
            exit.start();
            exit.join(GRACE_MILLIS);
        } catch (InterruptedException byTest) {
            // The end comes sooner.
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }
}
