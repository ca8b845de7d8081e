package xbase.maven;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What the Java compiler's plugin remembers of the last build. It overlooks changes in its own output folder. */
final class JavaCompilerState {
    private final File[] executions;

    JavaCompilerState(Path target, String goal) {
        File[] found = target.resolve("maven-status/maven-compiler-plugin").resolve(goal).toFile().listFiles();
        executions = found == null ? new File[0] : found;
    }

    /** Makes it compile everything, and spare those of its former classes that are now Xbase's. */
    void outdate(Set<Path> xbaseClasses) throws IOException {
        for (File execution : executions) {
            Files.deleteIfExists(execution.toPath().resolve("inputFiles.lst"));
            Path created = execution.toPath().resolve("createdFiles.lst");
            if (Files.exists(created)) {
                // The list is in the platform's encoding. This one keeps any bytes as they are.
                List<String> lines = Files.readAllLines(created, StandardCharsets.ISO_8859_1);
                lines.removeAll(xbaseClasses.stream().map(JavaCompilerState::asListed).collect(Collectors.toSet()));
                Files.write(created, lines, StandardCharsets.ISO_8859_1);
            }
        }
    }

    private static String asListed(Path path) {
        return new String(path.toString().getBytes(), StandardCharsets.ISO_8859_1);
    }
}
