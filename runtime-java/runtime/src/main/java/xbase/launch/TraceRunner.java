package xbase.launch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import xbase.trace.Recorder;
import xbase.trace.Step;
import xbase.trace.Trace;

/**
 * Runs a script for {@code xbase trace}, with the arguments of the {@link Launcher}.
 *
 * <p>The reply {@code trace} has the tree as text, whether it is cut, and then for each step its kind, depth, file,
 * line, start, end, text, and its value or what it threw.
 */
final class TraceRunner extends Thread implements Callable<Void> {
    private final Replies replies = new Replies();
    private final Recorder recorder = new Recorder();
    private final String[] arguments;

    private TraceRunner(String[] arguments) {
        this.arguments = arguments;
    }

    public static void main(String[] arguments) throws Throwable {
        TraceRunner runner = new TraceRunner(arguments);
        // So a script that calls exit, or is interrupted, has its trace too.
        Runtime.getRuntime().addShutdownHook(runner);
        Throwable failure = runner.recorder.record(runner).failure();
        if (failure != null) throw failure;
    }

    @Override
    public Void call() {
        try {
            Launcher.main(arguments);
            return null;
        } catch (Throwable thrown) {
            throw TestRunner.<RuntimeException>rethrow(thrown);
        }
    }

    @Override
    public void run() {
        send(recorder.snapshot(null, null), replies);
    }

    static void send(Trace<?> trace, Replies replies) {
        List<String> reply = new ArrayList<>(Arrays.asList("trace", trace.toString(), Boolean.toString(trace.isCut())));
        for (Step step : trace.allSteps()) {
            String outcome = step.thrown() != null ? step.thrown() : step.value() != null ? step.value() : "";
            Object[] fields = {
                step.kind(), step.depth(), step.file(), step.line(), step.start(), step.end(), step, outcome
            };
            for (Object field : fields) reply.add(field.toString());
        }
        replies.send(reply);
    }
}
