package xbase.embed;

import java.io.IOException;
import java.io.Reader;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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

/** The engine. Variables live in the bindings, and imports and declarations in the engine. */
final class Engine extends AbstractScriptEngine implements Compilable, Invocable {
    private final XbaseEngineFactory factory;
    private final Restrictions restrictions;
    private final Loaders loaders = Loaders.of(Thread.currentThread().getContextClassLoader());
    private volatile Declarations declarations = new Declarations();

    Engine(XbaseEngineFactory factory, Restrictions restrictions) {
        this.factory = factory;
        this.restrictions = Objects.requireNonNull(restrictions);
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
        return Calls.implement(type, null, declarations.functions());
    }

    @Override
    public <T> T getInterface(Object receiver, Class<T> type) {
        return Calls.implement(type, receiver, methodsOf(receiver));
    }

    @Override
    public Bindings createBindings() {
        return new SimpleBindings();
    }

    @Override
    public ScriptEngineFactory getFactory() {
        return factory;
    }

    /** The settings that do not depend on bindings. */
    Request request() {
        Request request = declarations.request(loaders, restrictions);
        request.add("keep-variables", "");
        return request;
    }

    synchronized void remember(Compiled compiled) {
        declarations = declarations.with(compiled);
    }

    private static List<Method> methodsOf(Object receiver) {
        if (receiver == null) throw new IllegalArgumentException("The object is null");
        List<Method> methods = new ArrayList<>();
        for (Class<?> type : Types.nearestAccessible(receiver.getClass()))
            Collections.addAll(methods, type.getMethods());
        return methods;
    }

    private static Object invoke(List<Method> methods, Object receiver, String name, Object[] arguments)
            throws ScriptException, NoSuchMethodException {
        Object[] given = arguments == null ? new Object[0] : arguments;
        Method method = Calls.choose(methods, Objects.requireNonNull(name), given);
        try {
            return Calls.call(method, receiver, given);
        } catch (Exception | AssertionError | StackOverflowError failure) {
            throw Script.failure(failure);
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
