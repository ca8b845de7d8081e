import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import xbase.embed.Restrictions;
import xbase.embed.Xbase;

/** What the basics allow writes into no array. The argument is the file that lists them. */
final class Basics {
    private static final Restrictions BASICS = Restrictions.none().allowBasics();
    private static final String TEXT = "'ab'";

    public static void main(String[] arguments) throws Exception {
        List<String> writers = new ArrayList<>();
        for (String line : Files.readAllLines(Paths.get(arguments[0]))) {
            if (line.contains("*")) continue;
            for (Method method : Class.forName(line.split(" ")[0]).getMethods()) {
                String call = writingCall(method);
                if (call != null) writers.add(call);
            }
        }
        Checks.contains(writers, "getChars");
        Checks.contains(writers, "getBytes");
        Checks.contains(writers, "toChars");
        writers.addAll(Arrays.asList("ints[0] = 1", "ints[0] += 1", "ints[0]++", "ints.set(0, 1)", "ints.sortInplace"));
        for (String writer : writers) Checks.refused("E0120", () -> run(BASICS, writer + " 1"));

        Checks.equal("2a0", run(BASICS, "'ab'.bytes.length + String.valueOf(Character.toChars(97)) + ints[0]"));
        String copy = "'ab'.getChars(0, 2, chars, 0) String.valueOf(chars)";
        Checks.equal("ab", run(BASICS.allowMembers(String.class, "getChars"), copy));
        Checks.equal("ab", run(Restrictions.none().allow(String.class).allowBasics(), copy));
    }

    /** Tries the method with zeros and ones. Returns the source of a call that changes an array, or null. */
    private static String writingCall(Method method) {
        boolean isStatic = Modifier.isStatic(method.getModifiers());
        if (!isStatic && !method.getDeclaringClass().isInstance(TEXT)) return null;
        Class<?>[] types = method.getParameterTypes();
        for (int bits = 0; bits < 1 << types.length; bits++) {
            Object[] values = new Object[types.length];
            List<String> spellings = new ArrayList<>();
            for (int index = 0; index < types.length; index++) {
                Class<?> element = types[index].getComponentType();
                boolean isArray = element != null && element.isPrimitive();
                values[index] = isArray ? Array.newInstance(element, 2) : (Object) (bits >> index & 1);
                spellings.add(isArray ? element + "s" : values[index].toString());
            }
            if (changesAny(method, values)) {
                String receiver = isStatic ? method.getDeclaringClass().getName() : TEXT;
                return receiver + "." + method.getName() + "(" + String.join(", ", spellings) + ")";
            }
        }
        return null;
    }

    private static boolean changesAny(Method method, Object[] values) {
        if (Arrays.stream(values).noneMatch(value -> value.getClass().isArray())) return false;
        try {
            method.invoke(TEXT, values);
        } catch (ReflectiveOperationException | IllegalArgumentException unsuitable) {
            return false;
        }
        for (Object value : values) {
            Class<?> element = value.getClass().getComponentType();
            if (element != null && !Objects.deepEquals(value, Array.newInstance(element, 2))) return true;
        }
        return false;
    }

    private static Object run(Restrictions restrictions, String source) throws Exception {
        Xbase.Builder builder = Xbase.builder().restrictions(restrictions);
        Object[] arrays = {new char[2], new byte[2], new int[2], new long[2], new float[2], new double[2]};
        for (Object array : arrays) declare(builder, array.getClass(), array);
        return builder.build().compile(source, Callable.class).call();
    }

    private static <T> void declare(Xbase.Builder builder, Class<T> type, Object array) {
        builder.variable(type.getComponentType() + "s", type, type.cast(array));
    }
}
