package parity;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One call into one library, and a transcript of all that can be seen of it. */
final class Trial {
    private final Library library;
    private final List<String> transcript = new ArrayList<>();
    private final List<Object> watched = new ArrayList<>();
    private final Object[] arguments;
    private Object result;

    Trial(Library library, Executable executable, List<Input> inputs) {
        this.library = library;
        arguments = new Object[inputs.size()];
        try {
            for (int index = 0; index < arguments.length; index++) {
                arguments[index] = inputs.get(index).recipe.make(this);
            }
        } catch (Exception failure) {
            throw new IllegalStateException("cannot make " + inputs, failure);
        }
        PrintStream standardOutput = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        if (executable.getName().startsWith("print")) System.setOut(new PrintStream(printed));
        attempt(() -> result = executable instanceof Method
                ? ((Method) executable).invoke(null, arguments)
                : ((Constructor<?>) executable).newInstance(arguments));
        System.setOut(standardOutput);
        if (printed.size() > 0) note("printed " + printed);
    }

    /** Returns the call's result, or null if it threw. */
    Object result() {
        return result;
    }

    Object argument(int index) {
        return arguments[index];
    }

    String observe(Probe probe) {
        attempt(() -> probe.action.apply(result, this));
        note("arguments now " + watched.stream().map(Rendering::ofArgument).collect(Collectors.toList()));
        return String.join("; ", transcript);
    }

    /** Notes the value of a step, or the class of its exception. */
    Object attempt(Callable<?> step) {
        try {
            Object value = step.call();
            note("= " + (isAddress(value) ? "identity hash" : Rendering.of(value)));
            return value;
        } catch (InvocationTargetException failure) {
            noteFailure(failure.getCause());
        } catch (Exception failure) {
            noteFailure(failure);
        }
        return null;
    }

    private boolean isAddress(Object value) {
        return Stream.concat(Stream.of(result), watched.stream())
                .anyMatch(object -> object != null && Objects.equals(value, System.identityHashCode(object)));
    }

    private void noteFailure(Throwable failure) {
        // A list promises only the superclass, and the JDK's own lists throw either.
        boolean badIndex = failure instanceof IndexOutOfBoundsException && result instanceof List;
        note("threw " + (badIndex ? IndexOutOfBoundsException.class : failure.getClass()).getSimpleName());
    }

    void note(String event) {
        transcript.add(event);
    }

    /** Registers a container for the end of the transcript, which {@link #changeArguments} changes. */
    <T> T watch(T container) {
        watched.add(container);
        return container;
    }

    /** Shows which results are live views. */
    @SuppressWarnings("unchecked")
    Object changeArguments() {
        for (Object container : watched) {
            if (container instanceof Collection) ((Collection<Object>) container).add(5);
            else if (container instanceof Map) ((Map<Object, Object>) container).put(5, 50);
            else if (Array.getLength(container) > 1) Array.set(container, 0, Array.get(container, 1));
        }
        return result;
    }

    /** Tells which arguments, or arrays behind them, are the result itself. */
    List<Boolean> aliases() {
        return Stream.concat(Stream.of(arguments), watched.stream())
                .map(argument -> argument == result)
                .collect(Collectors.toList());
    }

    Object pair(Object key, Object value) throws ReflectiveOperationException {
        return own("Pair").getConstructor(Object.class, Object.class).newInstance(key, value);
    }

    Class<?> own(String simpleName) throws ClassNotFoundException {
        return library.load(simpleName);
    }

    /** Returns this library's class of the same name. */
    Class<?> own(Class<?> type) throws ClassNotFoundException {
        String name = type.getName();
        return name.startsWith(Library.PACKAGE) ? own(name.substring(Library.PACKAGE.length())) : type;
    }
}
