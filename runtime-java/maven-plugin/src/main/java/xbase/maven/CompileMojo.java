package xbase.maven;

import java.io.IOException;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Compiles Xbase into the module's classes: before its Java, or in the phase {@code compile} after it. */
@Mojo(
        name = "compile",
        defaultPhase = LifecyclePhase.PROCESS_RESOURCES,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class CompileMojo extends BuildMojo {
    /** For Maven. */
    public CompileMojo() {}

    @Override
    void run() throws IOException, DependencyResolutionRequiredException, MojoExecutionException, MojoFailureException {
        build(SourceSet.main(project, sourceDirectory));
        // The sources jar holds every source root.
        if (sourceDirectory.isDirectory()) project.addCompileSourceRoot(sourceDirectory.getPath());
        if (sourceDirectory.isDirectory() || xtend) JavadocClassPath.extendFor(project, session.getRequest());
    }

    @Override
    String javaGoal() {
        return "compile";
    }
}
