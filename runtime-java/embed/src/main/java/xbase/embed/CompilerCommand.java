package xbase.embed;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;

/** Starts {@code xbase serve}: from the artifact {@code xbase-compiler} where that is present, or else as a command. */
final class CompilerCommand {
    private static final Method LAUNCHER = findLauncher();

    private CompilerCommand() {}

    static Process start() {
        String jdk = System.getProperty("java.home");
        if (usesLauncher()) return launch(Arrays.asList("serve", "--jdk", jdk));

        String choice = choice();
        if (!choice.isEmpty() && !choice.equals("native")) {
            String advice = "Without the artifact xbase:xbase-compiler, it can only be native";
            throw new CompilerUnavailableException("xbase.compiler is '" + choice + "'. " + advice, null);
        }
        try {
            return new ProcessBuilder(executable(), "serve", "--jdk", jdk).redirectErrorStream(true).start();
        } catch (IOException failure) {
            String advice = "Put xbase on the PATH, name it in the system property xbase.executable, "
                    + "or leave that unset and depend on xbase:xbase-compiler";
            throw new CompilerUnavailableException("Cannot start " + executable() + ". " + advice, failure);
        }
    }

    /** The subject of a message. */
    static String describe() {
        return usesLauncher() ? "The compiler" : "The compiler " + executable();
    }

    /** A named command is started here, so that its complaints come in place of its greeting. */
    private static boolean usesLauncher() {
        return LAUNCHER != null && (System.getProperty("xbase.executable", "").isEmpty() || !choice().isEmpty());
    }

    private static String executable() {
        return System.getProperty("xbase.executable", "xbase");
    }

    private static String choice() {
        return System.getProperty("xbase.compiler", "");
    }

    private static Process launch(List<String> arguments) {
        try {
            return (Process) LAUNCHER.invoke(null, arguments, Paths.get(""));
        } catch (InvocationTargetException failure) {
            throw new CompilerUnavailableException(failure.getCause().getMessage(), failure.getCause());
        } catch (IllegalAccessException failure) {
            throw new CompilerUnavailableException("Cannot use xbase:xbase-compiler", failure);
        }
    }

    private static Method findLauncher() {
        try {
            return Class.forName("xbase.compiler.Launcher").getMethod("start", List.class, Path.class);
        } catch (ReflectiveOperationException absent) {
            return null;
        }
    }
}
