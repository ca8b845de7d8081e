package xbase.maven;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The files of a folder as they were at one moment, by their relative paths. */
final class Classes {
    private final Map<Path, ByteBuffer> contents = new HashMap<>();
    private final Map<Path, FileTime> times = new HashMap<>();

    static Classes in(Path folder) throws IOException {
        Classes classes = new Classes();
        if (!Files.isDirectory(folder)) return classes;
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toArray(Path[]::new)) {
                classes.contents.put(folder.relativize(file), read(file));
                classes.times.put(folder.relativize(file), Files.getLastModifiedTime(file));
            }
        }
        return classes;
    }

    int count() {
        return contents.size();
    }

    Set<Path> paths() {
        return contents.keySet();
    }

    boolean hasSameContents(Classes other) {
        return contents.equals(other.contents);
    }

    void writeTo(Path folder) throws IOException {
        for (Path path : contents.keySet()) {
            Path file = folder.resolve(path);
            Files.createDirectories(file.getParent());
            Files.setLastModifiedTime(Files.write(file, contents.get(path).array()), times.get(path));
        }
    }

    /** A file that has been replaced since, as when a class is now written in Java, stays. */
    void removeFrom(Path folder) throws IOException {
        for (Path path : contents.keySet()) {
            Path file = folder.resolve(path);
            if (Files.isRegularFile(file) && read(file).equals(contents.get(path))) Files.delete(file);
        }
    }

    private static ByteBuffer read(Path file) throws IOException {
        return ByteBuffer.wrap(Files.readAllBytes(file));
    }
}
