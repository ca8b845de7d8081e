package xbase.embed;

import java.io.Writer;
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
import xbase.runtime.Output;

/**
 * A source of the engine. Its bindings' values give their types, so it is compiled for each set of types that it meets,
 * and again when the engine's declarations have changed.
 *
 * <p>Plain types are tried first. They need no look at any element, and let a script add anything to a collection.
 * But the elements of a raw collection are taken for whatever their use suggests, so a script that needs them to be more
 * than objects gets precise types if it compiles with those.
 */
final class Script extends CompiledScript {
    private static final int MOST_VARIANTS = 48;
    /** A script that declares something takes this number for its package, so that later ones can tell it apart. */
    private static final AtomicLong NEXT_PACKAGE = new AtomicLong();

    private final Engine engine;
    private final String source;
    private final BindingTypes.History history = new BindingTypes.History();
    /** By the names and types of the bindings. The least recently used comes first. */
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
        BindingTypes types = history.plain(variables);
        Compiled compiled = compiledFor(types, context);
        if (compiled.hasErrors() || types.hasContainers() && compiledFor(types.opaque(), context).hasErrors()) {
            types = history.precise(variables);
            Compiled precise = compiledFor(types, context);
            if (!precise.hasErrors()) compiled = precise;
            else if (compiled.hasErrors()) throw rejection(furthest(precise, compiled), types, context);
        }
        Writer before = Output.redirect(context.getWriter());
        try {
            return engine.run(compiled, variables);
        } catch (Exception | AssertionError | StackOverflowError | LinkageError failure) {
            if (failure instanceof LinkageError || compiled.failedToInitialize()) forget(compiled);
            throw failure(failure, failure instanceof ClassCastException ? types.doubts() + types.advice(source) : "");
        } finally {
            Output.redirect(before);
        }
    }

    /** Any other error may go away with the bindings of {@code eval}. */
    void checkSyntax(ScriptContext context) throws ScriptException {
        Compiled compiled = compiledFor(history.plain(new Variables(context, source)), context);
        for (Problem problem : compiled.problems()) {
            if (problem.code().startsWith("E00")) throw rejection(compiled, new BindingTypes(), context);
        }
        forgetErrors();
    }

    /** At the innermost line of a script. */
    static ScriptException failure(Throwable cause, String advice) {
        ScriptException failure = new ScriptException(cause + advice);
        for (StackTraceElement frame : cause.getStackTrace()) {
            if (frame.getClassName().startsWith(ExpressionLoader.PACKAGE)) {
                failure = new ScriptException(cause + advice, frame.getFileName(), frame.getLineNumber());
                break;
            }
        }
        failure.initCause(cause);
        return failure;
    }

    private synchronized Compiled compiledFor(BindingTypes types, ScriptContext context) {
        List<Object> shape = types.key();
        Declarations current = engine.declarations();
        Variant known = variants.get(shape);
        if (known != null && known.isCurrent(current)) return known.compiled;

        Request request = engine.request(current);
        types.addTo(request);
        Variant variant = compile(request, name(context), current, known);
        variants.put(shape, variant);
        if (variants.size() > MOST_VARIANTS) variants.remove(variants.keySet().iterator().next());
        return variant.compiled;
    }

    private synchronized void forget(Compiled broken) {
        variants.values().removeIf(variant -> variant.compiled == broken);
    }

    /** An error is kept only to go straight to the precise types. It may go away, as when a loader gains a class. */
    private synchronized void forgetErrors() {
        variants.values().removeIf(variant -> variant.compiled.hasErrors());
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

    private static String name(ScriptContext context) {
        Object name = context.getAttribute(ScriptEngine.FILENAME);
        return name == null ? "script" : name.toString();
    }

    /** An earlier error is one that the other types do not have. */
    private static Compiled furthest(Compiled precise, Compiled plain) {
        return firstError(plain).start() > firstError(precise).start() ? plain : precise;
    }

    private static Problem firstError(Compiled compiled) {
        return compiled.problems().stream().filter(Problem::isError).findFirst().get();
    }

    private ScriptException rejection(Compiled compiled, BindingTypes types, ScriptContext context) {
        forgetErrors();
        Problem first = firstError(compiled);
        int lineEnd = source.indexOf('\n', first.start());
        String line = source.substring(
                source.lastIndexOf('\n', first.start() - 1) + 1, lineEnd < 0 ? source.length() : lineEnd);
        String advice = first.code().startsWith("E00") ? "" : types.advice(line);
        String message = first.code() + ": " + first.message() + advice;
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
