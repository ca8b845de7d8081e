package xbase.embed;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes what reflection tells of a class as a class file without code, which is all that the compiler reads. */
final class Stub {
    private static final List<Class<?>> PRIMITIVES = Arrays.<Class<?>>asList(
            void.class,
            boolean.class,
            byte.class,
            short.class,
            char.class,
            int.class,
            long.class,
            float.class,
            double.class);
    private static final int UTF8 = 1;
    private static final int CLASS = 7;

    private final ByteArrayOutputStream poolBytes = new ByteArrayOutputStream();
    private final ByteArrayOutputStream bodyBytes = new ByteArrayOutputStream();
    private final DataOutputStream pool = new DataOutputStream(poolBytes);
    private final DataOutputStream body = new DataOutputStream(bodyBytes);
    private int constants;

    private Stub() {}

    static byte[] of(Class<?> type) throws IOException {
        Stub stub = new Stub();
        stub.writeClass(type);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream file = new DataOutputStream(bytes);
        file.writeLong(0xCAFEBABE_0000_0034L);
        file.writeShort(stub.constants + 1);
        stub.poolBytes.writeTo(file);
        stub.bodyBytes.writeTo(file);
        return bytes.toByteArray();
    }

    private void writeClass(Class<?> type) throws IOException {
        Type superclass = type.getSuperclass() == null ? Object.class : type.getGenericSuperclass();
        write(
                type.getModifiers(),
                reference(type),
                reference(type.isInterface() ? Object.class : type.getSuperclass()));
        write(type.getInterfaces().length);
        for (Class<?> parent : type.getInterfaces()) write(reference(parent));

        write(type.getDeclaredFields().length);
        for (Field field : type.getDeclaredFields()) {
            writeMember(
                    field.getModifiers(),
                    field.getName(),
                    signature(field.getType()),
                    signature(field.getGenericType()));
        }
        List<Executable> methods = new ArrayList<Executable>(Arrays.asList(type.getDeclaredMethods()));
        methods.addAll(Arrays.asList(type.getDeclaredConstructors()));
        write(methods.size());
        for (Executable method : methods) writeMethod(method);

        Class<?> outer = type.getDeclaringClass();
        write(outer == null ? 1 : 2);
        writeSignature(
                variables(type.getTypeParameters()) + signature(superclass) + signatures(type.getGenericInterfaces()));
        if (outer != null) {
            write(text("InnerClasses"), 0, 10, 1);
            write(reference(type), reference(outer), text(type.getSimpleName()), type.getModifiers());
        }
    }

    private void writeMethod(Executable method) throws IOException {
        boolean isConstructor = method instanceof Constructor;
        Type erased = isConstructor ? void.class : ((Method) method).getReturnType();
        Type generic = isConstructor ? void.class : ((Method) method).getGenericReturnType();
        writeMember(
                method.getModifiers(),
                isConstructor ? "<init>" : method.getName(),
                "(" + signatures(method.getParameterTypes()) + ")" + signature(erased),
                variables(method.getTypeParameters()) + "(" + signatures(method.getGenericParameterTypes()) + ")"
                        + signature(generic));
    }

    private void writeMember(int modifiers, String name, String descriptor, String signature) throws IOException {
        write(modifiers, text(name), text(descriptor), Modifier.isPrivate(modifiers) ? 0 : 1);
        if (!Modifier.isPrivate(modifiers)) writeSignature(signature);
    }

    private void writeSignature(String signature) throws IOException {
        write(text("Signature"), 0, 2, text(signature));
    }

    private void write(int... shorts) throws IOException {
        for (int value : shorts) body.writeShort(value);
    }

    private int text(String text) throws IOException {
        pool.writeByte(UTF8);
        pool.writeUTF(text);
        return ++constants;
    }

    private int reference(Class<?> type) throws IOException {
        int name = text(type.getName().replace('.', '/'));
        pool.writeByte(CLASS);
        pool.writeShort(name);
        return ++constants;
    }

    private static String variables(TypeVariable<?>[] variables) {
        StringBuilder text = new StringBuilder();
        for (TypeVariable<?> variable : variables) {
            text.append(variable.getName());
            for (Type bound : variable.getBounds()) text.append(':').append(signature(bound));
        }
        return variables.length == 0 ? "" : "<" + text + ">";
    }

    private static String signatures(Type[] types) {
        StringBuilder text = new StringBuilder();
        for (Type type : types) text.append(signature(type));
        return text.toString();
    }

    private static String signature(Type type) {
        if (type instanceof TypeVariable) return "T" + ((TypeVariable<?>) type).getName() + ";";
        if (type instanceof GenericArrayType)
            return "[" + signature(((GenericArrayType) type).getGenericComponentType());
        if (type instanceof WildcardType) {
            Type[] lower = ((WildcardType) type).getLowerBounds();
            return lower.length > 0
                    ? "-" + signature(lower[0])
                    : "+" + signature(((WildcardType) type).getUpperBounds()[0]);
        }
        if (type instanceof ParameterizedType) {
            String arguments =
                    signatures(Types.arguments((ParameterizedType) type).toArray(new Type[0]));
            return signature(((ParameterizedType) type).getRawType()).replace(";", "<" + arguments + ">;");
        }
        Class<?> plain = (Class<?>) type;
        if (plain.isPrimitive()) return String.valueOf("VZBSCIJFD".charAt(PRIMITIVES.indexOf(plain)));
        return (plain.isArray() ? plain.getName() : "L" + plain.getName() + ";").replace('.', '/');
    }
}
