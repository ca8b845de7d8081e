package xbase.launch;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import xbase.runtime.Interruption;
import xbase.runtime.Values;

/**
 * Runs the inputs of {@code xbase repl}, and holds their variables.
 *
 * <p>A message on standard input has a count of fields, and each field after its length. An empty one interrupts. Any
 * other has the class to run, the name to keep its value under, and the name and bytes of each class. The reply has
 * {@code loaded} unless a static field failed, the trace of any failure, and the name and text of each stored variable.
 */
final class Repl extends ClassLoader {
    private static final int LONGEST_VALUE = 10_000;
    private static final long STACK_SIZE = 8 << 20;
    private static final long PATIENCE_MILLISECONDS = 1_000;

    private final Map<String, byte[]> classes = new ConcurrentHashMap<>();
    private final Map<String, Object> variables = Collections.synchronizedMap(new HashMap<String, Object>());
    private final Replies replies = new Replies();

    private Repl() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        DataInputStream input = new DataInputStream(System.in);
        System.setIn(new ByteArrayInputStream(new byte[0]));
        Thread.setDefaultUncaughtExceptionHandler(new Launcher());
        try {
            new Repl().serve(input);
        } catch (EOFException end) {
            System.exit(0);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes == null) throw new ClassNotFoundException(name);
        return defineClass(name, bytes, 0, bytes.length);
    }

    private void serve(DataInputStream input) throws IOException, InterruptedException {
        Evaluation current = null;
        while (true) {
            int fields = input.readInt();
            if (fields > 0) {
                current = new Evaluation(readText(input), readText(input));
                for (; fields > 2; fields -= 2) classes.put(readText(input), read(input));
                current.start();
            } else if (current != null) {
                current.cancel();
            }
        }
    }

    private static String readText(DataInputStream input) throws IOException {
        return new String(read(input), StandardCharsets.UTF_8);
    }

    private static byte[] read(DataInputStream input) throws IOException {
        byte[] field = new byte[input.readInt()];
        input.readFully(field);
        return field;
    }

    private final class Evaluation extends Thread {
        private final String className;
        private final String resultName;
        private final AtomicBoolean hasReplied = new AtomicBoolean();
        /** What this input stores, in front of what the earlier ones did. */
        private final Map<String, Object> stored = new HashMap<String, Object>() {
            private static final long serialVersionUID = 1L;

            @Override
            public Object get(Object name) {
                return variables.get(name);
            }
        };

        Evaluation(String className, String resultName) {
            super(null, null, "main", STACK_SIZE);
            this.className = className;
            this.resultName = resultName;
            setContextClassLoader(Repl.this);
        }

        @Override
        public void run() {
            List<String> reply = new ArrayList<>(Arrays.asList("", ""));
            try {
                Class<?> script = Class.forName(className, true, Repl.this);
                reply.set(0, "loaded");
                Object value = script.getMethod("entry$", Map.class).invoke(null, stored);
                if (!resultName.isEmpty()) stored.put(resultName, value);
            } catch (InvocationTargetException | ExceptionInInitializerError wrapper) {
                reply.set(1, explain(wrapper.getCause()));
            } catch (Throwable failure) {
                reply.set(1, explain(failure));
            }
            for (Map.Entry<String, Object> variable : stored.entrySet()) {
                Collections.addAll(reply, variable.getKey(), show(variable.getValue()));
            }
            if (hasReplied.compareAndSet(false, true)) {
                variables.putAll(stored);
                replies.send(reply);
            }
        }

        /** Our code stops at its next step, and waiting stops at once. Only an old JVM can stop a loop in Java code. */
        void cancel() throws InterruptedException {
            Interruption.stop(this);
            interrupt();
            join(PATIENCE_MILLISECONDS);
            try {
                if (isAlive()) Thread.class.getMethod("stop").invoke(this);
                join(PATIENCE_MILLISECONDS);
            } catch (ReflectiveOperationException cannotStop) {
                setPriority(MIN_PRIORITY);
            }
            if (hasReplied.compareAndSet(false, true)) {
                replies.send(Arrays.asList("", "interrupted, but Java code that it called goes on in the background"));
            }
        }

        private String explain(Throwable failure) {
            boolean isStopped = failure instanceof Interruption || failure instanceof InterruptedException
                    || failure.getClass().getName().equals("java.lang.ThreadDeath");
            return isStopped ? "interrupted" : ShortTrace.of(failure);
        }

        /** A lazy collection runs the user's closures only now. */
        private String show(Object value) {
            try {
                String text = value != null && value.getClass().isSynthetic() ? "closure" : Values.show(value);
                return text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text;
            } catch (Throwable failure) {
                return "(cannot be shown: " + failure + ")";
            }
        }
    }
}
