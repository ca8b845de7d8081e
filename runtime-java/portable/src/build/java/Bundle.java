import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.wasm.Parser;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** Packs the translated module and our classes with Chicory's runtime, which moves to our package so that an application may have another. */
final class Bundle {
    private static final String CHICORY = "com/dylibso/chicory/";
    private static final String OUR_CHICORY = "xbase/compiler/portable/chicory/";
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

    private static final Remapper RELOCATION = new Remapper(Opcodes.ASM9) {
        @Override
        public String map(String name) {
            return name.replace(CHICORY, OUR_CHICORY);
        }
    };

    private Bundle() {}

    /** Takes the module, the folder of our classes, and the jar to write. */
    public static void main(String[] arguments) throws Exception {
        byte[] module = Translate.withoutCode(Path.of(arguments[0]));
        Map<String, byte[]> classes = Translate.functions(Path.of(arguments[0]));
        read(Path.of(arguments[1]), "").forEach((file, bytes) -> classes.put(file.replace(".class", ""), bytes));

        Map<String, byte[]> entries = read(Path.of("src/main/resources"), "");
        entries.put(Translate.PACKAGE + "Command.meta", module);
        Regroup.regroup(classes, Training.usedFunctions(classes, module))
                .forEach((name, bytes) -> entries.put(name + ".class", bytes));
        for (Class<?> member : List.of(Instance.class, Parser.class)) {
            Path jar = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
            try (FileSystem library = FileSystems.newFileSystem(jar, (ClassLoader) null)) {
                entries.putAll(read(library.getPath("/"), CHICORY));
            }
        }
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[2])))) {
            for (Map.Entry<String, byte[]> file : entries.entrySet()) {
                ZipEntry entry = new ZipEntry(RELOCATION.map(file.getKey()));
                entry.setTimeLocal(FIXED_TIME);
                jar.putNextEntry(entry);
                jar.write(file.getKey().endsWith(".class") ? relocate(file.getValue()) : file.getValue());
            }
        }
    }

    /** The files in a folder under `root`, by their paths from there. */
    private static Map<String, byte[]> read(Path root, String folder) throws IOException {
        Map<String, byte[]> found = new TreeMap<>();
        try (Stream<Path> files = Files.walk(root.resolve(folder))) {
            for (Path file : files.filter(Files::isRegularFile).toArray(Path[]::new)) {
                found.put(root.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
            }
        }
        return found;
    }

    private static byte[] relocate(byte[] type) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(type).accept(new ClassRemapper(writer, RELOCATION), 0);
        return writer.toByteArray();
    }
}
