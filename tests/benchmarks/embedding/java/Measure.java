import java.util.Arrays;
import java.util.Collections;
import java.util.Random;

/** Takes a tool and a job, and prints a time and a checksum. */
final class Measure {
    static final int LIMIT = 100;
    private static final long WARM_UP_NANOSECONDS = 5_000_000_000L;
    private static final int TIMED_RULES = 301;
    private static final int BATCHES = 2_001;
    private static final int PASSES_IN_BATCH = 100;
    private static final Order[] ORDERS = new Order[1024];

    private static long checksum;

    private Measure() {}

    public static void main(String[] arguments) throws Exception {
        Random random = new Random(1);
        for (int index = 0; index < ORDERS.length; index++) {
            String country = new String(random.nextBoolean() ? "DE" : "FR");
            ORDERS[index] = new Order(
                    random.nextInt(400),
                    country,
                    Collections.nCopies(1 + random.nextInt(3), "tea"),
                    random.nextInt(5) == 0);
        }
        String tool = arguments[0];
        double time =
                arguments[1].equals("first") ? first(tool) : arguments[1].equals("warm") ? warm(tool) : evaluate(tool);
        System.out.println(time + " " + checksum);
    }

    private static double first(String tool) throws Exception {
        long start = System.nanoTime();
        Rule rule = Tool.named(tool).compile(LIMIT);
        rule.applies(ORDERS[0]);
        long time = System.nanoTime() - start;
        checksum = count(rule);
        return time / 1e6;
    }

    /** No source comes twice, and each rule is called once, so that its class is loaded and verified. */
    private static double warm(String name) throws Exception {
        Tool tool = Tool.named(name);
        int limit = TIMED_RULES;
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOSECONDS; ) {
            tool.compile(limit++).applies(ORDERS[0]);
        }
        long[] times = new long[TIMED_RULES];
        for (int index = 0; index < times.length; index++) {
            long start = System.nanoTime();
            if (tool.compile(index).applies(ORDERS[index])) checksum += index;
            times[index] = System.nanoTime() - start;
        }
        return median(times) / 1e3;
    }

    private static double evaluate(String tool) throws Exception {
        Rule rule = Tool.named(tool).compile(LIMIT);
        long[] times = new long[BATCHES];
        for (int batch = 0; batch < times.length; batch++) {
            long start = System.nanoTime();
            for (int pass = 0; pass < PASSES_IN_BATCH; pass++) checksum += count(rule);
            times[batch] = System.nanoTime() - start;
        }
        return median(Arrays.copyOfRange(times, BATCHES / 2, BATCHES)) / PASSES_IN_BATCH / ORDERS.length;
    }

    private static int count(Rule rule) {
        int count = 0;
        for (Order order : ORDERS) {
            if (rule.applies(order)) count++;
        }
        return count;
    }

    private static double median(long[] times) {
        Arrays.sort(times);
        return times[times.length / 2];
    }
}
