package xbase.model;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.xtext.xbase.lib.Exceptions;

/** Finds and calls the getters of a class. {@code java.beans} is in another module, and misses default methods. */
final class Getters {
    private Getters() {}

    /** By the names of their properties. Those that the JDK declares are left out: they often make new objects. */
    static List<Method> of(Class<?> type) {
        Map<String, Method> found = new TreeMap<>();
        for (Method method : type.getMethods()) {
            if (method.getParameterCount() > 0 || Modifier.isStatic(method.getModifiers())) continue;
            String property = propertyOf(method);
            if (property != null && !isOfJdk(method.getDeclaringClass())) found.put(property, method);
        }
        return new ArrayList<>(found.values());
    }

    static Object call(Method getter, Object object) {
        try {
            if (!Modifier.isPublic(getter.getDeclaringClass().getModifiers())) getter.setAccessible(true);
            return getter.invoke(object);
        } catch (InvocationTargetException exception) {
            throw Exceptions.sneakyThrow(exception.getCause());
        } catch (IllegalAccessException exception) {
            throw new IllegalArgumentException("a model cannot call " + getter, exception);
        }
    }

    /** With a capital letter. Null for a method that reads no property. */
    private static String propertyOf(Method method) {
        String name = method.getName();
        if (isRecordComponent(method)) return Character.toUpperCase(name.charAt(0)) + name.substring(1);
        String verb = method.getReturnType() == boolean.class && name.startsWith("is") ? "is" : "get";
        boolean isGetter = name.startsWith(verb) && name.length() > verb.length() && method.getReturnType() != void.class;
        return isGetter && !Character.isLowerCase(name.charAt(verb.length())) ? name.substring(verb.length()) : null;
    }

    /** Java 8 cannot ask for the components, but a record has no other instance fields. */
    private static boolean isRecordComponent(Method method) {
        Class<?> superclass = method.getDeclaringClass().getSuperclass();
        if (superclass == null || !superclass.getName().equals("java.lang.Record")) return false;
        try {
            return !Modifier.isStatic(method.getDeclaringClass().getDeclaredField(method.getName()).getModifiers());
        } catch (NoSuchFieldException exception) {
            return false;
        }
    }

    private static boolean isOfJdk(Class<?> type) {
        String name = type.getName();
        return name.startsWith("java.") || name.startsWith("jdk.") || name.startsWith("sun.") || name.startsWith("com.sun.");
    }
}
