package xbase.embed;

import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Holds the classes of one source, so that they are unloaded together. */
final class ExpressionLoader extends ClassLoader {
    /** All generated classes are under it. */
    static final String PACKAGE = "xbase.generated";

    /**
     * HotSpot inlines a method only once its own class has resolved the types in its signature, which a getter's code
     * never does. Reflection resolves them, and initialises nothing.
     */
    private static final ClassValue<Boolean> HAS_LINKED_SIGNATURES = new ClassValue<Boolean>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                type.getMethods();
                return true;
            } catch (LinkageError optionalDependency) {
                return false;
            }
        }
    };

    private final Map<String, byte[]> classes;
    private final String folder;
    final Loaders others;

    ExpressionLoader(String entryClass, Map<String, byte[]> classes, Loaders others) {
        super(null);
        this.classes = classes;
        this.folder = entryClass.substring(0, entryClass.lastIndexOf('.') + 1).replace('.', '/');
        this.others = others.neededBy(classes);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> found = classes.containsKey(name) ? findOwn(name) : others.find(name);
        if (found == null) throw new ClassNotFoundException(name);
        if (found.getClassLoader() != null && found.getClassLoader() != this) HAS_LINKED_SIGNATURES.get(found);
        return found;
    }

    /** Takes a binary name, and returns null if the source has no such class. */
    synchronized Class<?> findOwn(String name) {
        byte[] bytes = classes.get(name);
        if (bytes == null) return null;
        Class<?> loaded = findLoadedClass(name);
        return loaded == null ? defineClass(name, bytes, 0, bytes.length) : loaded;
    }

    byte[] classFile(String internalName) {
        return classes.get(internalName.replace('/', '.'));
    }

    /** Whether those classes name one of these. */
    boolean isMentionedIn(Map<String, byte[]> later) {
        for (byte[] bytes : later.values()) {
            if (new String(bytes, StandardCharsets.ISO_8859_1).contains(folder)) return true;
        }
        return false;
    }
}
