package xbase.compiler.portable;

import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.ParserListener;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.CodeSection;
import com.dylibso.chicory.wasm.types.DataSection;
import com.dylibso.chicory.wasm.types.ElementSection;
import com.dylibso.chicory.wasm.types.ExportSection;
import com.dylibso.chicory.wasm.types.FunctionBody;
import com.dylibso.chicory.wasm.types.FunctionSection;
import com.dylibso.chicory.wasm.types.GlobalSection;
import com.dylibso.chicory.wasm.types.ImportSection;
import com.dylibso.chicory.wasm.types.MemorySection;
import com.dylibso.chicory.wasm.types.Section;
import com.dylibso.chicory.wasm.types.TableSection;
import com.dylibso.chicory.wasm.types.TypeSection;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Reads all of the module but its code. Chicory's own way would also validate and digest it, at every start. */
final class Sections implements ParserListener {
    private static WasmModule module;

    private final WasmModule.Builder builder = WasmModule.builder().withValidation(false);

    private Sections() {}

    static synchronized WasmModule module() {
        if (module == null) {
            Sections sections = new Sections();
            try (InputStream bytes = Sections.class.getResourceAsStream("Command.meta")) {
                Parser.builder().build().parse(bytes, sections);
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
            module = sections.builder.build();
        }
        return module;
    }

    @Override
    public void onSection(Section section) {
        if (section instanceof TypeSection) builder.setTypeSection((TypeSection) section);
        if (section instanceof ImportSection) builder.setImportSection((ImportSection) section);
        if (section instanceof FunctionSection) addFunctions((FunctionSection) section);
        if (section instanceof TableSection) builder.setTableSection((TableSection) section);
        if (section instanceof MemorySection) builder.setMemorySection((MemorySection) section);
        if (section instanceof GlobalSection) builder.setGlobalSection((GlobalSection) section);
        if (section instanceof ExportSection) builder.setExportSection((ExportSection) section);
        if (section instanceof ElementSection) builder.setElementSection((ElementSection) section);
        if (section instanceof DataSection) builder.setDataSection((DataSection) section);
    }

    /** Each must have a body, though the translated one runs. */
    private void addFunctions(FunctionSection functions) {
        CodeSection.Builder code = CodeSection.builder();
        FunctionBody empty = new FunctionBody(List.of(), List.of());
        for (int index = 0; index < functions.functionCount(); index++) code.addFunctionBody(empty);
        builder.setFunctionSection(functions).setCodeSection(code.build());
    }
}
