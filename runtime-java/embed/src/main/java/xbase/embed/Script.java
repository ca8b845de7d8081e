package xbase.embed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import javax.script.Bindings;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;

/**
 * A source of the engine. Its bindings' values give their types, so it is compiled for each set of types that it meets,
 * and again when the engine's declarations have changed.
 */
final class Script extends CompiledScript {
    private static final int MOST_VARIANTS = 16;
    /** A script that declares something takes this number for its package, so that later ones can tell it apart. */
    private static final AtomicLong NEXT_PACKAGE = new AtomicLong();

    private final Engine engine;
    private final String source;
    /** By the names and classes of the bindings. The least recently used comes first. */
    private final Map<List<Object>, Variant> variants = new LinkedHashMap<>(4, 0.75f, true);

    Script(Engine engine, String source) {
        this.engine = engine;
        this.source = Objects.requireNonNull(source);
    }

    @Override
    public ScriptEngine getEngine() {
        return engine;
    }

    @Override
    public Object eval(ScriptContext context) throws ScriptException {
        Variables variables = new Variables(context, source);
        Compiled compiled = compiledFor(variables, context);
        if (compiled.hasErrors()) throw rejection(compiled, context);
        try {
            return engine.run(compiled, variables);
        } catch (Exception | AssertionError | StackOverflowError | LinkageError failure) {
            if (failure instanceof LinkageError || compiled.failedToInitialize()) forget(compiled);
            throw failure(failure);
        }
    }

    /** Any other error may go away with the bindings of {@code eval}. */
    void checkSyntax(ScriptContext context) throws ScriptException {
        Compiled compiled = compiledFor(new Variables(context, source), context);
        for (Problem problem : compiled.problems()) {
            if (problem.code().startsWith("E00")) throw rejection(compiled, context);
        }
    }

    /** At the innermost line of a script. */
    static ScriptException failure(Throwable cause) {
        ScriptException failure = new ScriptException(cause.toString());
        for (StackTraceElement frame : cause.getStackTrace()) {
            if (frame.getClassName().startsWith(ExpressionLoader.PACKAGE)) {
                failure = new ScriptException(cause.toString(), frame.getFileName(), frame.getLineNumber());
                break;
            }
        }
        failure.initCause(cause);
        return failure;
    }

    private synchronized Compiled compiledFor(Variables variables, ScriptContext context) {
        List<Object> shape = new ArrayList<>();
        for (Map.Entry<String, Object> variable : variables.entrySet()) {
            shape.add(variable.getKey());
            shape.add(classOf(variable.getValue()));
        }
        Declarations current = engine.declarations();
        Variant known = variants.get(shape);
        if (known != null && known.isCurrent(current)) return known.compiled;

        Variant variant = compile(request(current, variables), name(context), current, known);
        if (!variant.compiled.hasErrors()) variants.put(shape, variant);
        if (variants.size() > MOST_VARIANTS) variants.remove(variants.keySet().iterator().next());
        return variant.compiled;
    }

    private synchronized void forget(Compiled broken) {
        variants.values().removeIf(variant -> variant.compiled == broken);
    }

    private Variant compile(Request request, String name, Declarations current, Variant outdated) {
        // Where the change does not touch its code, a script keeps its classes, and with them its static fields.
        if (outdated != null && outdated.compiled.declaresAnything()) {
            Compiled trial = compileIn(outdated.packageNumber, request.copy(), name);
            if (trial.hasSameClasses(outdated.compiled)) {
                return new Variant(outdated.compiled, outdated.packageNumber, current);
            }
        }
        synchronized (NEXT_PACKAGE) {
            long number = NEXT_PACKAGE.get();
            Compiled compiled = compileIn(number, request, name);
            if (compiled.declaresAnything()) NEXT_PACKAGE.incrementAndGet();
            return new Variant(compiled, number, current);
        }
    }

    private Compiled compileIn(long packageNumber, Request request, String name) {
        request.add("package", ExpressionLoader.PACKAGE + ".script" + packageNumber);
        return CompilerProcess.compile(request, name, source);
    }

    private Request request(Declarations visible, Variables variables) {
        Request request = engine.request(visible);
        for (Map.Entry<String, Object> variable : variables.entrySet()) {
            List<String> types = new ArrayList<>();
            for (Class<?> type : Types.nearestAccessible(classOf(variable.getValue()))) types.add(request.spell(type));
            request.add("binding", variable.getKey() + " " + String.join(" & ", types));
        }
        return request;
    }

    private static Class<?> classOf(Object value) {
        return value == null ? Object.class : value.getClass();
    }

    private static String name(ScriptContext context) {
        Object name = context.getAttribute(ScriptEngine.FILENAME);
        return name == null ? "script" : name.toString();
    }

    private static ScriptException rejection(Compiled compiled, ScriptContext context) {
        Problem first = null;
        for (Problem problem : compiled.problems()) {
            if (first == null && problem.isError()) first = problem;
        }
        String message = first.code() + ": " + first.message();
        ScriptException rejection = new ScriptException(message, name(context), first.line(), first.column());
        rejection.initCause(new CompileException(compiled.problems()));
        return rejection;
    }

    /** The source as compiled for one set of types. */
    private static final class Variant {
        final Compiled compiled;
        final long packageNumber;
        /** Only their texts, so that replaced scripts can be unloaded. */
        private final Map<String, String> imports;

        Variant(Compiled compiled, long packageNumber, Declarations declarations) {
            this.compiled = compiled;
            this.packageNumber = packageNumber;
            this.imports = declarations.visibleTo(compiled);
        }

        boolean isCurrent(Declarations declarations) {
            return imports.equals(declarations.visibleTo(compiled));
        }
    }

    /** The bindings that a source may mean, as they are now. What the script stores goes on to the engine's scope. */
    @SuppressWarnings("serial")
    private static final class Variables extends TreeMap<String, Object> {
        private final Bindings engineScope;

        Variables(ScriptContext context, String source) {
            engineScope = context.getBindings(ScriptContext.ENGINE_SCOPE);
            for (int scope : context.getScopes()) {
                Bindings bindings = context.getBindings(scope);
                if (bindings == null) continue;
                for (Map.Entry<String, Object> binding : bindings.entrySet()) {
                    String name = binding.getKey();
                    boolean isMeant = source.contains(name) || name.equals("it") || name.equals("this");
                    if (isMeant && Types.isName(name) && !containsKey(name)) super.put(name, binding.getValue());
                }
            }
        }

        @Override
        public Object put(String name, Object value) {
            return engineScope.put(name, value);
        }
    }
}
