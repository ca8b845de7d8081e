import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import xbase.embed.TypeOf;
import xbase.embed.Xbase;

/** Classes that only a custom loader has. That loader sees neither the application nor the Xbase runtime. */
final class Plugins {
    private static final String SOURCE = "package plug; import java.util.*;\n"
            + "public class Box<T extends Comparable<T> & java.io.Serializable> extends AbstractList<T> {\n"
            + "  public static final long VERSION = NUMBER;\n"
            + "  private final List<T> all;\n"
            + "  @SafeVarargs @SuppressWarnings(\"varargs\") public Box(T... all) { this.all = Arrays.asList(all); }\n"
            + "  public T get(int index) { return all.get(index); }\n"
            + "  public int size() { return all.size(); }\n"
            + "  public <R> R first(Reader<? super T, ? extends R> reader) { return reader.read(get(0)); }\n"
            + "  public interface Reader<A, B> { B read(A value); }\n"
            + "  public enum Lid { OPEN }\n"
            + "}";
    private static final String USE =
            "new plug.Box('ab', 'c').first[length] + switch plug.Box.Lid.OPEN { case OPEN : plug.Box.VERSION }";

    public static void main(String[] arguments) throws Exception {
        Path first = compile(10);
        Path second = compile(20);
        for (boolean showsFiles : Arrays.asList(true, false)) {
            Checks.equal(12L, evaluate(new Loader(first, showsFiles)));
            Checks.equal(22L, evaluate(new Loader(second, showsFiles)));
        }
        Checks.fails(xbase.embed.CompileException.class, () -> evaluate(Plugins.class.getClassLoader()));

        Loader late = new Loader(Paths.get("absent"), true);
        Checks.fails(xbase.embed.CompileException.class, () -> evaluate(late));
        late.folder = first;
        Checks.equal(12L, evaluate(late));

        Loader failing = new Loader(first, true);
        failing.isBroken = true;
        Checks.fails(UncheckedIOException.class, () -> evaluate(failing));
        failing.isBroken = false;
        Checks.equal(12L, evaluate(failing));

        WeakReference<?> dropped = implementItsInterface(new Loader(second, true));
        for (int attempt = 0; attempt < 50 && dropped.get() != null; attempt++) System.gc();
        Checks.equal(null, dropped.get());
    }

    private static WeakReference<?> implementItsInterface(Loader loader) throws Exception {
        Class<?> reader = loader.loadClass("plug.Box$Reader");
        Object instance =
                Xbase.builder().build().compile("#[it].map[it + '' + plug.Box.VERSION].head", TypeOf.of(reader));
        Checks.equal("v20", reader.getMethod("read", Object.class).invoke(instance, "v"));
        return new WeakReference<>(loader);
    }

    private static Object evaluate(ClassLoader loader) {
        return Xbase.builder()
                .classLoader(loader)
                .build()
                .compile(USE, Supplier.class)
                .get();
    }

    private static Path compile(int version) throws IOException {
        Path folder = Files.createDirectory(Paths.get("version" + version));
        Path source = Files.write(
                folder.resolve("Box.java"),
                SOURCE.replace("NUMBER", "" + version).getBytes("UTF-8"));
        Checks.equal(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, "-d", "" + folder, "" + source));
        return folder;
    }

    private static final class Loader extends ClassLoader {
        private final boolean showsFiles;
        Path folder;
        boolean isBroken;

        Loader(Path folder, boolean showsFiles) {
            super(null);
            this.folder = folder;
            this.showsFiles = showsFiles;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = read(name.replace('.', '/') + ".class");
            if (bytes == null) throw new ClassNotFoundException(name);
            return defineClass(name, bytes, 0, bytes.length);
        }

        @Override
        public InputStream getResourceAsStream(String name) {
            if (isBroken) {
                return new InputStream() {
                    @Override
                    public int read() throws IOException {
                        throw new IOException("broken");
                    }
                };
            }
            return showsFiles && read(name) != null ? new ByteArrayInputStream(read(name)) : null;
        }

        private byte[] read(String name) {
            try {
                return Files.readAllBytes(folder.resolve(name));
            } catch (IOException absent) {
                return null;
            }
        }
    }
}
