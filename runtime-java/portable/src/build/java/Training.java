import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Compiles a typical file while each function is a class of its own, to learn which of them that takes. */
final class Training extends ClassLoader {
    private final Map<String, byte[]> classes;
    private final byte[] module;
    private final List<String> used = new ArrayList<>();

    private Training(Map<String, byte[]> classes, byte[] module) {
        super(Training.class.getClassLoader());
        this.classes = classes;
        this.module = module;
    }

    /** The classes of those functions, in the order of their first use. */
    static List<String> usedFunctions(Map<String, byte[]> classes, byte[] module) throws Exception {
        Training loader = new Training(classes, module);
        List<String> arguments = List.of("build", "src/build/Training.xbase", "--output", "target/training");
        Process process = (Process) loader.loadClass("xbase.compiler.portable.PortableProcess")
                .getMethod("start", List.class, Path.class)
                .invoke(null, arguments, null);
        process.getErrorStream().transferTo(System.err);
        process.getInputStream().transferTo(OutputStream.nullOutputStream());
        if (process.waitFor() != 0) throw new IllegalStateException("The portable compiler does not work");
        return loader.used;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String internalName = name.replace('.', '/');
        byte[] bytes = classes.get(internalName);
        if (bytes == null) throw new ClassNotFoundException(name);
        if (internalName.startsWith(Regroup.SINGLE_FUNCTION)) used.add(internalName);
        return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    public InputStream getResourceAsStream(String name) {
        return new ByteArrayInputStream(module);
    }
}
