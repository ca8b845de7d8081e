package parity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Collections, maps, and iterables and iterators that record how far they are read. */
final class Containers {
    private static final List<List<Object>> CONTENTS = Arrays.asList(
            Arrays.asList(), Arrays.asList(1), Arrays.asList(3, 1, 2, 1, 4), Arrays.asList(1, null, 2, "a"));

    private Containers() {}

    static List<Input> of(Class<?> type, String genericType) {
        List<Input> inputs = new ArrayList<>();
        boolean nested = genericType.matches(".*<\\? extends java\\.\\w+\\.Itera.*");
        for (List<Object> content : CONTENTS) {
            Function<Trial, List<Object>> elements =
                    trial -> new ArrayList<>(nested ? nest(type, content, trial) : content);
            Map<String, Input.Recipe> kinds = new LinkedHashMap<>();
            if (type == Iterator.class) {
                kinds.put("iterator", trial -> recording(trial.watch(elements.apply(trial)).iterator(), trial));
            }
            if (type == Iterable.class) {
                kinds.put("iterable", trial -> recording(trial.watch(elements.apply(trial)), trial));
            }
            if (type.isAssignableFrom(List.class)) {
                kinds.put("ArrayList", trial -> trial.watch(elements.apply(trial)));
                kinds.put("LinkedList", trial -> trial.watch(new LinkedList<>(elements.apply(trial))));
                kinds.put("unmodifiable", trial -> Collections.unmodifiableList(trial.watch(elements.apply(trial))));
            }
            if (type.isAssignableFrom(Set.class) && !nested) {
                kinds.put("LinkedHashSet", trial -> trial.watch(new LinkedHashSet<>(content)));
            }
            if (type == Map.class) {
                kinds.put("LinkedHashMap", trial -> trial.watch(fill(new LinkedHashMap<>(), content)));
                kinds.put("map to zero", trial -> {
                    Map<Object, Object> map = fill(new LinkedHashMap<>(), content);
                    map.replaceAll((key, value) -> 0);
                    return trial.watch(map);
                });
            }
            if (!content.contains(null) && !nested) addSorted(kinds, type, content);
            kinds.forEach((kind, recipe) -> inputs.add(new Input(kind + content, recipe)));
        }
        return inputs;
    }

    private static void addSorted(Map<String, Input.Recipe> kinds, Class<?> type, List<Object> content) {
        if (type.isAssignableFrom(SortedSet.class)) {
            kinds.put("TreeSet", trial -> {
                Set<Object> set = new TreeSet<>(Collections.reverseOrder());
                set.addAll(content);
                return trial.watch(set);
            });
        }
        if (type.isAssignableFrom(SortedMap.class)) {
            kinds.put("TreeMap", trial -> trial.watch(fill(new TreeMap<>(Collections.reverseOrder()), content)));
        }
    }

    private static Map<Object, Object> fill(Map<Object, Object> map, List<Object> keys) {
        for (Object key : keys) {
            map.put(key, Objects.equals(key, 2) ? null : Objects.hashCode(key) * 10);
        }
        return map;
    }

    private static List<Object> nest(Class<?> type, List<Object> content, Trial trial) {
        return content.stream().map(each -> expand(each, type == Iterator.class, trial)).collect(Collectors.toList());
    }

    /** Turns an element into none, one or two, and null into null. */
    static Object expand(Object element, boolean asIterator, Trial trial) {
        if (element == null) return null;
        int count = element.hashCode() % 3;
        Iterable<Object> copies = recording(new ArrayList<>(Collections.nCopies(count, element)), trial);
        return asIterator ? copies.iterator() : copies;
    }

    private static Iterable<Object> recording(Iterable<Object> source, Trial trial) {
        return () -> recording(source.iterator(), trial);
    }

    private static Iterator<Object> recording(Iterator<Object> source, Trial trial) {
        return new Iterator<Object>() {
            @Override
            public boolean hasNext() {
                return source.hasNext();
            }

            @Override
            public Object next() {
                Object element = source.next();
                trial.note("read " + Rendering.of(element));
                return element;
            }

            @Override
            public void remove() {
                source.remove();
            }
        };
    }
}
