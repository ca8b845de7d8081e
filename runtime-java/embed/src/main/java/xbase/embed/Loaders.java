package xbase.embed;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/** The class loaders that an expression sees, in order. The compiler and the JVM ask the same ones. */
final class Loaders {
    private static final Loaders NONE = new Loaders(Collections.<ClassLoader>emptyList());
    /** The compiler keeps what it has read under these numbers, which are never used again. */
    private static final Map<ClassLoader, Long> NUMBERS = new WeakHashMap<>();
    private static long lastNumber;

    private final List<ClassLoader> all;

    private Loaders(List<ClassLoader> all) {
        this.all = all;
    }

    static Loaders of(ClassLoader first) {
        return NONE.with(first == null ? ClassLoader.getSystemClassLoader() : first).with(Loaders.class);
    }

    /**
     * Returns loaders through which the class is found. Its own goes first if others have another class of its name, as
     * where a plug-in has been reloaded.
     */
    Loaders with(Class<?> type) {
        Class<?> found = type.getClassLoader() == null ? type : find(type.getName());
        if (found == type) return this;
        Loaders longer = with(type.getClassLoader());
        if (found == null) return longer;
        List<ClassLoader> reordered = new ArrayList<>(longer.all);
        reordered.remove(type.getClassLoader());
        reordered.add(0, type.getClassLoader());
        return new Loaders(reordered);
    }

    /** The loader of an earlier script comes with those that it needs. */
    Loaders with(ClassLoader loader) {
        Set<ClassLoader> longer = new LinkedHashSet<>(all);
        if (!longer.add(loader)) return this;
        if (loader instanceof ExpressionLoader) longer.addAll(((ExpressionLoader) loader).others.all);
        return new Loaders(new ArrayList<>(longer));
    }

    /** Leaves out the earlier scripts that these classes do not refer to, which they would otherwise keep loaded. */
    Loaders neededBy(Map<String, byte[]> classes) {
        Loaders needed = NONE;
        for (ClassLoader loader : all) {
            if (!(loader instanceof ExpressionLoader) || ((ExpressionLoader) loader).isMentionedIn(classes)) {
                needed = needed.with(loader);
            }
        }
        return needed;
    }

    String identity() {
        StringBuilder identity = new StringBuilder();
        synchronized (NUMBERS) {
            for (ClassLoader loader : all) {
                if (!NUMBERS.containsKey(loader)) NUMBERS.put(loader, ++lastNumber);
                identity.append(NUMBERS.get(loader)).append(' ');
            }
        }
        return identity.toString();
    }

    /** Takes a binary name, and returns null if there is no such class. */
    Class<?> find(String name) {
        for (ClassLoader loader : all) {
            Class<?> found = loader instanceof ExpressionLoader ? ((ExpressionLoader) loader).findOwn(name)
                    : find(name, loader);
            if (found != null) return found;
        }
        return null;
    }

    /** Takes an internal name, and returns null if there is no such class. */
    byte[] classFile(String name) throws IOException {
        for (ClassLoader loader : all) {
            byte[] bytes = loader instanceof ExpressionLoader ? ((ExpressionLoader) loader).classFile(name)
                    : classFile(name, loader);
            if (bytes != null) return bytes;
        }
        return null;
    }

    /** A loader that makes its classes in memory may have no file to show. */
    private static byte[] classFile(String name, ClassLoader loader) throws IOException {
        try (InputStream file = loader.getResourceAsStream(name + ".class")) {
            if (file == null) {
                Class<?> loaded = find(name.replace('/', '.'), loader);
                return loaded == null ? null : Stub.of(loaded);
            }
            return Jars.readAll(file);
        }
    }

    private static Class<?> find(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            return null;
        }
    }
}
