import com.dylibso.chicory.compiler.InterpreterFallback;
import com.dylibso.chicory.compiler.internal.ByteClassCollector;
import com.dylibso.chicory.compiler.internal.Compiler;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.WasmWriter;
import com.dylibso.chicory.wasm.types.RawSection;
import com.dylibso.chicory.wasm.types.SectionId;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Turns each function of a module into a class, and keeps the rest of it as a resource. */
final class Translate {
    static final String PACKAGE = "xbase/compiler/portable/";

    private Translate() {}

    /** By their internal names. */
    static Map<String, byte[]> functions(Path module) {
        Compiler compiler = Compiler.builder(Parser.parse(module))
                .withClassName(PACKAGE.replace('/', '.') + "CommandMachine")
                .withClassCollectorFactory(ByteClassCollector::new)
                .withMaxFunctionsPerClass(1)
                .withInterpreterFallback(InterpreterFallback.FAIL)
                .build();
        Map<String, byte[]> classes = new TreeMap<>();
        compiler.compile().classBytes().forEach((name, bytes) -> classes.put(name.replace('.', '/'), bytes));
        return classes;
    }

    static byte[] withoutCode(Path module) throws IOException {
        WasmWriter writer = new WasmWriter();
        Parser.parseWithoutDecoding(Files.readAllBytes(module), section -> {
            if (section.sectionId() != SectionId.CODE && section.sectionId() != SectionId.CUSTOM) {
                writer.writeSection((RawSection) section);
            }
        });
        return writer.bytes();
    }
}
