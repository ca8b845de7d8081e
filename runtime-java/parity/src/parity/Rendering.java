package parity;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Spells a value without running any of its lazy parts, and without names that only one library has. */
final class Rendering {
    private Rendering() {}

    static String of(Object value) {
        if (value == null) return "null";
        Class<?> type = value.getClass();
        if (type.isArray()) {
            StringJoiner elements = new StringJoiner(", ", type.getComponentType().getSimpleName() + "{", "}");
            for (int index = 0; index < Array.getLength(value); index++) elements.add(of(Array.get(value, index)));
            return elements.toString();
        }
        if (value instanceof Character) return "char " + (int) (Character) value;
        if (value instanceof Integer || value instanceof Boolean) return value.toString();
        if (value instanceof String) return "'" + value + "'";
        if (value instanceof Number || value instanceof Class || type.getSimpleName().equals("Pair")) {
            return type.getSimpleName() + " " + value;
        }
        if (type == ArrayList.class || type == LinkedList.class) {
            return ((List<?>) value).stream().map(Rendering::of).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map.Entry) return "entry " + value;
        return value instanceof Throwable ? type.getSimpleName() : "object";
    }

    /** Spells a container that an input made, which is never lazy. */
    static String ofArgument(Object container) {
        return container instanceof Set || container instanceof Map ? container.toString() : of(container);
    }
}
