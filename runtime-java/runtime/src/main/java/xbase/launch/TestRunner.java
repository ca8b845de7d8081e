package xbase.launch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import xbase.trace.Recorder;

/**
 * Runs tests for {@code xbase test}.
 *
 * <p>Its requests are {@code seed}, {@code cases}, {@code timeout} in milliseconds and {@code trace}, and those of each
 * {@link Test}. The last reply for a test is {@code result}, with the nanoseconds that it took and, if it failed, the
 * class of the exception, its description, and the class and line of each frame. Before that may come:
 *
 * <ul>
 *   <li>{@code cases} with the numbers of those that passed and those that were discarded,
 *   <li>{@code arguments} with those of a failure,
 *   <li>{@code trace} for a failure, and {@code counts},
 *   <li>{@code timeout}, which says that the JVM ends after the result.
 * </ul>
 */
final class TestRunner extends Watchdog {
    private final Replies replies = new Replies();
    private final Thread testing = Thread.currentThread();
    private long seed;
    private int cases;
    private long timeout;
    private boolean traces;

    private volatile Test test;
    private volatile long start;
    private volatile Property property;
    private volatile Recorder recorder;

    private TestRunner() {}

    public static void main(String[] arguments) throws IOException {
        TestRunner runner = new TestRunner();
        List<Test> tests = new ArrayList<>();
        for (String[] request : Requests.read()) {
            if (!Test.read(request[0], request[1], tests)) runner.configure(request[0], Long.parseLong(request[1]));
        }
        for (Test test : tests) runner.runAndReply(test);
        // Threads that the tests started must not keep the command waiting.
        System.exit(0);
    }

    private void configure(String setting, long value) {
        if (setting.equals("seed")) seed = value;
        if (setting.equals("cases")) cases = (int) value;
        if (setting.equals("timeout")) timeout = value;
        if (setting.equals("trace")) traces = true;
    }

    private void runAndReply(Test next) {
        test = next;
        property = null;
        recorder = null;
        start = System.nanoTime();
        watch(timeout);
        Throwable failure;
        try {
            property = new Property(test, TestRunner.class.getClassLoader());
            failure = test.inputs.isEmpty() && !test.isContract ? runOnce(new Object[0]) : runCases();
        } catch (Throwable unrunnable) {
            failure = unrunnable;
        }
        List<String> fields = failure == null ? new ArrayList<String>() : fieldsOf(failure);
        rest();
        // An interrupt that a test left behind would fail the next one.
        Thread.interrupted();
        sendResult(fields);
    }

    private Throwable runOnce(final Object[] arguments) {
        Callable<Void> call = new Callable<Void>() {
            @Override
            public Void call() {
                try {
                    property.call(arguments);
                    return null;
                } catch (Throwable thrown) {
                    throw TestRunner.<RuntimeException>rethrow(thrown);
                }
            }
        };
        if (traces) {
            recorder = new Recorder();
            return recorder.record(call).failure();
        }
        try {
            call.call();
            return null;
        } catch (Throwable failure) {
            return failure;
        }
    }

    private Throwable runCases() throws ReflectiveOperationException {
        Throwable failure = property.search(seed, cases);
        replies.send("cases", Integer.toString(property.passed), Integer.toString(property.discarded));
        if (failure == null) return null;
        Shrinker shrinker = new Shrinker(property, failure);
        shrinker.shrink();
        sendArguments(shrinker.best);
        if (traces) runOnce(property.argumentsOf(shrinker.best.made));
        return shrinker.failure;
    }

    @Override
    void reportTimeout() {
        Throwable place = new Throwable();
        place.setStackTrace(testing.getStackTrace());
        replies.send("timeout");
        try {
            if (property != null && property.choices != null) sendArguments(property.choices);
        } catch (ReflectiveOperationException | RuntimeException unknown) {
            // The result matters more.
        }
        List<String> fields = new ArrayList<>(Arrays.asList("", ""));
        fields.addAll(framesOf(place));
        sendResult(fields);
    }

    private void sendArguments(Choices choices) throws ReflectiveOperationException {
        List<String> reply = test.inputs.show(property.argumentsOf(choices.made));
        reply.add(0, "arguments");
        replies.send(reply);
    }

    private void sendResult(List<String> failure) {
        if (recorder != null && !failure.isEmpty()) TraceRunner.send(recorder.snapshot(null, null), replies);
        Counters.sendTo(replies);
        List<String> reply = new ArrayList<>(Arrays.asList("result", Long.toString(System.nanoTime() - start)));
        reply.addAll(failure);
        replies.send(reply);
    }

    private static List<String> fieldsOf(Throwable failure) {
        boolean speaksForItself = failure instanceof AssertionError && failure.getMessage() != null;
        String description = speaksForItself ? failure.getMessage() : ShortTrace.of(failure);
        String type = speaksForItself ? AssertionError.class.getName() : failure.getClass().getName();
        List<String> fields = new ArrayList<>(Arrays.asList(type, description));
        fields.addAll(framesOf(failure));
        return fields;
    }

    private static List<String> framesOf(Throwable failure) {
        List<String> frames = new ArrayList<>();
        for (StackTraceElement frame : failure.getStackTrace()) {
            frames.add(frame.getClassName() + "/" + frame.getLineNumber());
        }
        return frames;
    }

    @SuppressWarnings("unchecked")
    static <T extends Throwable> T rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
