package xbase.gradle;

import java.io.IOException;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;
import xbase.compiler.EditorSettings;

/**
 * Tells the language server how a source set is compiled.
 *
 * <p>Its one input is the file's text. So it waits for nothing to be built, and serves a project that does not compile.
 */
@DisableCachingByDefault(because = "It writes absolute paths")
public abstract class XbaseEditorSettings extends DefaultTask {
    /** The folders of the {@code .xbase} files. */
    @Internal
    public abstract ConfigurableFileCollection getSourceFolders();

    /** The folders of the {@code .xtend} files. */
    @Internal
    public abstract ConfigurableFileCollection getXtendFolders();

    /** The folders of the Java sources. */
    @Internal
    public abstract ConfigurableFileCollection getJavaFolders();

    /** The libraries. */
    @Internal
    public abstract ConfigurableFileCollection getClasspath();

    /** The class folders and the jar by which other source sets depend on this one. */
    @Internal
    public abstract ConfigurableFileCollection getProducts();

    /** See {@link XbaseExtension#getUseModulePath}. */
    @Internal
    public abstract Property<Boolean> getUseModulePath();

    /** The JDK to compile against. */
    @Internal
    public abstract Property<Jdk> getJdk();

    /** See {@link XbaseExtension#getRelease}. */
    @Internal
    public abstract Property<Integer> getRelease();

    /** See {@link XbaseExtension#getEncoding}. */
    @Internal
    public abstract Property<String> getEncoding();

    /** See {@link XbaseExtension#getStrictNull}. */
    @Internal
    public abstract Property<Boolean> getStrictNull();

    /** Where the settings go. */
    @OutputFile
    public abstract RegularFileProperty getFile();

    /** What the file is to hold. */
    @Input
    protected String getText() {
        return settings().toString();
    }

    /** Writes the file. */
    @TaskAction
    public void write() throws IOException {
        settings().write(getFile().get().getAsFile().toPath());
    }

    private EditorSettings settings() {
        Libraries libraries = new Libraries(getClasspath(), getUseModulePath().get());
        return new EditorSettings()
                .sources(getSourceFolders())
                .xtendSources(getXtendFolders())
                .sourcePath(getJavaFolders())
                .classPath(libraries.classPath)
                .modulePath(libraries.modulePath)
                .outputs(getProducts())
                .jdk(getJdk().get().getHome().getPath())
                .release(getRelease().map(String::valueOf).getOrNull())
                .strictNull(getStrictNull().getOrElse(false))
                .encoding(getEncoding().getOrNull());
    }
}
