package probe;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles many twins in one call of javac, in memory. Each gets a package of its own. */
final class Twins {
    private static final List<String> OPTIONS =
            List.of("-proc:none", "-g:none", "-nowarn", "-Xlint:none", "-XDstringConcat=inline");

    private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    private final JavaFileManager files = javac.getStandardFileManager(null, null, null);

    /** By the index of a twin: its classes by name, or else its first error. */
    record Batch(Map<Integer, Map<String, byte[]>> classes, Map<Integer, String> errors) {}

    static String className(int index) {
        return "twin" + index + ".Twin";
    }

    /** Each twin has its files by the names of their classes. */
    Batch compile(List<Map<String, String>> twins) {
        Batch batch = new Batch(new HashMap<>(), new HashMap<>());
        List<Source> sources = new ArrayList<>();
        for (int index = 0; index < twins.size(); index++) {
            for (Map.Entry<String, String> file : twins.get(index).entrySet()) {
                sources.add(new Source(index, file.getKey(), file.getValue()));
            }
        }
        DiagnosticListener<JavaFileObject> listener = diagnostic -> {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                batch.errors().putIfAbsent(((Source) diagnostic.getSource()).index, diagnostic.toString());
            }
        };
        // After an error javac writes nothing more, so the others are compiled again.
        while (!sources.isEmpty() && !javac.getTask(null, outputTo(batch), listener, OPTIONS, null, sources).call()) {
            if (!sources.removeIf(source -> batch.errors().containsKey(source.index))) {
                throw new IllegalStateException("javac failed without an error");
            }
        }
        return batch;
    }

    private JavaFileManager outputTo(Batch batch) {
        return new ForwardingJavaFileManager<>(files) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject source) {
                return new Output(name, batch.classes().computeIfAbsent(((Source) source).index, i -> new HashMap<>()));
            }
        };
    }

    private static final class Source extends SimpleJavaFileObject {
        final int index;
        private final String text;

        Source(int index, String name, String text) {
            super(URI.create("memory:/twin" + index + "/" + name + ".java"), Kind.SOURCE);
            this.index = index;
            this.text = text.replace("package twin", "package twin" + index).replace("import twin", "import twin" + index);
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }

    private static final class Output extends SimpleJavaFileObject {
        private final String name;
        private final Map<String, byte[]> classes;

        Output(String name, Map<String, byte[]> classes) {
            super(URI.create("memory:/" + name), Kind.CLASS);
            this.name = name;
            this.classes = classes;
        }

        @Override
        public OutputStream openOutputStream() {
            return new ByteArrayOutputStream() {
                @Override
                public void close() {
                    classes.put(name, toByteArray());
                }
            };
        }
    }
}
