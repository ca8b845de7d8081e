import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Resolves the classes and members that a class refers to, which a JVM does only when the code runs (JVMS 5.4.3). */
final class References {
    private static final int UTF8 = 1;
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int INTERFACE_METHOD = 11;

    /** All that a class declares or inherits, by name and descriptor. */
    private static final ClassValue<Map<String, Member>> MEMBERS = new ClassValue<>() {
        @Override
        protected Map<String, Member> computeValue(Class<?> type) {
            var members = new HashMap<String, Member>();
            Stream.of(type.getInterfaces()).forEach(parent -> members.putAll(get(parent)));
            if (type != Object.class) {
                get(type.isInterface() ? Object.class : type.getSuperclass()).forEach((key, member) -> {
                    if (!key.startsWith("<init>") && (!type.isInterface() || Modifier.isPublic(member.getModifiers()))) {
                        members.put(key, member);
                    }
                });
            }
            for (var field : type.getDeclaredFields()) {
                members.put(field.getName() + field.getType().descriptorString(), field);
            }
            for (var method : type.getDeclaredMethods()) {
                members.put(method.getName() + descriptor(method.getReturnType(), method.getParameterTypes()), method);
            }
            for (var constructor : type.getDeclaredConstructors()) {
                members.put("<init>" + descriptor(void.class, constructor.getParameterTypes()), constructor);
            }
            return members;
        }
    };

    private record Constant(int tag, String text, int first, int second) {}

    private References() {}

    static void check(Class<?> user, byte[] classFile) throws IOException, ClassNotFoundException {
        Constant[] pool = readPool(classFile);
        for (int index = 1; index < pool.length; index++) {
            Constant constant = pool[index];
            if (constant != null && constant.tag == CLASS) {
                Class<?> type = Class.forName(pool[constant.first].text.replace('/', '.'), false, user.getClassLoader());
                if (!mayUse(user, type) && isOperand(classFile, index)) {
                    throw new IllegalAccessError("hidden operand: " + type.getName() + " from " + user.getName());
                }
            } else if (constant != null && constant.tag >= FIELD && constant.tag <= INTERFACE_METHOD) {
                String ownerName = pool[pool[constant.first].first].text.replace('/', '.');
                Class<?> owner = Class.forName(ownerName, false, user.getClassLoader());
                Constant nameAndType = pool[constant.second];
                check(user, constant.tag, owner, pool[nameAndType.first].text + pool[nameAndType.second].text);
            }
        }
    }

    private static void check(Class<?> user, int tag, Class<?> owner, String key) {
        String reference = ": " + owner.getName() + "." + key + " from " + user.getName();
        if (!mayUse(user, owner)) {
            throw new IllegalAccessError("hidden class" + reference);
        }
        if (tag != FIELD && owner.isInterface() != (tag == INTERFACE_METHOD)) {
            throw new IncompatibleClassChangeError("wrong kind of reference" + reference);
        }
        Member member = MEMBERS.get(owner).get(key);
        boolean takesAnyDescriptor = owner == MethodHandle.class || owner == VarHandle.class;
        if (member == null && !takesAnyDescriptor) {
            throw new IncompatibleClassChangeError("no such member" + reference);
        }
        if (member != null && !owner.isArray() && !mayUse(user, member)) {
            throw new IllegalAccessError("hidden member" + reference);
        }
    }

    /** Frames and attributes may name a hidden class, but no instruction may. It is slow, and seldom asked. */
    private static boolean isOperand(byte[] classFile, int index) throws IOException {
        Path file = Files.write(Files.createTempFile("mutant", ".class"), classFile);
        var listing = new StringWriter();
        var out = new PrintWriter(listing);
        int status = ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", file.toString());
        Files.delete(file);
        if (status != 0) {
            throw new IOException("javap failed: " + listing);
        }
        return Pattern.compile("\\d: \\w+ +#" + index + " ").matcher(listing.toString()).find();
    }

    private static boolean mayUse(Class<?> user, Class<?> type) {
        // To the JVM, a protected class is public.
        boolean isOpen = (type.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
        return isOpen && type.getModule().isExported(type.getPackageName()) || sharePackage(user, type);
    }

    private static boolean mayUse(Class<?> user, Member member) {
        Class<?> declarer = member.getDeclaringClass();
        if (Modifier.isPrivate(member.getModifiers())) {
            return user.isNestmateOf(declarer);
        }
        return Modifier.isPublic(member.getModifiers())
                || sharePackage(user, declarer)
                || Modifier.isProtected(member.getModifiers()) && declarer.isAssignableFrom(user);
    }

    private static boolean sharePackage(Class<?> one, Class<?> other) {
        return one.getPackageName().equals(other.getPackageName());
    }

    private static String descriptor(Class<?> result, Class<?>[] parameters) {
        return MethodType.methodType(result, parameters).toMethodDescriptorString();
    }

    private static Constant[] readPool(byte[] classFile) throws IOException {
        var in = new DataInputStream(new ByteArrayInputStream(classFile));
        in.skipBytes(8);
        var pool = new Constant[in.readUnsignedShort()];
        for (int index = 1; index < pool.length; index++) {
            int tag = in.readUnsignedByte();
            switch (tag) {
                case UTF8 -> pool[index] = new Constant(tag, in.readUTF(), 0, 0);
                case CLASS, 8, 16 -> pool[index] = new Constant(tag, null, in.readUnsignedShort(), 0);
                case 15 -> in.skipBytes(3);
                case 5, 6 -> {
                    in.skipBytes(8);
                    index++;
                }
                default -> pool[index] = new Constant(tag, null, in.readUnsignedShort(), in.readUnsignedShort());
            }
        }
        return pool;
    }
}
