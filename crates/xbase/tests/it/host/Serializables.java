import java.io.File;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import xbase.embed.Problem;
import xbase.embed.Xbase;

/** No class of the jar runs code of its own on being deserialised, nor has a field for any. */
final class Serializables {
    private static final List<String> HOOKS = Arrays.asList("readObject", "readResolve", "readExternal");
    /** Class files, classes, loaders, and whatever else of the API might hold those. */
    private static final Pattern CODE = Pattern.compile("byte\\[]|java.lang.Class|xbase.embed.(?!Problem\\b)");

    public static void main(String[] arguments) throws Exception {
        File file = new File(Xbase.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        boolean hasMetProblem = false;
        try (JarFile jar = new JarFile(file)) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (!entry.getName().endsWith(".class")) continue;
                String name = entry.getName().replace(".class", "").replace('/', '.');
                Class<?> type = Class.forName(name, false, Xbase.class.getClassLoader());
                if (Serializable.class.isAssignableFrom(type) && !type.isEnum()) check(type);
                hasMetProblem |= type == Problem.class;
            }
        }
        Checks.equal(true, hasMetProblem);
    }

    private static void check(Class<?> type) {
        for (Method method : type.getDeclaredMethods()) {
            if (HOOKS.contains(method.getName())) throw new AssertionError(method);
        }
        if (!type.getName().startsWith("xbase.embed.")) return;
        for (Field field : type.getDeclaredFields()) {
            boolean holdsCode = CODE.matcher(field.getGenericType().getTypeName()).find();
            if (holdsCode && !Modifier.isStatic(field.getModifiers())) throw new AssertionError(field);
        }
    }
}
