package xbase.maven;

import java.io.File;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.model.Build;
import org.apache.maven.project.MavenProject;

/** The main sources of a module, or those of its tests. */
final class SourceSet {
    final boolean isTest;
    final File xbaseFolder;
    final File xtendFolder;
    /** The project's own list, so a change also reaches the Java compiler. */
    final List<String> roots;
    final List<String> classPath;
    final Path output;
    /** The folder under {@code target} that keeps a copy of the Xbase classes. */
    final String stagingName;
    /** When Java is compiled. */
    final String javaPhase;

    private SourceSet(MavenProject project, File xbaseFolder, boolean isTest)
            throws DependencyResolutionRequiredException {
        this.isTest = isTest;
        this.xbaseFolder = xbaseFolder;
        xtendFolder = new File(project.getBasedir(), isTest ? "src/test/xtend" : "src/main/xtend");
        roots = isTest ? project.getTestCompileSourceRoots() : project.getCompileSourceRoots();
        classPath = isTest ? project.getTestClasspathElements() : project.getCompileClasspathElements();
        Build build = project.getBuild();
        output = Paths.get(isTest ? build.getTestOutputDirectory() : build.getOutputDirectory());
        stagingName = isTest ? "xbase-test" : "xbase";
        javaPhase = isTest ? "test-compile" : "compile";
    }

    /** Without its own classes, which are absent after {@code clean} and may be stale otherwise. */
    List<String> libraries() {
        List<String> libraries = new ArrayList<>(classPath);
        libraries.remove(output.toString());
        return libraries;
    }

    static SourceSet main(MavenProject project, File xbaseFolder) throws DependencyResolutionRequiredException {
        return new SourceSet(project, xbaseFolder, false);
    }

    static SourceSet test(MavenProject project, File xbaseFolder) throws DependencyResolutionRequiredException {
        return new SourceSet(project, xbaseFolder, true);
    }
}
