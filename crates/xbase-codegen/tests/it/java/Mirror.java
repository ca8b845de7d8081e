import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** Says what reflection shows of a class, in the same words on every JVM. */
public final class Mirror {
    private Mirror() {}

    /** The members that are not synthetic, with their modifiers and annotations. */
    public static String members(Class<?> type) throws ReflectiveOperationException {
        Collection<String> members = new TreeSet<>();
        for (Field field : type.getDeclaredFields()) {
            if (!field.isSynthetic()) members.add(describe(field, field.getModifiers(), field.getName()));
        }
        for (Method method : type.getDeclaredMethods()) {
            if (method.isSynthetic()) continue;
            String parameters = show(method.getParameterAnnotations());
            members.add(describe(method, method.getModifiers(), method.getName()) + parameters);
        }
        return describe(type, type.getModifiers(), type.getSimpleName()) + " " + members;
    }

    public static String nesting(Class<?> type) {
        Method method = type.getEnclosingMethod();
        Type superclass = type.getGenericSuperclass();
        String place = method != null ? method.getName() : type.getEnclosingConstructor() != null ? "new" : "-";
        return String.join(" ", type.getName(), type.isAnonymousClass() ? "anonymous" : type.getSimpleName(),
                type.isSynthetic() ? "synthetic" : "declared", "in", type.getEnclosingClass().getName(), place,
                Arrays.toString(type.getDeclaredClasses()), superclass == null ? "null" : superclass.getTypeName(),
                Arrays.toString(type.getGenericInterfaces()));
    }

    /** Needs Java 16. */
    public static String components(Class<?> type) throws ReflectiveOperationException {
        Object[] components = (Object[]) call(type, "getRecordComponents");
        List<String> parts = new ArrayList<>();
        for (Object component : components) {
            parts.add(show(call(component, "getAnnotations")) + call(component, "getGenericType") + " "
                    + call(component, "getName"));
        }
        return parts.toString();
    }

    /** Needs Java 17. */
    public static String permitted(Class<?> type) throws ReflectiveOperationException {
        return show(call(type, "getPermittedSubclasses"));
    }

    private static Object call(Object receiver, String name) throws ReflectiveOperationException {
        return receiver.getClass().getMethod(name).invoke(receiver);
    }

    private static String describe(AnnotatedElement element, int modifiers, String name)
            throws ReflectiveOperationException {
        Annotation[] annotations = element.getAnnotations();
        return ((annotations.length == 0 ? "" : show(annotations)) + Modifier.toString(modifiers) + " " + name).trim();
    }

    private static String show(Object value) throws ReflectiveOperationException {
        if (value instanceof Object[]) {
            List<String> parts = new ArrayList<>();
            for (Object element : (Object[]) value) parts.add(show(element));
            return parts.toString();
        }
        if (!(value instanceof Annotation)) return String.valueOf(value);
        Class<?> type = ((Annotation) value).annotationType();
        Collection<String> elements = new TreeSet<>();
        // The JDK's own annotations have gained elements over time.
        Method[] methods = type.getClassLoader() == null ? new Method[0] : type.getDeclaredMethods();
        for (Method method : methods) elements.add(method.getName() + "=" + show(method.invoke(value)));
        return "@" + type.getSimpleName() + (elements.isEmpty() ? "" : elements);
    }
}
