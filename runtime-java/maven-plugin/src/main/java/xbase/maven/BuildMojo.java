package xbase.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Compiles Xbase into the module's classes: before its Java, or in the phase {@code compile} after it. */
@Mojo(
        name = "compile",
        defaultPhase = LifecyclePhase.PROCESS_RESOURCES,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class CompileMojo extends XbaseMojo {
    private static final List<String> PHASES_BEFORE_JAVA = Arrays.asList(
            "validate", "initialize", "generate-sources", "process-sources", "generate-resources", "process-resources");

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    private MojoExecution execution;

    /** For Maven. */
    public CompileMojo() {}

    /** Classes go through a folder of their own, which tells the next build which of the module's classes are ours. */
    @Override
    void run() throws IOException, DependencyResolutionRequiredException, MojoExecutionException, MojoFailureException {
        Path staging = Paths.get(project.getBuild().getDirectory(), "xbase", execution.getExecutionId());
        Path output = Paths.get(project.getBuild().getOutputDirectory());
        Classes previous = Classes.in(staging);
        previous.removeFrom(output);
        previous.removeFrom(staging);

        List<File> folders = withSources(sourceDirectory);
        if (!folders.isEmpty()) runXbase("build", folders, classPath(), "--output=" + staging);

        Classes current = Classes.in(staging);
        if (current.hasSameContents(previous)) {
            // With their old times, so that nothing that depends on them is rebuilt.
            current = previous;
            current.writeTo(staging);
        } else if (runsBeforeJava()) {
            outdateJavaClasses();
        }
        current.writeTo(output);
        getLog().info("Wrote " + current.count() + " Xbase class files to " + output);
    }

    /** Java classes of an earlier build are hidden, or a source could use one and then fail after {@code clean}. */
    private List<String> classPath() throws DependencyResolutionRequiredException {
        List<String> classPath = new ArrayList<>(project.getCompileClasspathElements());
        if (runsBeforeJava()) classPath.remove(project.getBuild().getOutputDirectory());
        return classPath;
    }

    private boolean runsBeforeJava() {
        return PHASES_BEFORE_JAVA.contains(execution.getLifecyclePhase());
    }

    /** The Java compiler's plugin overlooks changes in its output folder. Without this list, it compiles everything. */
    private void outdateJavaClasses() throws IOException {
        String sourceList = "maven-status/maven-compiler-plugin/compile/default-compile/inputFiles.lst";
        Files.deleteIfExists(Paths.get(project.getBuild().getDirectory(), sourceList));
    }
}
