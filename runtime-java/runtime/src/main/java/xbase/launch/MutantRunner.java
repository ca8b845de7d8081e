package xbase.launch;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs tests against mutants for {@code xbase test --mutate}. Each trial has a class loader, and so static fields, of
 * its own.
 *
 * <p>After {@code seed}, {@code cases} and the requests of each {@link Test} come:
 *
 * <ul>
 *   <li>{@code class} and {@code changed}, with bytes in hexadecimal and a name: for all trials, and for the next one,
 *   <li>{@code trial}, with the number of each test to run, its most steps, its most milliseconds and its method.
 * </ul>
 *
 * <p>A trial replies with any {@code counts}, and then {@code trial} with {@code passed}, {@code failed},
 * {@code looped}, {@code timeout} or {@code broken}, and the steps and the nanoseconds of its last test. The JVM ends
 * after a timeout.
 */
final class MutantRunner extends Watchdog {
    private final Replies replies = new Replies();
    private final List<Test> tests = new ArrayList<>();
    private final Map<String, byte[]> original = new HashMap<>();
    private long seed;
    private int cases;

    private MutantRunner() {}

    public static void main(String[] arguments) throws IOException {
        MutantRunner runner = new MutantRunner();
        List<String[]> requests = Requests.read();
        silence();
        Map<String, byte[]> changed = new HashMap<>();
        for (String[] request : requests) {
            String word = request[0];
            if (Test.read(word, request[1], runner.tests)) continue;
            if (word.equals("seed")) runner.seed = Long.parseLong(request[1]);
            if (word.equals("cases")) runner.cases = Integer.parseInt(request[1]);
            if (word.equals("class")) addClass(request[1], runner.original);
            if (word.equals("changed")) addClass(request[1], changed);
            if (word.equals("trial")) {
                runner.runTrial(new TrialLoader(runner.original, changed), request[1].split(" "));
                changed = new HashMap<>();
            }
        }
        Runtime.getRuntime().halt(0);
    }

    private void runTrial(ClassLoader loader, String[] plan) {
        Thread.currentThread().setContextClassLoader(loader);
        String verdict = "passed";
        long time = 0;
        for (int index = 0; index < plan.length && verdict.equals("passed"); index += 4) {
            Steps.allow(Long.parseLong(plan[index + 1]));
            long start = System.nanoTime();
            watch(Long.parseLong(plan[index + 2]));
            Test test = tests.get(Integer.parseInt(plan[index]));
            test.methodName = plan[index + 3];
            verdict = verdictOf(test, loader);
            rest();
            time = System.nanoTime() - start;
            Thread.interrupted();
            if (Steps.areUsedUp()) verdict = "looped";
        }
        Counters.sendTo(replies);
        replies.send("trial", verdict, Long.toString(Steps.taken()), Long.toString(time));
    }

    private String verdictOf(Test test, ClassLoader loader) {
        try {
            Property property = new Property(test, loader);
            boolean passes = property.search(seed, cases) == null && (property.passed > 0 || test.isContract);
            return passes ? "passed" : "failed";
        } catch (NoSuchMethodException | VerifyError ourFault) {
            return "broken";
        } catch (Throwable failure) {
            return "failed";
        }
    }

    @Override
    void reportTimeout() {
        replies.send("trial", "timeout", "0", "0");
    }

    private static void addClass(String request, Map<String, byte[]> classes) {
        int space = request.indexOf(' ');
        byte[] bytes = new byte[space / 2];
        for (int index = 0; index < bytes.length; index++) {
            int high = Character.digit(request.charAt(2 * index), 16);
            bytes[index] = (byte) (high << 4 | Character.digit(request.charAt(2 * index + 1), 16));
        }
        classes.put(request.substring(space + 1), bytes);
    }

    private static void silence() {
        PrintStream nowhere = new PrintStream(new OutputStream() {
            @Override
            public void write(int ignored) {}

            @Override
            public void write(byte[] ignored, int start, int length) {}
        });
        System.setOut(nowhere);
        System.setErr(nowhere);
    }
}
