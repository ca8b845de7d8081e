package xbase.launch;

/** Ends a mutant that loops after a number of steps, which unlike a time is the same on every machine. */
public final class Steps {
    private static long taken;
    private static long limit = Long.MAX_VALUE;

    private Steps() {}

    /** For generated code only. It goes on throwing after the error was caught. */
    public static void take() {
        if (++taken > limit) throw new Error("too many steps");
    }

    static void allow(long count) {
        taken = 0;
        limit = count;
    }

    static long taken() {
        return taken;
    }

    static boolean areUsedUp() {
        return taken > limit;
    }
}
