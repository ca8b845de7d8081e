package xbase.gradle;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import javax.inject.Inject;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.FileSystemOperations;
import org.gradle.api.file.FileTree;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;

/** Compiles Xbase sources to a folder of classes. */
@CacheableTask
public abstract class XbaseCompile extends XbaseTask {
    /** The folders of the Java sources that are compiled afterwards, and give their declarations. */
    @Internal("The Java files in them are inputs")
    public abstract ConfigurableFileCollection getJavaSourcePath();

    /** See {@link XbaseExtension#getUseModulePath}. */
    @Input
    public abstract Property<Boolean> getUseModulePath();

    /** The folder of the classes. */
    @OutputDirectory
    public abstract DirectoryProperty getDestinationDirectory();

    /** What the compiler may read of the source path. */
    @InputFiles
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.RELATIVE)
    protected FileTree getJavaSources() {
        return getJavaSourcePath().getAsFileTree().matching(filter -> filter.include("**/*.java"));
    }

    @Inject
    protected abstract FileSystemOperations getFileSystem();

    /** Compiles all sources, so that no class of a deleted one stays. */
    @TaskAction
    public void compile() throws IOException {
        File destination = getDestinationDirectory().get().getAsFile();
        getFileSystem().delete(deletion -> deletion.delete(destination));

        Libraries libraries = new Libraries(getClasspath(), getUseModulePath().get());
        List<String> flags = pathFlags("--module-path", libraries.modulePath);
        flags.addAll(pathFlags("--class-path", libraries.classPath));
        flags.addAll(pathFlags("--source-path", getJavaSourcePath()));
        flags.add("--output=" + destination);
        StringJoiner messages = new StringJoiner(System.lineSeparator());
        if (!runXbase("build", flags, messages::add)) {
            throw new GradleException("Xbase compilation failed." + System.lineSeparator() + messages);
        }
        if (messages.length() > 0) getLogger().warn(messages.toString());
    }
}
