package xbase.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs the {@code test} blocks of the module's Xbase. */
@Mojo(
        name = "test",
        defaultPhase = LifecyclePhase.TEST,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class TestMojo extends XbaseMojo {
    /** The folder of further {@code .xbase} files that only tests see. */
    @Parameter(defaultValue = "${project.basedir}/src/test/xbase")
    private File testSourceDirectory;

    /** Where the results go, as JUnit XML. */
    @Parameter(defaultValue = "${project.build.directory}/surefire-reports/TEST-xbase.xml")
    private File report;

    /** Whether to run no tests. */
    @Parameter(property = "skipTests", defaultValue = "false")
    private boolean skipTests;

    @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
    private boolean skipAllTests;

    /** Whether the build goes on after a test has failed. */
    @Parameter(property = "maven.test.failure.ignore", defaultValue = "false")
    private boolean testFailureIgnore;

    /** For Maven. */
    public TestMojo() {}

    @Override
    void run() throws IOException, DependencyResolutionRequiredException, MojoExecutionException, MojoFailureException {
        List<File> folders = withSources(sourceDirectory, testSourceDirectory);
        if (skipTests || skipAllTests || folders.isEmpty()) return;
        Files.deleteIfExists(report.toPath());
        try {
            runXbase("test", folders, project.getTestClasspathElements(), "--junit=" + report);
        } catch (MojoFailureException failure) {
            // Without a report, the sources did not compile.
            if (!testFailureIgnore || !report.exists()) throw failure;
        }
    }
}
