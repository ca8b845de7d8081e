import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.eclipse.xtext.xbase.lib.Pair;

/** Verifies and runs the classes that {@code jvm.rs} sends, each case in a class loader of its own. */
final class Runner {
    private static final int PATIENCE_IN_SECONDS = 30;
    private static final Map<Class<?>, String> NOTATIONS = Map.of(
            Long.class, "%sL", Float.class, "%sf", Double.class, "%sd", BigInteger.class, "%sbi",
            BigDecimal.class, "%sbd", Byte.class, "(byte) %s", Short.class, "(short) %s", Character.class, "'%s'");

    public static void main(String[] arguments) throws IOException, InterruptedException {
        var requests = new DataInputStream(System.in);
        var answers = new DataOutputStream(new BufferedOutputStream(System.out));
        System.setIn(InputStream.nullInputStream());
        try {
            while (true) {
                serve(requests, answers);
            }
        } catch (EOFException end) {
            // A case may have left a thread behind.
            System.exit(0);
        }
    }

    private static void serve(DataInputStream requests, DataOutputStream answers)
            throws IOException, InterruptedException {
        int classCount = requests.readInt() / 2;
        String entry = new String(readPart(requests), UTF_8);
        var loader = new CaseLoader();
        for (int index = 0; index < classCount; index++) {
            loader.classes.put(new String(readPart(requests), UTF_8), readPart(requests));
        }
        List<String> answer = runPatiently(loader, entry);
        answers.writeInt(answer.size());
        for (String part : answer) {
            byte[] bytes = part.getBytes(UTF_8);
            answers.writeInt(bytes.length);
            answers.write(bytes);
        }
        answers.flush();
    }

    private static byte[] readPart(DataInputStream requests) throws IOException {
        return requests.readNBytes(requests.readInt());
    }

    private static List<String> runPatiently(CaseLoader loader, String entry) throws InterruptedException {
        var task = new FutureTask<>(() -> run(loader, entry));
        new Thread(task).start();
        try {
            return task.get(PATIENCE_IN_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException broken) {
            return List.of(broken.getCause().toString());
        } catch (TimeoutException hanging) {
            return List.of("no result in " + PATIENCE_IN_SECONDS + " seconds");
        }
    }

    private static List<String> run(CaseLoader loader, String entry) throws ReflectiveOperationException {
        for (String name : loader.classes.keySet()) {
            // Listing members links a class, and so verifies it, without running its initialiser.
            Class<?> type = loader.loadClass(name);
            Stream.of(type.getDeclaredMethods()).forEach(Method::toGenericString);
            Stream.of(type.getDeclaredFields()).forEach(Field::toGenericString);
        }
        if (entry.isEmpty()) {
            return List.of("nothing to run", "", "");
        }
        var printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            Object value = loader.loadClass(entry).getMethod("run").invoke(null);
            return List.of(show(value), String.valueOf(value), printed.toString(UTF_8));
        } catch (InvocationTargetException | ExceptionInInitializerError thrown) {
            return List.of("throws " + thrown.getCause(), "throws " + thrown.getCause(), printed.toString(UTF_8));
        }
    }

    /** A value, written so that its run-time type shows. */
    private static String show(Object value) {
        if (value == null) {
            return "null";
        } else if (value instanceof String text) {
            return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
        } else if (value instanceof Class<?> type) {
            return "typeof(" + type.getTypeName() + ")";
        } else if (value instanceof Pair<?, ?> pair) {
            return "(" + showPair(pair.getKey(), pair.getValue()) + ")";
        } else if (value instanceof Map<?, ?> map) {
            return listed("Map", map.entrySet().stream().map(entry -> showPair(entry.getKey(), entry.getValue())));
        } else if (value instanceof Iterable<?> elements) {
            String kind = value instanceof List ? "List" : value instanceof Set ? "Set" : "Iterable";
            return listed(kind, StreamSupport.stream(elements.spliterator(), false).map(Runner::show));
        } else if (value.getClass().isArray()) {
            IntStream indices = IntStream.range(0, Array.getLength(value));
            return listed(value.getClass().getSimpleName(), indices.mapToObj(index -> show(Array.get(value, index))));
        }
        return NOTATIONS.getOrDefault(value.getClass(), "%s").formatted(value);
    }

    private static String showPair(Object key, Object value) {
        return show(key) + " -> " + show(value);
    }

    private static String listed(String kind, Stream<String> elements) {
        return elements.collect(Collectors.joining(", ", kind + " [", "]"));
    }

    /** Defines the fixtures anew, so that they share packages with the case and start with fresh static fields. */
    private static final class CaseLoader extends ClassLoader {
        final Map<String, byte[]> classes = new HashMap<>();

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            byte[] bytes = classes.containsKey(name) ? classes.get(name) : fixture(name);
            return bytes == null ? super.loadClass(name, resolve) : defineClass(name, bytes, 0, bytes.length);
        }

        private static byte[] fixture(String name) throws ClassNotFoundException {
            if (!name.startsWith("fixtures.")) {
                return null;
            }
            try (InputStream file = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
                return file == null ? null : file.readAllBytes();
            } catch (IOException unreadable) {
                throw new ClassNotFoundException(name, unreadable);
            }
        }
    }
}
