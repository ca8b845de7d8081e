package xbase.launch;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

/**
 * Starts a script for {@code xbase run} and {@code xbase eval}, and shortens the trace of an uncaught exception.
 *
 * <p>It has no lambdas, because every class that it loaded would delay the start.
 */
final class Launcher implements Thread.UncaughtExceptionHandler {
    Launcher() {}

    /** Takes {@code main}, {@code main-escaped} or {@code print}, the script's class, and the script's arguments. */
    public static void main(String[] arguments) throws Throwable {
        Thread.setDefaultUncaughtExceptionHandler(new Launcher());
        Class<?> script = load(unescape(arguments[1]), Launcher.class.getClassLoader());
        try {
            if (!arguments[0].equals("print")) {
                String[] rest = new String[arguments.length - 2];
                System.arraycopy(arguments, 2, rest, 0, rest.length);
                if (arguments[0].equals("main-escaped")) {
                    for (int index = 0; index < rest.length; index++) rest[index] = unescape(rest[index]);
                }
                Method main = script.getMethod("main", String[].class);
                // As for java itself, the class need not be public.
                main.setAccessible(true);
                main.invoke(null, (Object) rest);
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
    static Class<?> load(String name, ClassLoader loader) throws Throwable {
        try {
            return Class.forName(name, true, loader);
        } catch (ExceptionInInitializerError wrapper) {
            throw wrapper.getCause() == null ? wrapper : wrapper.getCause();
        }
    }

    @Override
    public void uncaughtException(Thread thread, Throwable exception) {
        System.out.flush();
        System.err.print("Exception in thread \"" + thread.getName() + "\" " + ShortTrace.of(exception));
    }

    /** A semicolon and four hexadecimal digits stand for a character, which the locale may be unable to pass. */
    private static String unescape(String escaped) {
        StringBuilder text = new StringBuilder();
        int done = 0;
        for (int at = escaped.indexOf(';'); at >= 0; at = escaped.indexOf(';', done)) {
            text.append(escaped, done, at).append((char) Integer.parseInt(escaped.substring(at + 1, at + 5), 16));
            done = at + 5;
        }
        return text.append(escaped, done, escaped.length()).toString();
    }
}
