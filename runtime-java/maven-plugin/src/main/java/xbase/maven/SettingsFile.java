package xbase.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.maven.model.Build;
import org.apache.maven.project.MavenProject;
import xbase.compiler.EditorSettings;

/** Tells the language server how a source set is compiled. */
final class SettingsFile {
    private final MavenProject project;
    private final SourceSet sources;
    private final EditorSettings settings;
    private final Path file;

    SettingsFile(XbaseMojo goal, SourceSet sources) {
        this.sources = sources;
        project = goal.project;
        Build build = project.getBuild();
        File jar = new File(build.getDirectory(), build.getFinalName() + (sources.isTest ? "-tests.jar" : ".jar"));
        settings = new EditorSettings()
                .sources(Collections.singleton(sources.xbaseFolder))
                .sourcePath(sources.roots)
                .outputs(Arrays.asList(sources.output, jar))
                .jdk(goal.jdk())
                .release(goal.release())
                .strictNull(goal.strictNull)
                .encoding(goal.encoding);

        // A further execution has a folder of its own, and must not replace the settings of the usual one.
        String name = sources.isTest ? "test" : "main";
        File folder = sources.xbaseFolder;
        boolean isUsual = folder.equals(new File(project.getBasedir(), "src/" + name + "/xbase"));
        String suffix = isUsual ? "" : "-" + Integer.toHexString(folder.hashCode());
        file = EditorSettings.file(Paths.get(build.getDirectory()), name + suffix);
    }

    SettingsFile withXtend(boolean isOn) {
        List<Object> folders = new ArrayList<>(sources.roots);
        if (!folders.contains(sources.xtendFolder.getPath())) folders.add(sources.xtendFolder);
        settings.xtendSources(isOn ? folders : null);
        return this;
    }

    /** Whether an earlier goal of this build has written it. */
    boolean isWritten() {
        return project.getContextValue(file.toString()) != null;
    }

    void write(List<String> classPath, List<String> modulePath) throws IOException {
        settings.classPath(classPath).modulePath(modulePath).write(file);
        project.setContextValue(file.toString(), true);
    }
}
