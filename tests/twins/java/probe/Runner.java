package probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Reads batches of programs from standard input, and answers for each with a verdict, our trace and the twin's. Where
 * they are the same, the number of effects stands for ours, and that of the traced steps for the twin's.
 */
final class Runner {
    private static final int PATIENCE_IN_SECONDS = 20;
    private static final String STUCK = "does not end";

    private final DataInputStream requests = new DataInputStream(new BufferedInputStream(System.in));
    private final DataOutputStream answers = new DataOutputStream(System.out);
    private final ExecutorService worker = Executors.newSingleThreadExecutor();
    private final Twins twins = new Twins();
    /** Those of the last run. */
    private volatile int steps;

    public static void main(String[] arguments) throws Exception {
        Runner runner = new Runner();
        try {
            while (true) runner.answerBatch();
        } catch (EOFException end) {
            System.exit(0);
        } finally {
            runner.worker.shutdown();
        }
    }

    private void answerBatch() throws IOException, InterruptedException, ExecutionException {
        List<Map<String, String>> sources = new ArrayList<>();
        List<Loader> programs = new ArrayList<>();
        for (int count = requests.readInt(); count > 0; count--) {
            Map<String, String> files = new HashMap<>();
            for (int left = requests.readInt(); left > 0; left--) {
                files.put(new String(readBytes(), UTF_8), new String(readBytes(), UTF_8));
            }
            sources.add(files);
            Map<String, byte[]> classes = new HashMap<>();
            for (int left = requests.readInt(); left > 0; left--) {
                classes.put(new String(readBytes(), UTF_8), readBytes());
            }
            programs.add(new Loader(classes));
        }
        Twins.Batch batch = twins.compile(sources);
        for (int index = 0; index < programs.size(); index++) {
            if (batch.errors().containsKey(index)) {
                answer("rejected", "", batch.errors().get(index));
                continue;
            }
            String twin = trace(new Loader(batch.classes().get(index)), Twins.className(index));
            String ours = twin.equals(STUCK) ? "not run" : trace(programs.get(index), "Program");
            boolean isStuck = twin.equals(STUCK) || ours.equals(STUCK);
            if (ours.equals(twin)) answer("same", Long.toString(ours.lines().count() - 1), Integer.toString(steps));
            else answer(isStuck ? "stuck" : "different", ours, twin);
            if (isStuck) return;
        }
    }

    private String trace(Loader loader, String className) throws InterruptedException, ExecutionException {
        try {
            return worker.submit(() -> run(loader, className)).get(PATIENCE_IN_SECONDS, TimeUnit.SECONDS);
        } catch (TimeoutException stuck) {
            return STUCK;
        }
    }

    private String run(Loader loader, String className) {
        Trace.begin();
        Caches.begin();
        try {
            loader.verifyAll();
            Method run = loader.loadClass(className).getMethod("run");
            xbase.trace.Trace<Object> traced = xbase.trace.Trace.of(() -> run.invoke(null));
            steps = traced.allSteps().size();
            if (traced.failure() != null) throw traced.failure();
            return Trace.end("gives " + Trace.show(traced.value()));
        } catch (InvocationTargetException thrown) {
            return Trace.end("throws " + Trace.show(thrown.getCause()));
        } catch (Throwable thrown) {
            return Trace.end("fails with " + Trace.show(thrown));
        }
    }

    private byte[] readBytes() throws IOException {
        return requests.readNBytes(requests.readInt());
    }

    private void answer(String... texts) throws IOException {
        for (String text : texts) {
            byte[] bytes = text.getBytes(UTF_8);
            answers.writeInt(bytes.length);
            answers.write(bytes);
        }
        answers.flush();
    }

    /** The JVM verifies every class of such a loader. */
    private static final class Loader extends ClassLoader {
        private final Map<String, byte[]> classes;

        Loader(Map<String, byte[]> classes) {
            this.classes = classes;
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            byte[] bytes = classes.get(name);
            if (bytes == null) return super.loadClass(name, resolve);
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
        }

        /** Also verifies the classes that a run does not reach. Asking for methods links, and runs no initialiser. */
        void verifyAll() throws ClassNotFoundException {
            for (String name : classes.keySet()) loadClass(name).getDeclaredMethods();
        }
    }
}
