package xbase.embed;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import xbase.runtime.Output;

/** The engine. Variables live in the bindings, and imports and declarations in the engine. */
final class Engine extends AbstractScriptEngine implements Compilable, Invocable {
    private final XbaseEngineFactory factory;
    private final Restrictions restrictions;
    private final Leniency leniency;
    private final Loaders loaders = Loaders.of(Thread.currentThread().getContextClassLoader());
    private volatile Declarations declarations = new Declarations();

    Engine(XbaseEngineFactory factory, Restrictions restrictions, Leniency leniency) {
        this.factory = factory;
        this.restrictions = Objects.requireNonNull(restrictions);
        this.leniency = Objects.requireNonNull(leniency);
    }

    @Override
    public Object eval(String source, ScriptContext scriptContext) throws ScriptException {
        return new Script(this, source).eval(scriptContext);
    }

    @Override
    public Object eval(Reader source, ScriptContext scriptContext) throws ScriptException {
        return eval(read(source), scriptContext);
    }

    @Override
    public CompiledScript compile(String source) throws ScriptException {
        Script script = new Script(this, source);
        script.checkSyntax(getContext());
        return script;
    }

    @Override
    public CompiledScript compile(Reader source) throws ScriptException {
        return compile(read(source));
    }

    @Override
    public Object invokeFunction(String name, Object... arguments) throws ScriptException, NoSuchMethodException {
        return invoke(declarations.functions(), null, name, arguments);
    }

    @Override
    public Object invokeMethod(Object receiver, String name, Object... arguments)
            throws ScriptException, NoSuchMethodException {
        return invoke(methodsOf(receiver), receiver, name, arguments);
    }

    @Override
    public <T> T getInterface(Class<T> type) {
        return Calls.implement(type, null, () -> declarations.functions(), this);
    }

    @Override
    public <T> T getInterface(Object receiver, Class<T> type) {
        List<Method> methods = methodsOf(receiver);
        return Calls.implement(type, receiver, () -> methods, this);
    }

    @Override
    public Bindings createBindings() {
        return new SimpleBindings();
    }

    @Override
    public ScriptEngineFactory getFactory() {
        return factory;
    }

    Declarations declarations() {
        return declarations;
    }

    /** The settings that do not depend on bindings. */
    Request request(Declarations visible) {
        Request request = visible.request(loaders, restrictions);
        leniency.addTo(request);
        request.add("keep-variables", "");
        return request;
    }

    /** Runs a script. Its declarations hold from its start, for what it calls, and are taken back if it throws. */
    Object run(Compiled script, Map<String, Object> variables) {
        Declarations before = declare(script);
        try {
            return script.enter(variables);
        } catch (Throwable failure) {
            retract(script, before);
            throw failure;
        }
    }

    /** Calls a function or a method, which prints to the engine's own context. */
    Object call(Method method, Object receiver, Object[] arguments) {
        Writer before = Output.redirect(getContext().getWriter());
        try {
            return Calls.call(method, receiver, arguments);
        } finally {
            Output.redirect(before);
        }
    }

    /** Returns the declarations that held until now. */
    private synchronized Declarations declare(Compiled script) {
        Declarations before = declarations;
        declarations = before.with(script);
        return before;
    }

    private synchronized void retract(Compiled script, Declarations before) {
        declarations = declarations.without(script, before);
    }

    private static List<Method> methodsOf(Object receiver) {
        if (receiver == null) throw new IllegalArgumentException("The object is null");
        List<Method> methods = new ArrayList<>();
        for (Class<?> type : Types.nearestAccessible(receiver.getClass()))
            Collections.addAll(methods, type.getMethods());
        return methods;
    }

    private Object invoke(List<Method> methods, Object receiver, String name, Object[] arguments)
            throws ScriptException, NoSuchMethodException {
        Object[] given = arguments == null ? new Object[0] : arguments;
        Method method = Calls.choose(methods, Objects.requireNonNull(name), given);
        try {
            return call(method, receiver, given);
        } catch (Exception | AssertionError | StackOverflowError | LinkageError failure) {
            throw Script.failure(failure, "");
        }
    }

    private static String read(Reader source) throws ScriptException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[4096];
        try {
            for (int count = source.read(buffer); count >= 0; count = source.read(buffer))
                text.append(buffer, 0, count);
        } catch (IOException failure) {
            throw new ScriptException(failure);
        }
        return text.length() > 0 && text.charAt(0) == '\uFEFF' ? text.substring(1) : text.toString();
    }
}
