package xbase.runtime;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * Starts a script for {@code xbase run} and {@code xbase eval}, and shortens the trace of an uncaught exception.
 *
 * <p>It is one class without lambdas, because every class that it loaded would delay the start.
 */
final class Launcher implements Thread.UncaughtExceptionHandler {
    /** How many frames of Java code are shown at the top of a trace. Below them, only Xbase frames are. */
    private static final int JAVA_FRAMES = 3;
    private static final int MOST_FRAMES = 16;

    private Launcher() {}

    /** Takes {@code main} or {@code print}, the script's class, and the script's arguments. */
    public static void main(String[] arguments) throws Throwable {
        Thread.setDefaultUncaughtExceptionHandler(new Launcher());
        Class<?> script = load(unescape(arguments[1]));
        try {
            if (arguments[0].equals("main")) {
                String[] rest = new String[arguments.length - 2];
                System.arraycopy(arguments, 2, rest, 0, rest.length);
                script.getMethod("main", String[].class).invoke(null, (Object) rest);
            } else {
                Method run = script.getMethod("run");
                Object value = run.invoke(null);
                if (run.getReturnType() != void.class) System.out.println(value);
            }
        } catch (InvocationTargetException wrapper) {
            throw wrapper.getCause();
        }
    }

    /** What a {@code static val} throws is shown like any other failure of the script. */
    private static Class<?> load(String name) throws Throwable {
        try {
            return Class.forName(name);
        } catch (ExceptionInInitializerError wrapper) {
            throw wrapper.getCause() == null ? wrapper : wrapper.getCause();
        }
    }

    @Override
    public void uncaughtException(Thread thread, Throwable exception) {
        StringBuilder trace = new StringBuilder("Exception in thread \"").append(thread.getName()).append("\" ");
        describe(exception, trace, Collections.newSetFromMap(new IdentityHashMap<Throwable, Boolean>()));
        System.out.flush();
        System.err.print(trace);
    }

    private static void describe(Throwable exception, StringBuilder trace, Set<Throwable> described) {
        while (true) {
            trace.append(exception).append(System.lineSeparator());
            // Causes may form a circle.
            if (!described.add(exception)) return;
            listFrames(withoutLauncher(exception.getStackTrace()), trace);
            for (Throwable suppressed : exception.getSuppressed()) {
                describe(suppressed, trace.append("Suppressed: "), described);
            }
            exception = exception.getCause();
            if (exception == null) return;
            trace.append("Caused by: ");
        }
    }

    private static void listFrames(StackTraceElement[] frames, StringBuilder trace) {
        int shown = 0;
        int skipped = 0;
        for (int index = 0; index < frames.length; index++) {
            if (shown < MOST_FRAMES && (index < JAVA_FRAMES || isXbase(frames[index]))) {
                noteSkipped(skipped, trace);
                trace.append("\tat ").append(frames[index]).append(System.lineSeparator());
                shown++;
                skipped = 0;
            } else {
                skipped++;
            }
        }
        noteSkipped(skipped, trace);
    }

    private static void noteSkipped(int count, StringBuilder trace) {
        if (count > 0) trace.append("\t... ").append(count).append(" more").append(System.lineSeparator());
    }

    /** Drops this class, the reflection above it, and the {@code main} that only calls the script's {@code run}. */
    private static StackTraceElement[] withoutLauncher(StackTraceElement[] frames) {
        int length = frames.length;
        if (length == 0 || !frames[length - 1].getClassName().equals(Launcher.class.getName())) return frames;
        while (length > 0 && !isXbase(frames[length - 1])) length--;
        if (length > 1 && frames[length - 1].getMethodName().equals("main")) length--;
        return length == 0 ? frames : Arrays.copyOf(frames, length);
    }

    /** A script's file may have any name. */
    private static boolean isXbase(StackTraceElement frame) {
        return frame.getFileName() != null && !frame.getFileName().endsWith(".java");
    }

    /** A semicolon and four hexadecimal digits stand for a character, which the locale may be unable to pass. */
    private static String unescape(String name) {
        for (int at = name.indexOf(';'); at >= 0; at = name.indexOf(';')) {
            char character = (char) Integer.parseInt(name.substring(at + 1, at + 5), 16);
            name = name.substring(0, at) + character + name.substring(at + 5);
        }
        return name;
    }
}
