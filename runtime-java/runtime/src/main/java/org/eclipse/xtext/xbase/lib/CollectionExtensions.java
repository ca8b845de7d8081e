package org.eclipse.xtext.xbase.lib;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;

/** Adds to collections, removes from them, and makes read-only views and copies of them. */
public class CollectionExtensions {
    /** {@code collection += element}: tells whether the collection changed. */
    public static <E> boolean operator_add(Collection<? super E> collection, E element) {
        return collection.add(element);
    }

    /** {@code collection += elements}: tells whether the collection changed. */
    public static <E> boolean operator_add(Collection<E> collection, Iterable<? extends E> elements) {
        return addAll(collection, elements);
    }

    /** {@code collection -= element}: removes one occurrence, and tells whether there was one. */
    public static <E> boolean operator_remove(Collection<? super E> collection, E element) {
        return collection.remove(element);
    }

    /** {@code collection -= elements}: removes every occurrence, and tells whether there was one. */
    public static <E> boolean operator_remove(Collection<E> collection, Collection<? extends E> elements) {
        return removeAll(collection, elements);
    }

    /** Adds the elements, and tells whether the collection changed. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> boolean addAll(Collection<? super T> collection, T... elements) {
        return collection.addAll(Arrays.asList(elements));
    }

    /** Adds the elements, and tells whether the collection changed. */
    public static <T> boolean addAll(Collection<T> collection, Iterable<? extends T> elements) {
        requireNonNull(collection, "collection");
        if (elements instanceof Collection) return collection.addAll((Collection<? extends T>) elements);
        boolean changed = false;
        for (T element : elements) {
            changed |= collection.add(element);
        }
        return changed;
    }

    /** Removes every occurrence of the elements, and tells whether there was one. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> boolean removeAll(Collection<? super T> collection, T... elements) {
        return collection.removeAll(Arrays.asList(elements));
    }

    /** Removes every occurrence of the elements, and tells whether there was one. */
    public static <T> boolean removeAll(Collection<T> collection, Collection<? extends T> elements) {
        return collection.removeAll(requireNonNull(elements, "elements"));
    }

    /** Removes every occurrence of the elements, and tells whether there was one. */
    public static <T> boolean removeAll(Collection<T> collection, Iterable<? extends T> elements) {
        Set<T> unwanted = new HashSet<>();
        addAll(unwanted, elements);
        return collection.removeAll(unwanted);
    }

    /** Returns a live view that cannot be changed. */
    public static <T> List<T> unmodifiableView(List<? extends T> list) {
        return Collections.unmodifiableList(list);
    }

    /** Returns a live view that cannot be changed. */
    public static <T> Collection<T> unmodifiableView(Collection<? extends T> collection) {
        return Collections.unmodifiableCollection(collection);
    }

    /** Returns a live view that cannot be changed. */
    public static <T> Set<T> unmodifiableView(Set<? extends T> set) {
        return Collections.unmodifiableSet(set);
    }

    /** Returns a live view that cannot be changed. */
    public static <T> SortedSet<T> unmodifiableView(SortedSet<T> set) {
        return Collections.unmodifiableSortedSet(set);
    }

    /** Returns a live view that cannot be changed. */
    public static <K, V> Map<K, V> unmodifiableView(Map<? extends K, ? extends V> map) {
        return Collections.unmodifiableMap(map);
    }

    /** Returns a live view that cannot be changed. */
    public static <K, V> SortedMap<K, V> unmodifiableView(SortedMap<K, ? extends V> map) {
        return Collections.unmodifiableSortedMap(map);
    }

    /** Returns a copy that cannot be changed. No element may be null. */
    public static <T> List<T> immutableCopy(List<? extends T> list) {
        return Collections.unmodifiableList(Sequences.rejectNulls(new ArrayList<T>(list)));
    }

    /** Returns a copy in the same order that cannot be changed. No element may be null. */
    public static <T> Set<T> immutableCopy(Set<? extends T> set) {
        return Collections.unmodifiableSet(Sequences.rejectNulls(new LinkedHashSet<T>(set)));
    }

    /** Returns a copy with the same comparator that cannot be changed. No element may be null. */
    public static <T> SortedSet<T> immutableCopy(SortedSet<T> set) {
        return Collections.unmodifiableSortedSet(Sequences.rejectNulls(new Lenient.SortedCopy<>(set)));
    }

    /** Returns a copy in the same order that cannot be changed. No key or value may be null. */
    public static <K, V> Map<K, V> immutableCopy(Map<? extends K, ? extends V> map) {
        return Collections.unmodifiableMap(rejectNullEntries(new LinkedHashMap<K, V>(map)));
    }

    /** Returns a copy with the same comparator that cannot be changed. No key or value may be null. */
    public static <K, V> SortedMap<K, V> immutableCopy(SortedMap<K, ? extends V> map) {
        return Collections.unmodifiableSortedMap(rejectNullEntries(new Lenient.SortedMapCopy<K, V>(map)));
    }

    private static <M extends Map<?, ?>> M rejectNullEntries(M map) {
        Sequences.rejectNulls(map.keySet());
        Sequences.rejectNulls(map.values());
        return map;
    }
}
