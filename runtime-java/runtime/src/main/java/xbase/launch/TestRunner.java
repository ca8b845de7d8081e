package xbase.launch;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs tests for {@code xbase test}.
 *
 * <p>Standard input has a line for each test: its class, a slash and its method. After each test, one line of standard
 * output ends in the marker and the fields of its result, which tabs separate: the nanoseconds that it took and, if it
 * failed, the class of the exception, its description, and the class and line of each frame.
 */
final class TestRunner {
    private TestRunner() {}

    /** Takes the marker. */
    public static void main(String[] arguments) throws IOException {
        PrintStream results = System.out;
        for (String test : readTests()) {
            long start = System.nanoTime();
            Throwable failure = run(test.substring(0, test.indexOf('/')), test.substring(test.indexOf('/') + 1));
            StringBuilder result = new StringBuilder(arguments[0]).append(System.nanoTime() - start);
            if (failure != null) {
                for (String field : fieldsOf(failure)) result.append('\t').append(escape(field));
            }
            // An interrupt that a test left behind would fail the next one.
            Thread.interrupted();
            System.out.flush();
            byte[] line = result.append('\n').toString().getBytes(StandardCharsets.UTF_8);
            results.write(line, 0, line.length);
            results.flush();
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
            Launcher.load(className).getMethod(method).invoke(null);
            return null;
        } catch (InvocationTargetException wrapper) {
            return wrapper.getCause();
        } catch (Throwable failure) {
            return failure;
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

    private static String escape(String field) {
        return field.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n").replace("\r", "\\r");
    }
}
