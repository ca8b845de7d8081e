package xbase.gradle;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.ProjectLayout;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Nested;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SkipWhenEmpty;
import org.gradle.work.DisableCachingByDefault;

/** What the tasks share that run the compiler. No input depends on where the project lies. */
@DisableCachingByDefault(because = "It is abstract")
public abstract class XbaseTask extends DefaultTask {
    /** The source files. */
    @InputFiles
    @SkipWhenEmpty
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract ConfigurableFileCollection getSources();

    /** The libraries. Not a {@code CompileClasspath}, which ignores manifests and other things that Xbase reads. */
    @Classpath
    public abstract ConfigurableFileCollection getClasspath();

    /** The JDK to compile against, and to run tests on. */
    @Nested
    public abstract Property<Jdk> getJdk();

    /** See {@link XbaseExtension#getRelease}. */
    @Input
    @Optional
    public abstract Property<Integer> getRelease();

    /** See {@link XbaseExtension#getEncoding}. */
    @Input
    @Optional
    public abstract Property<String> getEncoding();

    /** See {@link XbaseExtension#getDenyWarnings}. */
    @Input
    public abstract Property<Boolean> getDenyWarnings();

    /** See {@link XbaseExtension#getAllowWarnings}. */
    @Input
    @Optional
    public abstract Property<String> getAllowWarnings();

    /** See {@link XbaseExtension#getStrictNull}. */
    @Input
    @Optional
    public abstract Property<Boolean> getStrictNull();

    /** See {@link XbaseExtension#getExecutable}. */
    @Internal("The file that it names is an input")
    public abstract Property<String> getExecutable();

    /** See {@link XbaseExtension#getCompiler}. */
    @Internal("Both builds give the same bytes")
    public abstract Property<String> getCompiler();

    /** The file of the executable, if one is named. The plugin's own compiler is part of the task's class path. */
    @InputFiles
    @PathSensitive(PathSensitivity.NONE)
    protected List<File> getExecutableFile() {
        return command().executableFile();
    }

    /** So that an executable that is not found gives an error, and not the cached work of the plugin's compiler. */
    @Input
    protected boolean isExecutableNamed() {
        return !getExecutable().getOrElse("").isEmpty();
    }

    @Inject
    protected abstract ProjectLayout getLayout();

    /** Returns whether the subcommand succeeded. What it prints goes to {@code output}, a line at a time. */
    final boolean runXbase(String subcommand, List<String> flags, Consumer<String> output) throws IOException {
        List<String> arguments = new ArrayList<>();
        // In an order that does not depend on the file system.
        for (File source : new TreeSet<>(getSources().getAsFileTree().getFiles())) arguments.add(source.getPath());
        arguments.add("--jdk=" + getJdk().get().getHome());
        if (getRelease().isPresent()) arguments.add("--release=" + getRelease().get());
        if (getEncoding().isPresent()) arguments.add("--encoding=" + getEncoding().get());
        if (getDenyWarnings().get()) arguments.add("--deny-warnings");
        if (getStrictNull().getOrElse(false)) arguments.add("--strict-null");
        if (getAllowWarnings().isPresent()) arguments.add("--allow=" + getAllowWarnings().get());
        // Without a class path, the compiler would resolve the //DEPS lines of scripts.
        arguments.add("--class-path=");
        arguments.addAll(flags);

        File argumentFile = new File(getTemporaryDir(), "arguments");
        getLogger().info("Running xbase {} @{}", subcommand, argumentFile);
        return command().run(subcommand, arguments, argumentFile.toPath(), output);
    }

    /** Leaves out what is absent, as the classes of a source set without Java are. */
    static List<String> pathFlags(String flag, Iterable<File> entries) {
        List<String> flags = new ArrayList<>();
        for (File entry : entries) {
            if (entry.exists()) flags.add(flag + "=" + entry);
        }
        return flags;
    }

    private Command command() {
        File directory = getLayout().getProjectDirectory().getAsFile();
        return new Command(isExecutableNamed() ? getExecutable().get() : null, getCompiler().getOrNull(), directory);
    }
}
