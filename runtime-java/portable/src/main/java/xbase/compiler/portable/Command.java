package xbase.compiler.portable;

import com.dylibso.chicory.runtime.ChicoryInterruptedException;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Machine;
import com.dylibso.chicory.wasm.WasmModule;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Runs the module once, in an instance of its own. */
final class Command {
    static final int FAILED = 2;
    /** As a shell reports SIGKILL. */
    private static final int KILLED = 137;

    private Command() {}

    /** Gives the exit status. */
    static int run(List<String> arguments, Path directory, InputStream input, OutputStream output, OutputStream errors) {
        try (Host host = new Host(arguments, directory, input, output, errors)) {
            WasmModule module = Sections.module();
            Instance.builder(module)
                    .withImportValues(host.imports(module))
                    .withMemoryFactory(SparseMemory::new)
                    .withMachineFactory(Command::machine)
                    .withStart(false)
                    .build()
                    .export("_start")
                    .apply();
            return 0;
        } catch (Host.Exit exit) {
            return exit.status;
        } catch (ChicoryInterruptedException destroyed) {
            return KILLED;
        } catch (OutOfMemoryError exhausted) {
            return fail(errors, "error: out of memory: allow the JVM more with -Xmx, or give xbase less at once");
        } catch (RuntimeException | StackOverflowError trap) {
            return fail(errors, "error[E0801]: internal error: this is a bug in xbase, not in your code: " + trap);
        }
    }

    /** Its class is made from the module after these are compiled. */
    private static Machine machine(Instance instance) {
        try {
            Class<?> type = Class.forName(Command.class.getName() + "Machine");
            return (Machine) type.getConstructor(Instance.class).newInstance(instance);
        } catch (ReflectiveOperationException absent) {
            throw new IllegalStateException(absent);
        }
    }

    private static int fail(OutputStream errors, String message) {
        try {
            errors.write((message + "\n").getBytes(StandardCharsets.UTF_8));
            return FAILED;
        } catch (IOException nobodyReads) {
            return FAILED;
        }
    }
}
