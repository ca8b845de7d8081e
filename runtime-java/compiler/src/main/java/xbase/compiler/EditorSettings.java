package xbase.compiler;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;

/**
 * How one source set is compiled, as a build tool writes it down for the language server.
 *
 * <p>A path is a {@code File}, a {@code Path} or a {@code String}, and need not exist yet.
 */
public final class EditorSettings {
    private static final int VERSION = 1;

    /** The values are JSON. */
    private final Map<String, String> fields = new LinkedHashMap<>();

    /** Without any setting. */
    public EditorSettings() {
        fields.put("version", String.valueOf(VERSION));
    }

    /** Where the server looks for the settings of a source set, such as {@code main}. */
    public static Path file(Path buildFolder, String sourceSet) {
        return buildFolder.resolve("xbase-settings").resolve(sourceSet + ".json");
    }

    /** The folders of the {@code .xbase} files. */
    public EditorSettings sources(Iterable<?> folders) {
        return paths("sources", folders);
    }

    /** The folders of the {@code .xtend} files, if those are compiled. */
    public EditorSettings xtendSources(Iterable<?> folders) {
        return paths("xtendSources", folders);
    }

    /** As {@code --source-path}. */
    public EditorSettings sourcePath(Iterable<?> folders) {
        return paths("sourcePath", folders);
    }

    /** As {@code --class-path}. */
    public EditorSettings classPath(Iterable<?> entries) {
        return paths("classPath", entries);
    }

    /** As {@code --module-path}. */
    public EditorSettings modulePath(Iterable<?> entries) {
        return paths("modulePath", entries);
    }

    /** The class folders and jars by which other source sets depend on this one. */
    public EditorSettings outputs(Iterable<?> entries) {
        return paths("outputs", entries);
    }

    /** As {@code --jdk}, or null. */
    public EditorSettings jdk(String folder) {
        return text("jdk", folder);
    }

    /** As {@code --release}, or null. What is no number is left to the compiler to refuse. */
    public EditorSettings release(String number) {
        if (number != null && number.matches("\\d{1,9}")) fields.put("release", Integer.valueOf(number).toString());
        return this;
    }

    /** As {@code --encoding}, or null. */
    public EditorSettings encoding(String name) {
        return text("encoding", name);
    }

    /** As {@code --strict-null}. */
    public EditorSettings strictNull(boolean isStrict) {
        if (isStrict) fields.put("strictNull", "true");
        return this;
    }

    /** Replaces the file in one step, and only if it differs, since an editor may be watching it. */
    public void write(Path file) throws IOException {
        byte[] bytes = toString().getBytes(StandardCharsets.UTF_8);
        if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), bytes)) return;
        Path draft = Files.createDirectories(file.toAbsolutePath().getParent()).resolve("." + UUID.randomUUID());
        try {
            Files.move(Files.write(draft, bytes), file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** The file's text. */
    @Override
    public String toString() {
        StringJoiner object = new StringJoiner(",\n", "{\n", "\n}\n");
        fields.forEach((key, value) -> object.add("  " + quoted(key) + ": " + value));
        return object.toString();
    }

    private EditorSettings paths(String key, Iterable<?> paths) {
        if (paths == null) return this;
        StringJoiner array = new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
        for (Object path : paths) array.add(quoted(new File(path.toString()).getAbsolutePath()));
        fields.put(key, array.toString());
        return this;
    }

    private EditorSettings text(String key, String value) {
        if (value != null && !value.isEmpty()) fields.put(key, quoted(value));
        return this;
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (char character : text.toCharArray()) {
            if (character == '"' || character == '\\') json.append('\\');
            json.append(character < ' ' ? String.format("\\u%04x", (int) character) : String.valueOf(character));
        }
        return json.append('"').toString();
    }
}
