package xbase.embed;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The compiler's answer for one source. Once it is complete, it is safe to share between threads. */
final class Compiled {
    private static final String ENTRY_POINT = "entry$";

    private final List<Frame> answer = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, byte[]> classes = new HashMap<>();
    private final List<Export> exports = new ArrayList<>();
    private final Map<String, Body> bodies = new LinkedHashMap<>();
    private final Loaders loaders;
    /** The list that takes the next problem: after a body, that body's. */
    private List<Problem> currentProblems = problems;
    private String entryClass;
    /** Null if the code fetches no value by name. */
    private String namesClass;
    private volatile Method entryPoint;

    Compiled(Loaders loaders) {
        this.loaders = loaders;
    }

    /** Takes one part of the answer, and returns whether it was the last. */
    boolean accept(String kind, Frame frame) {
        answer.add(frame);
        if (kind.equals("problem")) currentProblems.add(new Problem(frame));
        if (kind.equals("body")) {
            Body body = new Body(frame.text(2));
            bodies.put(frame.text(1), body);
            currentProblems = body.problems;
        }
        if (kind.equals("names-class")) namesClass = frame.text(1);
        if (kind.equals("class")) classes.put(frame.text(1), frame.bytes(2));
        if (kind.equals("import") || kind.equals("declaration")) exports.add(new Export(frame));
        if (kind.equals("done")) entryClass = frame.text(1);
        return entryClass != null;
    }

    List<Frame> answer() {
        return answer;
    }

    /** For a document, those outside its bodies. */
    List<Problem> problems() {
        return Collections.unmodifiableList(problems);
    }

    Map<String, Body> bodies() {
        return bodies;
    }

    Body body(String name) {
        Body body = bodies.get(name);
        if (body == null) throw new IllegalArgumentException("There is no body '" + name + "'");
        return body;
    }

    List<Export> exports() {
        return exports;
    }

    boolean hasErrors() {
        return classes.isEmpty();
    }

    boolean declaresAnything() {
        for (Export export : exports) {
            if (export.isDeclared) return true;
        }
        return false;
    }

    boolean hasSameClasses(Compiled other) {
        for (Map.Entry<String, byte[]> own : classes.entrySet()) {
            if (!Arrays.equals(own.getValue(), other.classes.get(own.getKey()))) return false;
        }
        return classes.size() == other.classes.size();
    }

    /** Whether its static fields could not be set. The JVM never tries again. */
    boolean failedToInitialize() {
        try {
            Class.forName(entryClass, true, load().getClassLoader());
            return false;
        } catch (ClassNotFoundException | LinkageError failure) {
            return true;
        }
    }

    Class<?> load() {
        return entryPoint().getDeclaringClass();
    }

    /** Runs the script, or makes the instance of the interface. */
    Object enter(Map<String, Object> variables) {
        return invoke(entryPoint(), null, variables);
    }

    /** As {@link #enter(Map)}, in a class loader of its own. */
    Object enterAnew(Values values) {
        return invoke(entryPoint(define(values), ENTRY_POINT), null, values.variables);
    }

    /** Returns the class with the entry points from a new loader, not yet initialised. */
    Class<?> define(Values values) {
        ExpressionLoader loader = new ExpressionLoader(entryClass, classes, loaders);
        try {
            if (namesClass != null) loader.findOwn(namesClass).getField("values").set(null, values);
        } catch (ReflectiveOperationException unexpected) {
            throw new IllegalStateException(unexpected);
        }
        return loader.findOwn(entryClass);
    }

    static Method entryPoint(Class<?> main, String name) {
        try {
            return main.getDeclaredMethod(name, Map.class);
        } catch (NoSuchMethodException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }

    /** What Xbase code throws travels unchanged, be it checked or not. */
    static Object invoke(Method method, Object receiver, Object... arguments) {
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException | ExceptionInInitializerError wrapper) {
            throw Compiled.<RuntimeException>rethrow(wrapper.getCause());
        } catch (IllegalAccessException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }

    private Method entryPoint() {
        if (entryPoint != null) return entryPoint;
        synchronized (this) {
            if (entryPoint == null) entryPoint = entryPoint(define(null), ENTRY_POINT);
            return entryPoint;
        }
    }

    @SuppressWarnings("unchecked")
    static <T extends Throwable> T rethrow(Throwable thrown) throws T {
        throw (T) thrown;
    }

    /** One of a document's. */
    static final class Body {
        final String entryPoint;
        final List<Problem> problems = new ArrayList<>();

        Body(String entryPoint) {
            this.entryPoint = entryPoint;
        }

        boolean hasFailed() {
            return entryPoint.isEmpty();
        }
    }

    /** An import through which a later script sees what this one imported or declared. */
    static final class Export {
        final boolean isDeclared;
        final String key;
        final String text;

        Export(Frame frame) {
            isDeclared = frame.text(0).equals("declaration");
            key = frame.text(1);
            text = frame.text(2);
        }
    }
}
