package parity;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.SortedSet;
import java.util.stream.Stream;

/** All the ways in which results are looked at. */
final class Probes {
    /** Ranges can be huge. */
    private static final int READ_LIMIT = 60;

    private static final List<Probe> ALL = new ArrayList<>();
    private static final Probe VALUE = new Probe("value", Object.class, (result, trial) -> null);
    private static final Probe MEMBERS = new Probe("members", Object.class, Probes::callMembers);

    static {
        addIteratorProbes();
        addCollectionProbes();
        addListProbes();
        addMapProbes();
    }

    private Probes() {}

    static List<Probe> forResult(Object result) {
        List<Probe> probes = new ArrayList<>(Collections.singleton(VALUE));
        if (result != null && publicType(result) != null) probes.add(MEMBERS);
        ALL.stream().filter(probe -> probe.resultType.isInstance(result)).forEach(probes::add);
        return probes;
    }

    @SuppressWarnings("unchecked")
    private static <T> void add(Class<? super T> resultType, String name, Probe.Action<T> action) {
        ALL.add(new Probe(name, resultType, (Probe.Action<Object>) action));
    }

    private static void addIteratorProbes() {
        Probes.<Iterator<?>>add(Iterator.class, "read", Probes::read);
        Probes.<Iterator<?>>add(Iterator.class, "remove", Probes::removeFirst);
        Probes.<Iterable<?>>add(Iterable.class, "read twice", (iterable, trial) -> {
            trial.attempt(() -> read(iterable.iterator(), trial));
            return read(iterable.iterator(), trial);
        });
        Probes.<Iterable<?>>add(Iterable.class, "live", (iterable, trial) -> {
            trial.changeArguments();
            return read(iterable.iterator(), trial);
        });
        Probes.<Iterable<?>>add(Iterable.class, "remove", (iterable, trial) -> removeFirst(iterable.iterator(), trial));
        Probes.<Iterable<?>>add(Iterable.class, "walk back", (iterable, trial) -> {
            Iterator<?> iterator = iterable.iterator();
            return !(iterable instanceof Collection) && iterator instanceof ListIterator
                    ? walk((ListIterator<?>) iterator, trial)
                    : null;
        });
        for (Class<?> type : Arrays.asList(Iterable.class, Map.class)) {
            ALL.add(new Probe("toString", type, (result, trial) -> withoutAddress(result.toString())));
        }
        for (Class<?> type : Arrays.asList(Iterable.class, Iterator.class, Map.class, Cloneable.class)) {
            ALL.add(new Probe("identity", type, (result, trial) -> trial.aliases()));
        }
    }

    private static void addCollectionProbes() {
        Probes.<Collection<Object>>add(Collection.class, "queries", (collection, trial) -> {
            trial.attempt(collection::size);
            trial.attempt(collection::isEmpty);
            for (Object value : Arrays.asList(1, 9, "[1]", null)) trial.attempt(() -> collection.contains(value));
            trial.attempt(collection::hashCode);
            return new ArrayList<>(Arrays.asList(collection.toArray()));
        });
        Probes.<Collection<Object>>add(Collection.class, "add", (collection, trial) -> collection.add(7));
        Probes.<Collection<Object>>add(Collection.class, "remove 1", (collection, trial) -> collection.remove(1));
        Probes.<Collection<Object>>add(Collection.class, "clear", (collection, trial) -> run(collection::clear));
        Probes.<SortedSet<Object>>add(SortedSet.class, "sorted", (set, trial) -> set.headSet(2).toString());
    }

    private static void addListProbes() {
        for (int index : new int[] {-1, 0, 1, 9}) {
            Probes.<List<Object>>add(List.class, "get", (list, trial) -> list.get(index));
            Probes.<List<Object>>add(List.class, "set", (list, trial) -> list.set(index, 7));
            Probes.<List<Object>>add(List.class, "insert", (list, trial) -> run(() -> list.add(index, 7)));
            Probes.<List<Object>>add(List.class, "remove at", (list, trial) -> list.remove(index));
        }
        Probes.<List<Object>>add(List.class, "swap", (list, trial) -> run(() -> Collections.swap(list, 0, 1)));
        Probes.<List<Object>>add(List.class, "random access", (list, trial) -> list instanceof RandomAccess);
        Probes.<List<Object>>add(List.class, "lastIndexOf", (list, trial) -> list.lastIndexOf(1));
        Probes.<List<Object>>add(List.class, "subList", (list, trial) -> run(list.subList(0, list.size() / 2)::clear));
        Probes.<List<Object>>add(List.class, "walk", (list, trial) -> walk(list.listIterator(), trial));
        Probes.<List<Object>>add(List.class, "edit", (list, trial) -> {
            ListIterator<Object> cursor = list.listIterator();
            trial.attempt(cursor::next);
            trial.attempt(() -> run(() -> cursor.set(7)));
            trial.attempt(() -> run(() -> cursor.add(8)));
            trial.attempt(() -> run(cursor::remove));
            return cursor.next();
        });
    }

    private static void addMapProbes() {
        addMapProbe("read", (map, trial) -> read(map.entrySet().iterator(), trial));
        addMapProbe("keys", (map, trial) -> read(map.keySet().iterator(), trial));
        addMapProbe("values", (map, trial) -> read(map.values().iterator(), trial));
        addMapProbe("live", (map, trial) -> trial.changeArguments().toString());
        addMapProbe("size", (map, trial) -> map.size());
        addMapProbe("isEmpty", (map, trial) -> map.isEmpty());
        addMapProbe("hashCode", (map, trial) -> map.hashCode());
        addMapProbe("clear", (map, trial) -> run(map::clear));
        addMapProbe("remove entry", (map, trial) -> removeFirst(map.entrySet().iterator(), trial));
        addMapProbe("setValue", (map, trial) -> map.entrySet().iterator().next().setValue(7));
        addMapProbe("putAll", (map, trial) -> run(() -> map.putAll(Collections.singletonMap(4, 7))));
        addMapProbe("retain keys", (map, trial) -> map.keySet().retainAll(Collections.singleton(1)));
        addMapProbe("remove keys", (map, trial) -> map.keySet().removeAll(Arrays.asList(1, 4)));
        addMapProbe("remove value", (map, trial) -> map.values().remove(10));
        addMapProbe("removeIf", (map, trial) -> map.entrySet().removeIf(entry -> Objects.equals(entry.getKey(), 1)));
        for (Object key : Arrays.asList(1, 2, 9, null)) {
            addMapProbe("get", (map, trial) -> map.get(key));
            addMapProbe("containsKey", (map, trial) -> map.containsKey(key));
            addMapProbe("put", (map, trial) -> map.put(key, 7));
            addMapProbe("remove", (map, trial) -> map.remove(key));
            addMapProbe("remove key", (map, trial) -> map.keySet().remove(key));
        }
    }

    private static void addMapProbe(String name, Probe.Action<Map<Object, Object>> action) {
        add(Map.class, name, action);
    }

    private static Object read(Iterator<?> iterator, Trial trial) {
        for (int count = 0; count < READ_LIMIT && iterator.hasNext(); count++) {
            trial.note("got " + Rendering.of(iterator.next()));
        }
        return trial.attempt(iterator::next);
    }

    private static Object removeFirst(Iterator<?> iterator, Trial trial) {
        iterator.next();
        iterator.remove();
        return trial.attempt(() -> run(iterator::remove));
    }

    private static Object walk(ListIterator<?> cursor, Trial trial) {
        for (char move : "<>><<<".toCharArray()) {
            trial.attempt(() -> move == '<' ? cursor.previous() : cursor.next());
            trial.note(cursor.hasPrevious() + " " + cursor.previousIndex() + " " + cursor.nextIndex());
        }
        return null;
    }

    /** Calls every instance method of a range, pair or closure that the library returned. */
    private static Object callMembers(Object result, Trial trial) throws ReflectiveOperationException {
        for (Executable member : Signatures.members(trial.own(publicType(result)))) {
            if (!(member instanceof Method) || Modifier.isStatic(member.getModifiers())) continue;
            trial.note(member.getName());
            for (int first : member.getParameterCount() == 0 ? new int[] {0} : new int[] {-7, -2, 0, 1, 2, 3, 33}) {
                Object[] arguments = new Object[member.getParameterCount()];
                Arrays.setAll(arguments, index -> first + index);
                if (member.getName().equals("equals")) arguments[0] = trial.pair(first, first == 2 ? null : 1);
                Object value = trial.attempt(() -> ((Method) member).invoke(result, arguments));
                if (value instanceof Iterable) read(((Iterable<?>) value).iterator(), trial);
            }
        }
        return null;
    }

    private static Class<?> publicType(Object result) {
        return Stream.concat(Stream.of(result.getClass()), Stream.of(result.getClass().getInterfaces()))
                .filter(type -> type.getName().matches(".*\\.lib\\.(Pair|\\w+Range|\\w+\\$(Function|Procedure)\\d)"))
                .findFirst()
                .orElse(null);
    }

    private static String withoutAddress(String text) {
        return text.replaceAll(".*@\\p{XDigit}+$", "@");
    }

    private static Object run(Runnable action) {
        action.run();
        return null;
    }
}
