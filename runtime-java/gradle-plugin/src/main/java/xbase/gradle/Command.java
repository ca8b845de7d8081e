package xbase.gradle;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.gradle.api.GradleException;
import xbase.compiler.ArgumentFile;
import xbase.compiler.LaunchException;
import xbase.compiler.Launcher;

/** The {@code xbase} command of one project. A daemon serves many builds, so its system properties play no part. */
final class Command {
    private static final boolean CONSOLE_DRAWS_BOXES = consoleCharset().newEncoder().canEncode("╭│╰");

    private final String executable;
    private final String compiler;
    private final File directory;

    /** The executable and the compiler may be null. */
    Command(String executable, String compiler, File directory) {
        this.executable = executable;
        this.compiler = compiler;
        this.directory = directory;
    }

    /** Returns whether the subcommand succeeded. */
    boolean run(String subcommand, List<String> arguments, Path argumentFile, Consumer<String> output)
            throws IOException {
        List<String> command = Arrays.asList(subcommand, ArgumentFile.write(argumentFile, arguments));
        String program = executableFile().stream().map(File::getPath).findFirst().orElse(executable);
        Consumer<String> lines = line -> output.accept(printable(line));
        try {
            return Launcher.run(command, directory.toPath(), program, compiler, lines) == 0;
        } catch (LaunchException failure) {
            throw new GradleException(failure.getMessage(), failure);
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
            throw new GradleException("Interrupted while xbase was running", interruption);
        }
    }

    /** Empty unless an executable is named and found. A relative path starts at the project's folder. */
    List<File> executableFile() {
        if (executable == null) return Collections.emptyList();
        for (File place : places()) {
            for (File file : Arrays.asList(place, new File(place + ".exe"))) {
                if (file.isFile() && file.canExecute()) return Collections.singletonList(file);
            }
        }
        return Collections.emptyList();
    }

    private List<File> places() {
        if (new File(executable).getParent() != null) {
            return Collections.singletonList(directory.toPath().resolve(executable).toFile());
        }
        List<File> places = new ArrayList<>();
        String path = System.getenv("PATH");
        if (path == null) return places;
        for (String folder : path.split(File.pathSeparator)) {
            places.add(directory.toPath().resolve(folder).resolve(executable).toFile());
        }
        return places;
    }

    /** Messages frame the source with box-drawing characters, which other consoles would show as question marks. */
    private static String printable(String line) {
        if (CONSOLE_DRAWS_BOXES) return line;
        return line.replace('─', '-').replace('│', '|').replaceAll("[\\u2500-\\u257F]", "+");
    }

    private static Charset consoleCharset() {
        try {
            return Charset.forName(System.getProperty("native.encoding"));
        } catch (IllegalArgumentException absentOrUnknown) {
            return Charset.defaultCharset();
        }
    }
}
