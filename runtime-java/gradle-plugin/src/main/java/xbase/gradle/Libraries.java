package xbase.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** A source set's libraries, divided between the module path and the class path. */
final class Libraries {
    final List<File> modulePath = new ArrayList<>();
    final List<File> classPath = new ArrayList<>();

    Libraries(Iterable<File> entries, boolean useModulePath) {
        for (File entry : entries) {
            // Gradle gives a module the other projects as jars, so a folder holds classes of its own project.
            boolean isModule = useModulePath && entry.getName().endsWith(".jar");
            (isModule ? modulePath : classPath).add(entry);
        }
    }
}
