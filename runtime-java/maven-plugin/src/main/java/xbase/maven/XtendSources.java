package xbase.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugin.logging.Log;

/** The {@code .xtend} files of a source set, where Eclipse's plugin would look for them. */
final class XtendSources {
    private XtendSources() {}

    /** Java that Eclipse Xtend has left behind would declare every class a second time. */
    static void dropGeneratedJava(SourceSet sources, Log log) {
        for (String root : new ArrayList<>(sources.roots)) {
            Path folder = Paths.get(root);
            if (folder.endsWith("xtend-gen") || folder.endsWith("generated-sources/xtend")) {
                sources.roots.remove(root);
                if (Files.isDirectory(folder)) log.info("Leaving out the Java that Eclipse Xtend wrote to " + root);
            }
        }
    }

    /** By name, since a folder would also stand for its {@code .xbase} files. */
    static List<File> in(List<String> roots) throws IOException {
        List<File> found = new ArrayList<>();
        for (String root : roots) {
            if (!new File(root).isDirectory()) continue;
            try (Stream<Path> files = Files.walk(Paths.get(root), FileVisitOption.FOLLOW_LINKS)) {
                files.filter(XtendSources::isSource).sorted().forEach(file -> found.add(file.toFile()));
            }
        }
        return found;
    }

    private static boolean isSource(Path file) {
        String name = file.getFileName().toString();
        return name.endsWith(".xtend") && !name.startsWith(".") && Files.isRegularFile(file);
    }
}
