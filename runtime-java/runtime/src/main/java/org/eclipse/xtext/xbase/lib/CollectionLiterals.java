package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Creates collections from their elements. The immutable ones keep their order and reject null. */
@SuppressWarnings("varargs") // The arrays are only read.
public class CollectionLiterals {
    /** Returns the immutable empty list. */
    public static <T> List<T> emptyList() {
        return Collections.emptyList();
    }

    /** Returns the immutable empty set. */
    public static <T> Set<T> emptySet() {
        return Collections.emptySet();
    }

    /** Returns the immutable empty map. */
    public static <K, V> Map<K, V> emptyMap() {
        return Collections.emptyMap();
    }

    /** Creates an immutable list. */
    @SafeVarargs
    public static <T> List<T> newImmutableList(T... elements) {
        return CollectionExtensions.immutableCopy(Arrays.asList(elements));
    }

    /** Creates an immutable set. */
    @SafeVarargs
    public static <T> Set<T> newImmutableSet(T... elements) {
        return Collections.unmodifiableSet(Sequences.rejectNulls(newLinkedHashSet(elements)));
    }

    /**
     * Creates an immutable map.
     *
     * @throws IllegalArgumentException if a key occurs twice
     */
    @SafeVarargs
    public static <K, V> Map<K, V> newImmutableMap(Pair<? extends K, ? extends V>... entries) {
        if (entries.length == 0) return emptyMap();
        for (Pair<? extends K, ? extends V> entry : entries) {
            requireNonNull(entry.getKey(), "key");
            requireNonNull(entry.getValue(), "value");
        }
        return Collections.unmodifiableMap(CollectionLiterals.<K, V>newLinkedHashMap(entries));
    }

    /** Creates an empty {@link ArrayList}. */
    public static <T> ArrayList<T> newArrayList() {
        return new ArrayList<>();
    }

    /** Creates an {@link ArrayList}. */
    @SafeVarargs
    public static <T> ArrayList<T> newArrayList(T... elements) {
        return filled(new ArrayList<T>(elements.length), elements);
    }

    /** Creates an empty {@link LinkedList}. */
    public static <T> LinkedList<T> newLinkedList() {
        return new LinkedList<>();
    }

    /** Creates a {@link LinkedList}. */
    @SafeVarargs
    public static <T> LinkedList<T> newLinkedList(T... elements) {
        return filled(new LinkedList<T>(), elements);
    }

    /** Creates an empty {@link HashSet}. */
    public static <T> HashSet<T> newHashSet() {
        return new HashSet<>();
    }

    /** Creates a {@link HashSet}. */
    @SafeVarargs
    public static <T> HashSet<T> newHashSet(T... elements) {
        return filled(new HashSet<T>(capacityFor(elements.length)), elements);
    }

    /** Creates an empty {@link LinkedHashSet}. */
    public static <T> LinkedHashSet<T> newLinkedHashSet() {
        return new LinkedHashSet<>();
    }

    /** Creates a {@link LinkedHashSet}. */
    @SafeVarargs
    public static <T> LinkedHashSet<T> newLinkedHashSet(T... elements) {
        return filled(new LinkedHashSet<T>(capacityFor(elements.length)), elements);
    }

    /** Creates an empty {@link TreeSet}. A null comparator means the natural order. */
    public static <T> TreeSet<T> newTreeSet(Comparator<? super T> comparator) {
        return new TreeSet<>(comparator);
    }

    /** Creates a {@link TreeSet}. A null comparator means the natural order. */
    @SafeVarargs
    public static <T> TreeSet<T> newTreeSet(Comparator<? super T> comparator, T... elements) {
        return filled(new TreeSet<T>(comparator), elements);
    }

    /** Creates an empty {@link HashMap}. */
    public static <K, V> HashMap<K, V> newHashMap() {
        return new HashMap<>();
    }

    /**
     * Creates a {@link HashMap}.
     *
     * @throws IllegalArgumentException if a key occurs twice
     */
    @SafeVarargs
    public static <K, V> HashMap<K, V> newHashMap(Pair<? extends K, ? extends V>... entries) {
        return filledMap(new HashMap<K, V>(capacityFor(entries.length)), entries);
    }

    /** Creates an empty {@link LinkedHashMap}. */
    public static <K, V> LinkedHashMap<K, V> newLinkedHashMap() {
        return new LinkedHashMap<>();
    }

    /**
     * Creates a {@link LinkedHashMap}.
     *
     * @throws IllegalArgumentException if a key occurs twice
     */
    @SafeVarargs
    public static <K, V> LinkedHashMap<K, V> newLinkedHashMap(Pair<? extends K, ? extends V>... entries) {
        return filledMap(new LinkedHashMap<K, V>(capacityFor(entries.length)), entries);
    }

    /** Creates an empty {@link TreeMap}. A null comparator means the natural order. */
    public static <K, V> TreeMap<K, V> newTreeMap(Comparator<? super K> comparator) {
        return new TreeMap<>(comparator);
    }

    /**
     * Creates a {@link TreeMap}. A null comparator means the natural order.
     *
     * @throws IllegalArgumentException if a key occurs twice
     */
    @SafeVarargs
    public static <K, V> TreeMap<K, V> newTreeMap(
            Comparator<? super K> comparator, Pair<? extends K, ? extends V>... entries) {
        return filledMap(new TreeMap<K, V>(comparator), entries);
    }

    private static <T, C extends Collection<T>> C filled(C collection, T[] elements) {
        Collections.addAll(collection, elements);
        return collection;
    }

    private static <K, V, M extends Map<K, V>> M filledMap(M map, Pair<? extends K, ? extends V>[] entries) {
        for (Pair<? extends K, ? extends V> entry : entries) {
            if (map.containsKey(entry.getKey())) throw new IllegalArgumentException("duplicate key: " + entry.getKey());
            map.put(entry.getKey(), entry.getValue());
        }
        return map;
    }

    /** The table's size decides the order of iteration, which programs print, so it must stay as it is. */
    private static int capacityFor(int size) {
        return size < 3 ? size + 1 : size + size / 3;
    }
}
