import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** See the script {@code compare}. Our classes must lead the class path. */
final class Compare {
    private int faults;
    private int compared;

    public static void main(String[] arguments) throws IOException {
        Map<String, BinaryInterface> ours = classesIn(Path.of(arguments[0]));
        Map<String, BinaryInterface> published = classesIn(Path.of(arguments[1]));
        Path sources = arguments.length > 2 ? Path.of(arguments[2]) : null;
        published.values().removeIf(it -> !ours.containsKey(topLevel(it.name)) && !lacksJavaSource(it, sources));

        Compare check = new Compare();
        ours.keySet().forEach(check::verify);
        for (String name : union(ours.keySet(), published.keySet())) {
            check.compare(name, ours.get(name), published.get(name));
        }
        System.out.printf(
                "%d classes verified, %d declarations compared, %d faults%n", ours.size(), check.compared, check.faults);
        System.exit(check.faults == 0 && check.compared > 0 ? 0 : 1);
    }

    private void verify(String name) {
        try {
            // Reflection links a class, and so verifies it, without running its initialiser.
            Class.forName(name.replace('/', '.'), false, Compare.class.getClassLoader()).getDeclaredMethods();
        } catch (ClassNotFoundException | LinkageError | SecurityException failure) {
            fault(name + ": " + failure);
        }
    }

    private void compare(String name, BinaryInterface ours, BinaryInterface published) {
        boolean isOurs = ours != null && ours.isVisible();
        boolean isPublished = published != null && published.isVisible();
        if (isOurs != isPublished) fault(name + (isOurs ? ": only ours is visible" : ": missing or hidden"));
        if (!isOurs || !isPublished) return;
        for (String member : union(ours.facts().keySet(), published.facts().keySet())) {
            compared++;
            Set<String> actual = ours.facts().get(member);
            Set<String> expected = published.facts().get(member);
            String place = name + " " + member;
            if (actual == null) {
                fault(place + ": missing " + expected);
            } else if (expected == null) {
                fault(place + ": only ours " + actual);
            } else if (!actual.equals(expected)) {
                fault(place + ": ours " + without(actual, expected) + ", published " + without(expected, actual));
            }
        }
    }

    private void fault(String message) {
        faults++;
        System.out.println(message);
    }

    private static boolean lacksJavaSource(BinaryInterface published, Path sources) {
        if (sources == null) return false;
        Path file = sources.resolve(published.name).resolveSibling(String.valueOf(published.sourceFile));
        return !file.toString().endsWith(".java") || !Files.exists(file);
    }

    private static String topLevel(String name) {
        return name.replaceFirst("\\$.*", "");
    }

    private static Map<String, BinaryInterface> classesIn(Path place) throws IOException {
        if (!Files.isDirectory(place)) {
            try (FileSystem jar = FileSystems.newFileSystem(place, (ClassLoader) null)) {
                return classesIn(jar.getPath("/"));
            }
        }
        Map<String, BinaryInterface> classes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(place)) {
            for (Path file : files.filter(it -> it.toString().endsWith(".class")).toArray(Path[]::new)) {
                BinaryInterface found = new BinaryInterface(Files.readAllBytes(file));
                classes.put(found.name, found);
            }
        }
        return classes;
    }

    private static Set<String> union(Set<String> some, Set<String> others) {
        Set<String> all = new TreeSet<>(some);
        all.addAll(others);
        return all;
    }

    private static Set<String> without(Set<String> some, Set<String> others) {
        Set<String> rest = new TreeSet<>(some);
        rest.removeAll(others);
        return rest;
    }
}
