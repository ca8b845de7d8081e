package xbase.compiler.portable;

import com.dylibso.chicory.runtime.HostFunction;
import com.dylibso.chicory.runtime.ImportValues;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.runtime.WasmFunctionHandle;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.FunctionImport;
import com.dylibso.chicory.wasm.types.FunctionType;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The system calls of the module: the part of WASI preview 1 that it uses, and two to run tests in another JVM.
 * Chicory's own WASI keeps a module within chosen folders, and so knows neither drives nor links that lead out.
 */
final class Host implements AutoCloseable {
    private final List<String> arguments = new ArrayList<>();
    private final List<String> environment;
    private final Descriptors descriptors;
    private final Child child;

    Host(List<String> arguments, Path directory, InputStream input, OutputStream output, OutputStream errors) {
        this.arguments.add("xbase");
        this.arguments.addAll(arguments);
        String javaHome = System.getenv("JAVA_HOME");
        boolean hasJavaHome = javaHome != null && !javaHome.isEmpty();
        environment = List.of(
                "PWD=" + Drives.toModule(directory.toString()),
                "TMPDIR=" + Drives.toModule(System.getProperty("java.io.tmpdir")),
                "JAVA_HOME=" + Drives.toModule(hasJavaHome ? javaHome : System.getProperty("java.home")),
                "XBASE_PATH_SEPARATOR=" + File.pathSeparator);
        descriptors = new Descriptors(input, output, errors);
        child = new Child(directory, errors);
    }

    ImportValues imports(WasmModule module) {
        ImportValues.Builder imports = ImportValues.builder();
        for (int index = 0; index < module.importSection().importCount(); index++) {
            FunctionImport wanted = (FunctionImport) module.importSection().getImport(index);
            FunctionType type = module.typeSection().getType(wanted.typeIndex());
            imports.addFunction(new HostFunction(wanted.module(), wanted.name(), type, new Call(wanted.name())));
        }
        return imports.build();
    }

    @Override
    public void close() {
        child.kill();
        descriptors.closeAll();
    }

    /** Returns on success. */
    private void call(String name, Arguments in) throws IOException {
        switch (name) {
            case "args_sizes_get":
                measure(arguments, in);
                break;
            case "args_get":
                store(arguments, in);
                break;
            case "environ_sizes_get":
                measure(environment, in);
                break;
            case "environ_get":
                store(environment, in);
                break;
            case "clock_time_get":
                in.putLong(2, System.currentTimeMillis() * 1_000_000);
                break;
            case "random_get":
                randomize(in);
                break;
            case "proc_exit":
                throw new Exit(in.number(0));
            case "spawn_child":
                in.putInt(4, descriptors.add(new Descriptor(child.start(in.text(0), in.bytes(2)), null)));
                break;
            case "wait_for_child":
                in.putInt(0, child.waitFor());
                break;
            default:
                if (name.startsWith("path_")) {
                    PathCalls.call(name, descriptors, in);
                } else {
                    descriptors.call(name, in);
                }
        }
    }

    private static void measure(List<String> texts, Arguments in) {
        in.putInt(0, texts.size());
        in.putInt(1, String.join("\0", texts).getBytes(StandardCharsets.UTF_8).length + 1);
    }

    private static void store(List<String> texts, Arguments in) {
        Memory memory = in.memory;
        int next = in.number(1);
        for (int index = 0; index < texts.size(); index++) {
            byte[] bytes = (texts.get(index) + "\0").getBytes(StandardCharsets.UTF_8);
            memory.writeI32(in.number(0) + 4 * index, next);
            memory.write(next, bytes);
            next += bytes.length;
        }
    }

    /** For hash tables and the names of temporary files, which are created only if they are absent. */
    private static void randomize(Arguments in) {
        byte[] bytes = new byte[in.number(1)];
        ThreadLocalRandom.current().nextBytes(bytes);
        in.memory.write(in.number(0), bytes);
    }

    private final class Call implements WasmFunctionHandle {
        private final String name;

        Call(String name) {
            this.name = name;
        }

        @Override
        public long[] apply(Instance instance, long... values) {
            try {
                call(name, new Arguments(instance.memory(), values));
                return new long[] {0};
            } catch (IOException failure) {
                return new long[] {Errno.of(failure)};
            } catch (InvalidPathException unnameable) {
                return new long[] {Errno.NO_SUCH_FILE};
            }
        }
    }

    static final class Exit extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final int status;

        Exit(int status) {
            super(null, null, false, false);
            this.status = status;
        }
    }
}
