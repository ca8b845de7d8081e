package parity;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Functions, procedures and comparators that record their calls. */
final class Closures {
    private interface Body {
        Object apply(List<Object> arguments, Trial trial);
    }

    private Closures() {}

    static List<Input> of(Class<?> type, String genericType) {
        Map<String, Body> bodies = new LinkedHashMap<>();
        if (type == Comparator.class) {
            bodies.put("by parity", (arguments, trial) -> parity(arguments.get(0)) - parity(arguments.get(1)));
            bodies.put("descending", (arguments, trial) -> (Integer) arguments.get(1) - (Integer) arguments.get(0));
        } else if (genericType.endsWith("Boolean>")) {
            bodies.put("true", (arguments, trial) -> true);
            bodies.put("false", (arguments, trial) -> false);
            bodies.put("odd", (arguments, trial) -> parity(arguments.get(0)) == 1);
        } else if (genericType.matches(".*Itera(ble|tor)<R>>")) {
            boolean asIterator = genericType.endsWith("Iterator<R>>");
            bodies.put("expand", (arguments, trial) -> Containers.expand(arguments.get(0), asIterator, trial));
        } else {
            bodies.put("text", (arguments, trial) -> arguments.toString());
            bodies.put("even or null", (arguments, trial) -> arguments.hashCode() % 2 == 0 ? "even" : null);
        }
        if (type != Comparator.class) bodies.put("null", (arguments, trial) -> null);
        bodies.put("throw", (arguments, trial) -> {
            throw new ArithmeticException();
        });

        List<Input> inputs = new ArrayList<>();
        bodies.forEach((name, body) -> inputs.add(new Input("[" + name + "]", trial -> make(type, name, body, trial))));
        return inputs;
    }

    private static Object make(Class<?> type, String name, Body body, Trial trial) throws ClassNotFoundException {
        Class<?> own = trial.own(type);
        return Proxy.newProxyInstance(own.getClassLoader(), new Class<?>[] {own}, (proxy, method, values) -> {
            if (method.getName().equals("equals")) return proxy == values[0];
            List<Object> arguments = values == null ? Collections.emptyList() : Arrays.asList(values);
            trial.note(name + arguments);
            return body.apply(arguments, trial);
        });
    }

    private static int parity(Object value) {
        return Objects.hashCode(value) & 1;
    }
}
