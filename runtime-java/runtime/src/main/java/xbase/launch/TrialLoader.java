package xbase.launch;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Defines the classes of one mutant. It also defines anew those in folders of the class path, which are the project's
 * own and may call the mutant. Jars are shared among all trials.
 */
final class TrialLoader extends ClassLoader {
    private static final byte[] SHARED = {};
    private static final Map<String, byte[]> IN_FOLDERS = new ConcurrentHashMap<>();

    private final Map<String, byte[]> original;
    private final Map<String, byte[]> changed;

    TrialLoader(Map<String, byte[]> original, Map<String, byte[]> changed) {
        super(TrialLoader.class.getClassLoader());
        this.original = original;
        this.changed = changed;
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = changed.containsKey(name) ? changed.get(name) : original.get(name);
        if (bytes == null) bytes = name.startsWith("java.") ? SHARED : fromFolder(name);
        if (bytes == SHARED) return getParent().loadClass(name);
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }

    private byte[] fromFolder(String name) throws ClassNotFoundException {
        byte[] bytes = IN_FOLDERS.get(name);
        if (bytes != null) return bytes;
        URL place = getParent().getResource(name.replace('.', '/') + ".class");
        try {
            boolean isInFolder = place != null && place.getProtocol().equals("file");
            bytes = isInFolder ? Files.readAllBytes(Paths.get(place.toURI())) : SHARED;
        } catch (IOException | URISyntaxException unreadable) {
            throw new ClassNotFoundException(name, unreadable);
        }
        IN_FOLDERS.put(name, bytes);
        return bytes;
    }
}
