package xbase.gradle;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gradle.api.Action;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.javadoc.Javadoc;
import org.gradle.external.javadoc.CoreJavadocOptions;
import org.gradle.process.CommandLineArgumentProvider;

/**
 * Tells javac and Javadoc that the Xbase classes belong to the module, which cannot read the class path.
 *
 * <p>It declares no inputs: the descriptor and the classes already are inputs of their tasks.
 */
final class PatchModule implements CommandLineArgumentProvider, Action<Task> {
    private static final Pattern COMMENT_OR_STRING = Pattern.compile("//.*|/\\*(?s:.*?)\\*/|\"(\\\\.|[^\"\\\\])*\"");
    private static final Pattern HEADER = Pattern.compile("\\bmodule\\s+([^{};()]+)\\{");

    private final FileCollection javaFolders;
    private final FileCollection classes;

    PatchModule(FileCollection javaFolders, FileCollection classes) {
        this.javaFolders = javaFolders;
        this.classes = classes;
    }

    @Override
    public Iterable<String> asArguments() {
        String patch = patch();
        return patch == null ? Collections.emptyList() : Arrays.asList("--patch-module", patch);
    }

    /** Javadoc's task takes no provider of arguments, so this runs just before it. */
    @Override
    public void execute(Task javadoc) {
        String patch = patch();
        CoreJavadocOptions options = (CoreJavadocOptions) ((Javadoc) javadoc).getOptions();
        if (patch != null) options.addStringOption("-patch-module", patch);
    }

    /** Null unless there are both Xbase classes and a module. */
    private String patch() {
        String path = classes.filter(File::exists).getAsPath();
        String module = path.isEmpty() ? null : moduleName();
        return module == null ? null : module + "=" + path;
    }

    /** Null without a descriptor, or with a broken one, which is left to javac. */
    private String moduleName() {
        for (File folder : javaFolders) {
            File descriptor = new File(folder, "module-info.java");
            if (!descriptor.isFile()) continue;
            Matcher header = HEADER.matcher(COMMENT_OR_STRING.matcher(read(descriptor)).replaceAll(" "));
            return header.find() ? header.group(1).replaceAll("\\s", "") : null;
        }
        return null;
    }

    private static String read(File file) {
        try {
            return new String(Files.readAllBytes(file.toPath()), StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
