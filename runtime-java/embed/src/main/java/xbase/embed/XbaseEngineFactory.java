package xbase.embed;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;

/** Makes the {@code javax.script} engine {@code xbase}, which is {@code Compilable} and {@code Invocable}. */
public final class XbaseEngineFactory implements ScriptEngineFactory {
    /** For {@code ServiceLoader}. */
    public XbaseEngineFactory() {}

    @Override
    public ScriptEngine getScriptEngine() {
        return getScriptEngine(Restrictions.none());
    }

    /** Returns an engine for a narrower language. It finds classes through the current context class loader. */
    public ScriptEngine getScriptEngine(Restrictions restrictions) {
        return getScriptEngine(restrictions, Leniency.none());
    }

    /** Returns an engine that also relaxes rules of the language. */
    public ScriptEngine getScriptEngine(Restrictions restrictions, Leniency leniency) {
        return new Engine(this, restrictions, leniency);
    }

    @Override
    public String getEngineName() {
        return "xbase";
    }

    @Override
    public String getEngineVersion() {
        return Version.NUMBER;
    }

    @Override
    public String getLanguageName() {
        return "Xbase";
    }

    @Override
    public String getLanguageVersion() {
        return Version.NUMBER;
    }

    @Override
    public List<String> getNames() {
        return Collections.unmodifiableList(Arrays.asList("xbase", "Xbase"));
    }

    @Override
    public List<String> getExtensions() {
        return Collections.singletonList("xbase");
    }

    @Override
    public List<String> getMimeTypes() {
        return Collections.singletonList("text/x-xbase");
    }

    @Override
    public Object getParameter(String key) {
        if (key.equals(ScriptEngine.ENGINE) || key.equals(ScriptEngine.NAME)) return getEngineName();
        if (key.equals(ScriptEngine.ENGINE_VERSION) || key.equals(ScriptEngine.LANGUAGE_VERSION)) return Version.NUMBER;
        if (key.equals(ScriptEngine.LANGUAGE)) return getLanguageName();
        return key.equals("THREADING") ? "MULTITHREADED" : null;
    }

    @Override
    public String getMethodCallSyntax(String receiver, String method, String... arguments) {
        return receiver + "." + method + "(" + String.join(", ", arguments) + ")";
    }

    @Override
    public String getOutputStatement(String text) {
        return "print('" + text.replace("\\", "\\\\").replace("'", "\\'") + "')";
    }

    @Override
    public String getProgram(String... statements) {
        return String.join(";\n", statements);
    }
}
