import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Paths;
import java.util.Arrays;

/** Prints, for each class named after a folder, what its {@code run()} yields or throws. */
public final class Runner {
    private static int trace;

    private Runner() {}

    public static void main(String[] args) throws Exception {
        URL[] path = {Paths.get(args[0]).toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, Runner.class.getClassLoader())) {
            for (String name : Arrays.copyOfRange(args, 1, args.length)) {
                trace = 0;
                String outcome = outcome(name, loader);
                System.out.println(trace == 0 ? outcome : outcome + " after " + trace);
            }
        }
    }

    /** An effect. The trace spells single digits out, and is a hash of anything longer. */
    public static int note(int value) {
        trace = trace * 10 + (trace >>> 29) + value;
        return value;
    }

    /** The frame that calls this. */
    public static String caller() {
        return new Throwable().getStackTrace()[1].toString();
    }

    private static String outcome(String name, ClassLoader loader) throws ReflectiveOperationException {
        try {
            return String.valueOf(loader.loadClass(name).getMethod("run").invoke(null));
        } catch (InvocationTargetException thrown) {
            Throwable cause = thrown.getCause();
            return cause instanceof Error ? describe(cause) : cause.getClass().getSimpleName();
        } catch (LinkageError error) {
            return describe(error);
        }
    }

    private static String describe(Throwable error) {
        return error.toString().replace('\n', ' ');
    }
}
