import java.io.File;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** Prints a paragraph for each named class in a folder: its members, and what its objects do with sample values. */
public final class Observe {
    /** The last variant has null for each reference. */
    private static final int VARIANTS = 3;

    private static final Map<Class<?>, List<?>> SAMPLES = Map.ofEntries(
            Map.entry(boolean.class, List.of(true, false, false)),
            Map.entry(byte.class, List.of((byte) -7, (byte) 1, (byte) 0)),
            Map.entry(short.class, List.of((short) -300, (short) 1, (short) 0)),
            Map.entry(char.class, List.of('a', 'b', 'c')),
            Map.entry(int.class, List.of(1, Integer.MIN_VALUE, 0)),
            Map.entry(long.class, List.of(1L << 40, -1L, 0L)),
            Map.entry(float.class, List.of(0f, -0f, Float.NaN)),
            Map.entry(double.class, List.of(Double.NaN, -0d, 0d)),
            Map.entry(Boolean.class, List.of(true, false)),
            Map.entry(Thread.State.class, List.of(Thread.State.NEW, Thread.State.BLOCKED)));

    private static final StringBuilder CALLS = new StringBuilder();

    private Observe() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Path.of(arguments[0]);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = folder.relativize(file).toString().replace(".class", "").replace(File.separator, ".");
                Class<?> type = Class.forName(name);
                if (type.isAnonymousClass() || type.isSynthetic()) continue;
                describe(type);
                if (!Modifier.isAbstract(type.getModifiers())) exercise(type);
                System.out.println();
            }
        }
    }

    private static void describe(Class<?> type) {
        print(type.toGenericString() + annotations(type));
        for (Field field : sorted(type.getDeclaredFields())) print(field.toGenericString() + annotations(field));
        List<Executable> members = new ArrayList<>(sorted(type.getDeclaredConstructors()));
        members.addAll(sorted(type.getDeclaredMethods()));
        for (Executable member : members) {
            if (member.isSynthetic() && !(member instanceof Method method && method.isBridge())) continue;
            // javac gives a bridge a throws clause, which nothing can depend on.
            String signature = member.isSynthetic() ? member.toString().split(" throws ")[0] : member.toGenericString();
            // We tell a type parameter from the one that it hides by a dollar sign. No caller sees its name.
            print(signature.replace("T$", "T") + annotations(member));
        }
    }

    private static void exercise(Class<?> type) throws Exception {
        for (int variant = 0; variant < VARIANTS; variant++) {
            int all = variant;
            Object object = create(type, position -> all);
            print("variant " + variant + ": " + state(object) + " " + object);
            if (type.getMethod("hashCode").getDeclaringClass() != Object.class) print("hash " + object.hashCode());
            List<Object> others = new ArrayList<>(Arrays.asList(object, null, "text", create(type, position -> all)));
            for (int changed = 0; changed < type.getDeclaredFields().length + 4; changed++) {
                int one = changed;
                others.add(create(type, position -> position == one ? (all + 1) % VARIANTS : all));
            }
            print("equals " + others.stream().map(object::equals).toList());
        }
        for (Method method : sorted(type.getDeclaredMethods())) {
            if (!method.isSynthetic()) call(method, create(type, position -> 0));
        }
    }

    private static void call(Method method, Object object) throws Exception {
        method.setAccessible(true);
        Object[] arguments = samples(method.getParameterTypes(), position -> 1);
        CALLS.setLength(0);
        Object outcome;
        try {
            outcome = method.invoke(object, arguments);
        } catch (InvocationTargetException exception) {
            outcome = exception.getCause().getClass();
        }
        print(method.getName() + show(arguments) + " gives " + show(outcome) + CALLS + ", leaves " + state(object));
    }

    /** By its longest constructor. The fields that are not final get samples too. */
    private static Object create(Class<?> type, IntUnaryOperator variants) throws Exception {
        Constructor<?> constructor = sorted(type.getDeclaredConstructors()).stream()
                .max(Comparator.comparing(Constructor::getParameterCount))
                .orElseThrow();
        constructor.setAccessible(true);
        Object object;
        try {
            object = constructor.newInstance(samples(constructor.getParameterTypes(), variants));
        } catch (InvocationTargetException exception) {
            return exception.getCause().getClass().getName();
        }
        int position = constructor.getParameterCount();
        for (Field field : fields(type)) {
            if (Modifier.isFinal(field.getModifiers())) continue;
            field.set(object, sample(field.getType(), variants.applyAsInt(position++)));
        }
        return object;
    }

    private static Object[] samples(Class<?>[] types, IntUnaryOperator variants) throws Exception {
        Object[] samples = new Object[types.length];
        for (int i = 0; i < types.length; i++) samples[i] = sample(types[i], variants.applyAsInt(i));
        return samples;
    }

    private static Object sample(Class<?> type, int variant) throws Exception {
        if (type == void.class || !type.isPrimitive() && variant == VARIANTS - 1) return null;
        if (SAMPLES.containsKey(type)) return SAMPLES.get(type).get(variant);
        if (type.isInstance("")) return variant == 0 ? "two\nlines" : "other";
        if (type.isAssignableFrom(ArrayList.class)) return new ArrayList<>(Arrays.asList("item", null, "" + variant));
        if (type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), 2);
            Array.set(array, 0, sample(type.getComponentType(), variant));
            return array;
        }
        if (type.isInterface()) return recorder(type);
        return isSubject(type) ? create(type, position -> variant) : null;
    }

    /** An object that notes each call of its interface. */
    private static Object recorder(Class<?> type) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getName().equals("toString")) return type.getSimpleName();
            CALLS.append(", calls ").append(method.getName()).append(show(arguments));
            return sample(method.getReturnType(), 0);
        });
    }

    private static String state(Object object) throws IllegalAccessException {
        List<String> values = new ArrayList<>();
        for (Field field : fields(object.getClass())) values.add(field.getName() + "=" + show(field.get(object)));
        return values.toString();
    }

    private static List<Field> fields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> owner = type; isSubject(owner); owner = owner.getSuperclass()) {
            fields.addAll(sorted(owner.getDeclaredFields()));
        }
        fields.forEach(field -> field.setAccessible(true));
        return fields;
    }

    private static boolean isSubject(Class<?> type) {
        return !type.getModule().isNamed();
    }

    private static <T> List<T> sorted(T[] members) {
        return Stream.of(members).sorted(Comparator.comparing(Object::toString)).toList();
    }

    private static List<String> annotations(AnnotatedElement element) {
        return Stream.of(element.getAnnotations()).map(it -> it.annotationType().getName()).sorted().toList();
    }

    private static String show(Object value) {
        return Arrays.deepToString(new Object[] {value});
    }

    /** On one line, and without what differs from run to run. */
    private static void print(String text) {
        System.out.println(text.replace("\n", "\\n").replaceAll("@\\p{XDigit}+|\\$\\$Lambda[^@]*", ""));
    }
}
