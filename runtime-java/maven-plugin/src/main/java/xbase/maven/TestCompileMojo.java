package xbase.maven;

import java.io.File;
import java.io.IOException;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Compiles Xbase into the module's test classes, where Surefire finds those for JUnit. */
@Mojo(
        name = "testCompile",
        defaultPhase = LifecyclePhase.PROCESS_TEST_RESOURCES,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class TestCompileMojo extends BuildMojo {
    /** The folder of the {@code .xbase} files that only tests see. */
    @Parameter(defaultValue = "${project.basedir}/src/test/xbase")
    private File testSourceDirectory;

    @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
    private boolean skipAllTests;

    /** For Maven. */
    public TestCompileMojo() {}

    @Override
    void run() throws IOException, DependencyResolutionRequiredException, MojoExecutionException, MojoFailureException {
        if (!skipAllTests) build(SourceSet.test(project, testSourceDirectory));
        if (testSourceDirectory.isDirectory()) project.addTestCompileSourceRoot(testSourceDirectory.getPath());
    }

    @Override
    String javaGoal() {
        return "testCompile";
    }
}
