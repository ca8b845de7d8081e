package parity;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;

/** One build of the library, in a class loader of its own. */
final class Library {
    static final String PACKAGE = "org.eclipse.xtext.xbase.lib.";

    private final ClassLoader loader;

    Library(String classPath) throws java.io.IOException {
        List<URL> entries = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator)) {
            entries.add(new File(entry).toURI().toURL());
        }
        loader = new URLClassLoader(entries.toArray(new URL[0]), ClassLoader.getSystemClassLoader().getParent());
    }

    /** A name that starts with {@code org.} is a qualified one. */
    Class<?> load(String name) throws ClassNotFoundException {
        return loader.loadClass(name.startsWith("org.") ? name : PACKAGE + name);
    }
}
