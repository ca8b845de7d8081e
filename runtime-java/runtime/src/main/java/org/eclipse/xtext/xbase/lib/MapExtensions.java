package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import org.eclipse.xtext.xbase.lib.Functions.Function1;
import org.eclipse.xtext.xbase.lib.Functions.Function2;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure2;
import org.eclipse.xtext.xbase.lib.Procedures.Procedure3;

/** Extensions of {@link Map}. Those that return a map return a live view. */
@SuppressWarnings("overloads")
public class MapExtensions {
    /** Runs the procedure on each key and value. */
    public static <K, V> void forEach(Map<K, V> map, Procedure2<? super K, ? super V> procedure) {
        requireNonNull(procedure, "procedure");
        for (Map.Entry<K, V> entry : map.entrySet()) {
            procedure.apply(entry.getKey(), entry.getValue());
        }
    }

    /** Runs the procedure on each key, value and index. */
    public static <K, V> void forEach(Map<K, V> map, Procedure3<? super K, ? super V, ? super Integer> procedure) {
        requireNonNull(procedure, "procedure");
        int index = 0;
        for (Map.Entry<K, V> entry : map.entrySet()) {
            procedure.apply(entry.getKey(), entry.getValue(), index++);
        }
    }

    /** Views the entries that match. Changing the view changes the map; what is put into it must match. */
    public static <K, V> Map<K, V> filter(Map<K, V> map, Function2<? super K, ? super V, Boolean> predicate) {
        requireNonNull(predicate, "predicate");
        return new FilteredMap<>(map, predicate);
    }

    /** Views the function's result for each value. Removing from the view removes from the map. */
    public static <K, V1, V2> Map<K, V2> mapValues(Map<K, V1> map, Function1<? super V1, ? extends V2> function) {
        return new MappedValues<K, V1, V2>(map, function);
    }

    /** Views the right map's entries, then those of the left one that have other keys. Its keys are read-only. */
    public static <K, V> Map<K, V> union(Map<? extends K, ? extends V> left, Map<? extends K, ? extends V> right) {
        return new MergedMap<K, V>(left, right);
    }

    /** {@code map += key -> value}: returns the key's former value, or null. */
    public static <K, V> V operator_add(Map<K, V> map, Pair<? extends K, ? extends V> entry) {
        return map.put(entry.getKey(), entry.getValue());
    }

    /** {@code map += entries} */
    public static <K, V> void operator_add(Map<K, V> map, Map<? extends K, ? extends V> entries) {
        map.putAll(entries);
    }

    /** {@code map + (key -> value)}: as {@link #union}. */
    public static <K, V> Map<K, V> operator_plus(Map<K, V> map, Pair<? extends K, ? extends V> entry) {
        return union(map, Collections.<K, V>singletonMap(entry.getKey(), entry.getValue()));
    }

    /** {@code left + right}: as {@link #union}. */
    public static <K, V> Map<K, V> operator_plus(Map<K, V> left, Map<? extends K, ? extends V> right) {
        return union(left, right);
    }

    /** {@code map -= key}: returns the key's former value, or null. */
    public static <K, V> V operator_remove(Map<K, V> map, K key) {
        return map.remove(key);
    }

    /** {@code map -= key -> value}: removes the key if it has that value, and tells whether it had. */
    public static <K, V> boolean operator_remove(Map<K, V> map, Pair<? extends K, ? extends V> entry) {
        return map.remove(entry.getKey(), entry.getValue());
    }

    /** {@code map -= keys} */
    public static <K, V> void operator_remove(Map<K, V> map, Iterable<? super K> keys) {
        for (Object key : keys) {
            map.remove(key);
        }
    }

    /** {@code map - (key -> value)}: views the map without that entry, as {@link #filter} does. */
    public static <K, V> Map<K, V> operator_minus(Map<K, V> map, Pair<? extends K, ? extends V> entry) {
        return filter(map, new Function2<K, V, Boolean>() {
            @Override
            public Boolean apply(K key, V value) {
                return !(Objects.equals(key, entry.getKey()) && Objects.equals(value, entry.getValue()));
            }
        });
    }

    /** {@code map - key}: views the map without that key, as {@link #filter} does. */
    public static <K, V> Map<K, V> operator_minus(Map<K, V> map, K key) {
        return operator_minus(map, Collections.singleton(key));
    }

    /** {@code left - right}: views the left map without the entries of the right one, as {@link #filter} does. */
    public static <K, V> Map<K, V> operator_minus(Map<K, V> left, Map<? extends K, ? extends V> right) {
        return filter(left, new Function2<K, V, Boolean>() {
            @Override
            public Boolean apply(K key, V value) {
                return !(right.containsKey(key) && Objects.equals(value, right.get(key)));
            }
        });
    }

    /** {@code map - keys}: views the map without those keys, as {@link #filter} does. */
    public static <K, V> Map<K, V> operator_minus(Map<K, V> map, Iterable<?> keys) {
        return filter(map, new Function2<K, V, Boolean>() {
            @Override
            public Boolean apply(K key, V value) {
                return !Lenient.contains(keys, key);
            }
        });
    }
}
