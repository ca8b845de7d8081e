import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;

/** For each seed that it reads, calls a kernel several times and prints the time of a call and a checksum. */
public final class Harness {
    private static final int CALLS = 20;

    private Harness() {}

    /** The arguments name a class, and a static method that takes an int and returns a number. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Method kernel = Class.forName(arguments[0]).getMethod(arguments[1], int.class);
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String request = requests.readLine(); request != null; request = requests.readLine()) {
            int seed = Integer.parseInt(request);
            long checksum = 0;
            long start = threads.getCurrentThreadCpuTime();
            for (int call = 0; call < CALLS; call++) {
                checksum = checksum * 31 + ((Number) kernel.invoke(null, seed + call)).longValue();
            }
            long time = threads.getCurrentThreadCpuTime() - start;
            // Not `+`, whose profile would mix with that of a kernel.
            System.out.println(String.join(" ", Long.toString(time / CALLS), Long.toString(checksum)));
        }
    }
}
