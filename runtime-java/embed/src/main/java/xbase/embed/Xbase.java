package xbase.embed;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Compiles Xbase to instances of the application's own interfaces. It is immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Xbase xbase = Xbase.builder().variable("limit", int.class, 100).parameters("order").build();
 * Predicate<Order> rule = xbase.compile("order.total > limit", new TypeOf<Predicate<Order>>() {});
 * }</pre>
 *
 * <p>The classes of an instance are unloaded once it is no longer referred to.
 */
public final class Xbase {
    private final Request request;
    private final Values values;
    private final Consumer<? super Problem> onWarning;

    private Xbase(Builder builder) {
        ClassLoader loader = builder.loader == null ? Thread.currentThread().getContextClassLoader() : builder.loader;
        request = new Request(Loaders.of(loader));
        request.add(builder.settings);
        for (Map.Entry<String, Type> variable : builder.types.entrySet()) {
            request.add("variable", variable.getKey() + " " + request.spell(variable.getValue()));
        }
        if (builder.parameters != null) request.add("parameters", String.join(" ", builder.parameters));
        for (Class<?> type : builder.mentioned) request.see(type);
        if (builder.restrictions != null) {
            request.add(builder.restrictions);
            for (Class<?> type : builder.extensions) request.allowIfListing(type.getName());
        }
        builder.leniency.addTo(request);
        if (builder.names != null) request.add(builder.names);
        values = new Values(Collections.unmodifiableMap(new LinkedHashMap<>(builder.values)), builder.names);
        onWarning = builder.onWarning;
    }

    /** Starts with no imports, no variables and no restrictions. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Compiles the body of the one abstract method of a public interface or abstract class.
     *
     * @throws CompileException if the source has errors
     * @throws CompilerUnavailableException if the compiler cannot be run
     */
    public <T> T compile(String source, Class<T> type) {
        return compile("expression", source, type);
    }

    /** As {@link #compile(String, Class)}, for a generic type. */
    public <T> T compile(String source, TypeOf<T> type) {
        return compile("expression", source, type);
    }

    /** As {@link #compile(String, Class)}, with a name for messages and stack traces. */
    public <T> T compile(String name, String source, Class<T> type) {
        return type.cast(instantiate(name, source, type));
    }

    /** As {@link #compile(String, TypeOf)}, with a name for messages and stack traces. */
    @SuppressWarnings("unchecked")
    public <T> T compile(String name, String source, TypeOf<T> type) {
        return (T) instantiate(name, source, type.type());
    }

    /**
     * Compiles the Xbase within a text of the application's own format, and runs nothing. Errors are in the result, since
     * a body with an error fails alone.
     *
     * @throws CompilerUnavailableException if the compiler cannot be run
     */
    public CompiledDocument compile(Document document) {
        Request complete = request.copy();
        document.addTo(complete);
        Compiled answer = CompilerProcess.compile(complete, document.name, document.text);
        CompiledDocument compiled = new CompiledDocument(answer, values, new Origin(complete, document));
        if (onWarning != null) {
            for (Problem problem : compiled.problems()) {
                if (!problem.isError()) onWarning.accept(problem);
            }
        }
        return compiled;
    }

    /**
     * Reads what {@link CompiledDocument#save(java.io.OutputStream)} wrote, for the variables, names and class loaders
     * of this instance. It starts no compiler, runs nothing, and leaves the stream open. A jar is code, so read only
     * what you trust.
     *
     * @throws SavedDocumentException if the jar is damaged or of an unknown format, if a variable or a name has another
     *     type, or if this instance has restrictions and they are not those that it was compiled under
     */
    public CompiledDocument read(InputStream jar) throws IOException {
        return SavedFormat.read(Jars.readAll(jar), request.copy(), values);
    }

    /** As {@link #read(InputStream)}, from a file. */
    public CompiledDocument read(Path jar) throws IOException {
        return SavedFormat.read(Files.readAllBytes(jar), request.copy(), values);
    }

    /**
     * Returns whether it was compiled from this text and these ranges, with these settings and types of names, and by
     * this version. Changes within the application's classes are not noticed. It starts no compiler.
     */
    public boolean isCurrent(CompiledDocument compiled, Document document) {
        Request complete = request.copy();
        document.addTo(complete);
        return compiled.origin.isCurrent(complete, document);
    }

    /** Returns the errors and warnings that {@code compile} would find, and runs nothing. */
    public List<Problem> check(String source, Class<?> type) {
        return send("expression", source, type).problems();
    }

    /** As {@link #check(String, Class)}, for a generic type. */
    public List<Problem> check(String source, TypeOf<?> type) {
        return send("expression", source, type.type()).problems();
    }

    /**
     * Returns the names that start like the one at an index of the document's text, in any case, and that the allow-list
     * has. The code may be broken. Outside it and on a replaced range there are none. It runs nothing.
     *
     * @throws CompileException if the document's ranges or the settings are wrong
     */
    public List<Proposal> complete(Document document, int index) {
        List<Proposal> proposals = new ArrayList<>();
        for (Frame frame : ask("complete", document, index)) proposals.add(new Proposal(frame));
        return proposals;
    }

    /** Describes what stands at an index of the document's text, or ends there. It throws as {@link #complete} does. */
    public Optional<Hover> hover(Document document, int index) {
        return ask("hover", document, index).stream().findFirst().map(Hover::new);
    }

    /** Ends the compiler's process, as for undeploying an application. The next compilation starts another. */
    public static void stopCompiler() {
        CompilerProcess.stop();
    }

    /** The frames that answer an editor's question are of its kind. */
    private List<Frame> ask(String question, Document document, int index) {
        if (index < 0 || index > document.text.length()) {
            throw new IndexOutOfBoundsException(index + " is no index of " + document.name);
        }
        Request complete = request.copy();
        document.addTo(complete);
        complete.add(question, Integer.toString(index));
        Compiled answer = CompilerProcess.compile(complete, document.name, document.text);
        if (!answer.problems().isEmpty()) throw new CompileException(answer.problems());
        List<Frame> frames = new ArrayList<>(answer.answer());
        frames.removeIf(frame -> !frame.text(0).equals(question));
        return frames;
    }

    private Object instantiate(String name, String source, Type type) {
        Compiled compiled = send(name, source, type);
        if (compiled.hasErrors()) throw new CompileException(compiled.problems());
        if (onWarning != null) compiled.problems().forEach(onWarning);
        return compiled.enterAnew(values);
    }

    private Compiled send(String name, String source, Type type) {
        Request complete = request.copy();
        complete.add("implementing", complete.spell(type));
        return CompilerProcess.compile(complete, Objects.requireNonNull(name), Objects.requireNonNull(source));
    }

    /** The settings of an {@link Xbase}. */
    public static final class Builder {
        private final List<String> settings = new ArrayList<>();
        private final List<Class<?>> mentioned = new ArrayList<>();
        private final List<Class<?>> extensions = new ArrayList<>();
        private final Map<String, Type> types = new LinkedHashMap<>();
        private final Map<String, Object> values = new LinkedHashMap<>();
        private String[] parameters;
        private Names names;
        private ClassLoader loader;
        private Restrictions restrictions;
        private Leniency leniency = Leniency.none();
        private Consumer<? super Problem> onWarning;

        private Builder() {}

        /** Imports classes by their simple names. */
        public Builder imports(Class<?>... classes) {
            for (Class<?> type : classes) importing(type, Types.name(type));
            return this;
        }

        /** Adds imports as they would follow {@code import}: {@code java.util.*}, {@code static java.lang.Math.*}. */
        public Builder imports(String... texts) {
            for (String text : texts) Collections.addAll(settings, "import", Objects.requireNonNull(text));
            return this;
        }

        /** Imports the static members of classes, also as extensions. An allow-list gets these classes too. */
        public Builder extensions(Class<?>... classes) {
            for (Class<?> type : classes) importing(type, "static extension " + Types.name(type) + ".*");
            Collections.addAll(extensions, classes);
            return this;
        }

        /** Gives every expression a {@code val}. */
        public <T> Builder variable(String name, Class<T> type, T value) {
            return define(name, type, value);
        }

        /** Gives every expression a {@code val} of a generic type. */
        public <T> Builder variable(String name, TypeOf<T> type, T value) {
            return define(name, type.type(), value);
        }

        /** Gives every expression a {@code this}, whose members it can use without a dot. */
        public <T> Builder receiver(Class<T> type, T value) {
            return variable("this", type, value);
        }

        /** As {@link #receiver(Class, Object)}, for a generic type. */
        public <T> Builder receiver(TypeOf<T> type, T value) {
            return variable("this", type, value);
        }

        /**
         * Lets a name that is no variable and no property be one of the application's. As any value does, it hides a type
         * of that name.
         */
        public Builder names(Names onDemand) {
            names = Objects.requireNonNull(onDemand);
            return this;
        }

        /**
         * Names the parameters of the method that is implemented. Those named {@code it} and {@code this} are implicit
         * receivers. By default a single parameter is {@code it}, and several are {@code $0}, {@code $1} and so on.
         */
        public Builder parameters(String... parameterNames) {
            for (String name : parameterNames) Types.requireName(name);
            parameters = parameterNames.clone();
            return this;
        }

        /**
         * Sets where classes are looked for, in place of the context class loader. The loaders of the classes that are
         * given to this builder or to {@code compile} are asked too.
         */
        public Builder classLoader(ClassLoader classLoader) {
            loader = Objects.requireNonNull(classLoader);
            return this;
        }

        /** Relaxes rules of the language. */
        public Builder leniency(Leniency chosen) {
            leniency = Objects.requireNonNull(chosen);
            return this;
        }

        /** Narrows the language. */
        public Builder restrictions(Restrictions chosen) {
            restrictions = Objects.requireNonNull(chosen);
            return this;
        }

        /**
         * Has compiled code report its steps while {@link xbase.trace.Trace#of} runs it. It is then slower, also
         * without a trace.
         */
        public Builder traceable() {
            Collections.addAll(settings, "traceable", "");
            return this;
        }

        /** Receives the warnings of sources that compile. By default they are dropped. */
        public Builder onWarning(Consumer<? super Problem> listener) {
            onWarning = Objects.requireNonNull(listener);
            return this;
        }

        /** Takes the settings as they are now. */
        public Xbase build() {
            return new Xbase(this);
        }

        private void importing(Class<?> type, String text) {
            mentioned.add(type);
            imports(text);
        }

        private Builder define(String name, Type type, Object value) {
            Types.requireName(name);
            if (value == null && type instanceof Class && ((Class<?>) type).isPrimitive()) {
                throw new IllegalArgumentException(name + " is of type " + type + ", so it cannot be null");
            }
            types.put(name, type);
            values.put(name, value);
            return this;
        }
    }
}
