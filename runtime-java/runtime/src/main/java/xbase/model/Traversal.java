package xbase.model;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One search of {@link Model#reachableFrom}. It keeps a stack of its own, since a chain of objects may be long. */
final class Traversal {
    private final Model model;
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<Object, Boolean>());
    private final Map<Class<?>, List<Method>> getters = new HashMap<>();

    Traversal(Model model) {
        this.model = model;
    }

    void addAllFrom(Object root) {
        Deque<Object> pending = new ArrayDeque<>();
        if (root != null) pending.push(root);
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (isPlainValue(next) || !seen.add(next)) continue;
            List<Object> neighbours = visit(next);
            Collections.reverse(neighbours);
            for (Object neighbour : neighbours) {
                if (neighbour != null) pending.push(neighbour);
            }
        }
    }

    /** Adds the object unless it is a mere container, and returns what it leads to. */
    private List<Object> visit(Object object) {
        List<Object> neighbours = new ArrayList<>();
        Iterable<?> contents = contentsOf(object);
        boolean isCollection = object instanceof Collection || object instanceof Map;
        List<Method> properties = isCollection ? Collections.<Method>emptyList() : gettersOf(object.getClass());
        if (contents == null || !properties.isEmpty()) model.add(object);
        for (Method getter : properties) {
            if (!getter.getReturnType().isPrimitive()) neighbours.add(Getters.call(getter, object));
        }
        if (contents != null) {
            for (Object content : contents) neighbours.add(content);
        }
        return neighbours;
    }

    private List<Method> gettersOf(Class<?> type) {
        if (!getters.containsKey(type)) getters.put(type, Getters.of(type));
        return getters.get(type);
    }

    private static boolean isPlainValue(Object object) {
        return object instanceof String || object instanceof Number || object instanceof Character
                || object instanceof Boolean || object instanceof Enum || object instanceof Class;
    }

    /** Null for what is no container. */
    private static Iterable<?> contentsOf(Object object) {
        if (object instanceof Object[]) return Arrays.asList((Object[]) object);
        if (object.getClass().isArray()) return Collections.emptyList();
        if (object instanceof Optional) return Collections.singleton(((Optional<?>) object).orElse(null));
        if (object instanceof Map) {
            List<Object> contents = new ArrayList<>();
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) object).entrySet()) {
                contents.add(entry.getKey());
                contents.add(entry.getValue());
            }
            return contents;
        }
        // Each part of a path is a new path, without end.
        return object instanceof Iterable && !(object instanceof Path) ? (Iterable<?>) object : null;
    }
}
