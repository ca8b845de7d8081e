package xbase.compiler;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Starts the {@code xbase} command. It takes the first that can be had of: an executable that the user names, the
 * native program in this jar, the portable build in this jar, and the {@code xbase} on the {@code PATH}.
 */
public final class Launcher {
    private static final String ADVICE = "Put xbase on the PATH, or name it with -Dxbase.executable=FILE";

    private Launcher() {}

    /** Starts {@code xbase ARGUMENTS}, by the system properties {@code xbase.executable} and {@code xbase.compiler}. */
    public static Process start(List<String> arguments, Path directory) throws LaunchException {
        return start(new ProcessBuilder(), arguments, directory);
    }

    /**
     * Starts {@code xbase ARGUMENTS} with the caller's settings, each of which may be null or empty.
     *
     * @param executable the command, as a path or a name on the {@code PATH}
     * @param compiler {@code native} or {@code portable}, to have that one or none
     */
    public static Process start(List<String> arguments, Path directory, String executable, String compiler)
            throws LaunchException {
        return start(new ProcessBuilder(), arguments, directory, executable, compiler);
    }

    /**
     * Runs {@code xbase ARGUMENTS} without input, and returns its exit status. The settings are those of {@link
     * #start(List, Path, String, String)}.
     *
     * @param lines receives standard output and error a line at a time, though not always on the caller's thread
     */
    public static int run(
            List<String> arguments, Path directory, String executable, String compiler, Consumer<String> lines)
            throws IOException, InterruptedException {
        Process process =
                start(new ProcessBuilder().redirectErrorStream(true), arguments, directory, executable, compiler);
        try {
            process.getOutputStream().close();
            Object turn = new Object();
            // Reading a pipe cannot be interrupted, and waiting for these can.
            Background output = Background.start(() -> readLines(process.getInputStream(), lines, turn));
            Background errors = Background.start(() -> readLines(process.getErrorStream(), lines, turn));
            output.finish();
            errors.finish();
            return process.waitFor();
        } finally {
            process.destroy();
        }
    }

    static Process start(ProcessBuilder streams, List<String> arguments, Path directory) throws LaunchException {
        String executable = System.getProperty("xbase.executable");
        return start(streams, arguments, directory, executable, System.getProperty("xbase.compiler"));
    }

    /** The redirections of {@code streams} hold for a native program only. */
    private static Process start(
            ProcessBuilder streams, List<String> arguments, Path directory, String executable, String compiler)
            throws LaunchException {
        if ("portable".equals(compiler)) return PortableBuild.start(arguments, directory);
        if (isSet(compiler) && !compiler.equals("native")) {
            throw new LaunchException("xbase.compiler is '" + compiler + "', but must be native or portable", null);
        }
        // The JVM's own directory is inherited, since its name may be beyond the JVM's locale.
        if (!directory.toString().isEmpty()) streams.directory(directory.toAbsolutePath().toFile());
        if (isSet(executable)) return execute(streams, executable, arguments);

        String whyNotNative;
        try {
            return execute(streams, NativeProgram.prepare().toString(), arguments);
        } catch (LaunchException failure) {
            if (isSet(compiler)) throw failure;
            whyNotNative = failure.getMessage();
        }
        String whyNotPortable;
        try {
            return PortableBuild.start(arguments, directory);
        } catch (LaunchException failure) {
            whyNotPortable = failure.getMessage();
        }
        try {
            return execute(streams, "xbase", arguments);
        } catch (LaunchException failure) {
            throw new LaunchException(whyNotNative + ". " + whyNotPortable + ". " + ADVICE, failure.getCause());
        }
    }

    private static Process execute(ProcessBuilder streams, String executable, List<String> arguments)
            throws LaunchException {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, executable);
        try {
            return streams.command(command).start();
        } catch (IOException failure) {
            throw new LaunchException("Cannot start " + executable + ". " + ADVICE, failure);
        }
    }

    private static void readLines(InputStream stream, Consumer<String> lines, Object turn) throws IOException {
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(stream, StandardCharsets.UTF_8))) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                synchronized (turn) {
                    lines.accept(line);
                }
            }
        }
    }

    static boolean isSet(String setting) {
        return setting != null && !setting.isEmpty();
    }
}
