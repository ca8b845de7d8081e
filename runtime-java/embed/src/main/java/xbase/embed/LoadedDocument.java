package xbase.embed;

/**
 * One instance of a {@link CompiledDocument}, whose bodies share its variables. Those are plain fields: where bodies run
 * on several threads, the application must order them.
 *
 * <p>Its classes are unloaded once neither it nor any of its bodies is referred to.
 */
public final class LoadedDocument {
    private final Compiled compiled;
    private final Values values;
    private final Class<?> main;

    LoadedDocument(Compiled compiled, Values values) {
        this.compiled = compiled;
        this.values = values;
        main = compiled.define(values);
        try {
            Class.forName(main.getName(), true, main.getClassLoader());
        } catch (ExceptionInInitializerError wrapper) {
            throw Compiled.<RuntimeException>rethrow(wrapper.getCause());
        } catch (ClassNotFoundException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }

    /**
     * Returns a body as an instance of the type that it was compiled for.
     *
     * @throws CompileException if the body has errors
     * @throws IllegalArgumentException if the document has no such body
     */
    public <T> T body(String name, Class<T> type) {
        return type.cast(instantiate(name));
    }

    /** As {@link #body(String, Class)}, for a generic type. */
    @SuppressWarnings("unchecked")
    public <T> T body(String name, TypeOf<T> type) {
        return (T) instantiate(name);
    }

    private Object instantiate(String name) {
        Compiled.Body body = compiled.body(name);
        if (body.hasFailed()) throw new CompileException(body.problems);
        return Compiled.invoke(Compiled.entryPoint(main, body.entryPoint), null, values.variables);
    }
}
