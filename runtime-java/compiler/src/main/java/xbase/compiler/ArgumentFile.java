package xbase.compiler;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Arguments in a file. A long class path would not fit a command line, which on Windows has 32,767 characters. */
public final class ArgumentFile {
    private ArgumentFile() {}

    /** Writes the file and its folders, and returns the one argument that stands for all of them. */
    public static String write(Path file, List<String> arguments) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String argument : arguments) lines.add('"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"');
        Path absolute = file.toAbsolutePath();
        Files.createDirectories(absolute.getParent());
        return "@" + Files.write(absolute, lines);
    }
}
