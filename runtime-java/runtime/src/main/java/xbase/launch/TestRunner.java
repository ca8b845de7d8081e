package xbase.launch;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs tests for {@code xbase test}.
 *
 * <p>Standard input has a line for each test: its class, a slash and its method. The reply for each has the
 * nanoseconds that it took and, if it failed, the class of the exception, its description, and the class and line of
 * each frame.
 */
final class TestRunner {
    private TestRunner() {}

    public static void main(String[] arguments) throws IOException {
        Replies replies = new Replies();
        for (String test : readTests()) {
            long start = System.nanoTime();
            Throwable failure = run(test.substring(0, test.indexOf('/')), test.substring(test.indexOf('/') + 1));
            List<String> reply = new ArrayList<>(Arrays.asList(Long.toString(System.nanoTime() - start)));
            if (failure != null) reply.addAll(fieldsOf(failure));
            // An interrupt that a test left behind would fail the next one.
            Thread.interrupted();
            replies.send(reply);
        }
        // Threads that the tests started must not keep the command waiting.
        System.exit(0);
    }

    /** All at once, so that a test that reads standard input finds it at its end. */
    private static List<String> readTests() throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        List<String> tests = new ArrayList<>();
        for (String line = input.readLine(); line != null; line = input.readLine()) tests.add(line);
        return tests;
    }

    private static Throwable run(String className, String method) {
        try {
            find(className, method).invoke(null);
            return null;
        } catch (InvocationTargetException wrapper) {
            return wrapper.getCause();
        } catch (Throwable failure) {
            return failure;
        }
    }

    /** With {@code --separate-tests}, the method is in a class beside that of its file. */
    private static Method find(String className, String method) throws Throwable {
        try {
            return Launcher.load(className).getMethod(method);
        } catch (NoSuchMethodException separated) {
            return Launcher.load(className + "-tests").getMethod(method);
        }
    }

    private static List<String> fieldsOf(Throwable failure) {
        boolean speaksForItself = failure instanceof AssertionError && failure.getMessage() != null;
        String description = speaksForItself ? failure.getMessage() : ShortTrace.of(failure);
        String type = speaksForItself ? AssertionError.class.getName() : failure.getClass().getName();
        List<String> fields = new ArrayList<>(Arrays.asList(type, description));
        for (StackTraceElement frame : failure.getStackTrace()) {
            fields.add(frame.getClassName() + "/" + frame.getLineNumber());
        }
        return fields;
    }
}
