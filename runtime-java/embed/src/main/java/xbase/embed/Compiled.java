package xbase.embed;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The compiler's answer for one source. Once it is complete, it is safe to share between threads. */
final class Compiled {
    private final List<Problem> problems = new ArrayList<>();
    private final Map<String, byte[]> classes = new HashMap<>();
    private final List<Export> exports = new ArrayList<>();
    private final Loaders loaders;
    private String entryClass;
    private volatile Method entryPoint;

    Compiled(Loaders loaders) {
        this.loaders = loaders;
    }

    /** Takes one part of the answer, and returns whether it was the last. */
    boolean accept(String kind, Frame frame) {
        if (kind.equals("problem")) problems.add(new Problem(frame));
        if (kind.equals("class")) classes.put(frame.text(1), frame.bytes(2));
        if (kind.equals("import") || kind.equals("declaration")) exports.add(new Export(frame));
        if (kind.equals("done")) entryClass = frame.text(1);
        return entryClass != null;
    }

    List<Problem> problems() {
        return Collections.unmodifiableList(problems);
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
            try {
                if (entryPoint == null) {
                    ClassLoader loader = new ExpressionLoader(entryClass, classes, loaders);
                    entryPoint = loader.loadClass(entryClass).getDeclaredMethod("entry$", Map.class);
                }
                return entryPoint;
            } catch (ReflectiveOperationException unexpected) {
                throw new IllegalStateException(unexpected);
            }
        }
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> T rethrow(Throwable thrown) throws T {
        throw (T) thrown;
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
