package xbase.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.model.Build;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/** What the goals share that compile a folder of Xbase into the same classes as its neighbouring Java. */
abstract class BuildMojo extends XbaseMojo {
    /** Whether the dependencies are modules, of which sources may use only the exported packages. */
    @Parameter(property = "xbase.useModulePath", defaultValue = "false")
    private boolean useModulePath;

    /** Whether to compile the {@code .xtend} files of the source roots, {@code src/main/xtend} and its test twin. */
    @Parameter(property = "xbase.xtend", defaultValue = "false")
    boolean xtend;

    /** Classes go through a folder of their own, which tells the next build which of the module's classes are ours. */
    final void build(SourceSet sources) throws IOException, MojoExecutionException, MojoFailureException {
        Path target = Paths.get(project.getBuild().getDirectory());
        Path staging = target.resolve(sources.stagingName).resolve(execution.getExecutionId());
        Classes previous = Classes.in(staging);
        previous.removeFrom(sources.output);
        previous.removeFrom(staging);

        boolean isBeforeJava = runsBefore(sources.javaPhase);
        List<File> inputs = withSources(sources.xbaseFolder);
        if (xtend) inputs.addAll(takeOverXtend(sources));
        List<String> modulePath = new ArrayList<>();
        List<String> classPath = new ArrayList<>();
        for (String library : isBeforeJava ? sources.libraries() : sources.classPath) {
            (isModule(library) ? modulePath : classPath).add(library);
        }
        new SettingsFile(this, sources).withXtend(xtend).write(classPath, modulePath);
        if (!inputs.isEmpty()) {
            List<String> flags = pathFlags("--module-path", modulePath);
            flags.addAll(pathFlags("--class-path", classPath));
            // The Java sources stand in for their classes.
            if (isBeforeJava) flags.addAll(pathFlags("--source-path", sources.roots));
            flags.add("--output=" + staging);
            runXbase("build", inputs, flags);
        }

        Classes current = Classes.in(staging);
        if (!isBeforeJava) refuseDuplicates(current, sources.roots);
        if (current.hasSameContents(previous)) {
            // With their old times, so that nothing that depends on them is rebuilt.
            current = previous;
            current.writeTo(staging);
        } else if (isBeforeJava) {
            new JavaCompilerState(target, javaGoal()).outdate(current.paths());
        }
        current.writeTo(sources.output);
        getLog().info("Wrote " + current.count() + " Xbase class files to " + sources.output);
    }

    private List<File> takeOverXtend(SourceSet sources) throws IOException {
        XtendSources.dropGeneratedJava(sources, getLog());
        String usual = sources.xtendFolder.getPath();
        if (sources.xtendFolder.isDirectory() && !sources.roots.contains(usual)) sources.roots.add(usual);
        return XtendSources.in(sources.roots);
    }

    private boolean isModule(String library) {
        Build build = project.getBuild();
        boolean isOwn = library.equals(build.getOutputDirectory()) || library.equals(build.getTestOutputDirectory());
        // On a module path, a folder without a descriptor would stand for the jars in it.
        return useModulePath && !isOwn && (library.endsWith(".jar") || new File(library, "module-info.class").exists());
    }

    /** After Java, the compiler cannot tell a class of the module's Java from one that it may replace. */
    private static void refuseDuplicates(Classes classes, List<String> javaFolders) throws MojoFailureException {
        for (Path path : classes.paths()) {
            for (String folder : javaFolders) {
                Path source = Paths.get(folder, path.toString().replaceFirst("\\.class$", ".java"));
                if (Files.exists(source)) throw new MojoFailureException("Xbase also declares the class of " + source);
            }
        }
    }
}
