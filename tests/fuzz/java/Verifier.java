import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.TypeVariable;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Loads, verifies and links the classes that {@code verifier.rs} sends. It runs none of their code. */
final class Verifier extends ClassLoader {
    private static final Pattern INSTRUCTION = Pattern.compile("@\\d+: (\\w+)");

    private final Map<String, byte[]> classes = new TreeMap<>();

    public static void main(String[] arguments) throws IOException {
        var requests = new DataInputStream(System.in);
        var answers = new DataOutputStream(new BufferedOutputStream(System.out));
        try {
            while (true) {
                var verifier = new Verifier();
                for (int count = requests.readInt(); count > 0; count--) {
                    String name = new String(requests.readNBytes(requests.readInt()), UTF_8);
                    verifier.classes.put(name, requests.readNBytes(requests.readInt()));
                }
                byte[] verdict = verifier.verdict().getBytes(UTF_8);
                answers.writeInt(verdict.length);
                answers.write(verdict);
                answers.flush();
            }
        } catch (EOFException end) {
            answers.close();
        }
    }

    private String verdict() {
        try {
            for (var entry : classes.entrySet()) {
                Class<?> type = loadClass(entry.getKey());
                reflectOn(type);
                References.check(type, entry.getValue());
            }
            return "accepted";
        } catch (LinkageError | ReflectiveOperationException | IOException | RuntimeException fault) {
            return kindOf(fault) + "\n" + fault;
        }
    }

    /** The first words of a message, which are the same for all programs that meet one fault. */
    private static String kindOf(Throwable fault) {
        String message = String.valueOf(fault.getMessage());
        String words = message.split("[^A-Za-z ]| in class", 2)[0];
        String instruction = INSTRUCTION.matcher(message).results().map(found -> found.group(1)).findFirst().orElse("");
        return String.join(" ", fault.getClass().getSimpleName(), words, instruction);
    }

    /** Listing members verifies a class. The JVM checks signatures and nesting only when they are asked for. */
    private static void reflectOn(Class<?> type) {
        Stream.of(type.getDeclaredFields()).forEach(Field::getGenericType);
        for (Executable[] group : new Executable[][] {type.getDeclaredMethods(), type.getDeclaredConstructors()}) {
            for (Executable method : group) {
                Stream.of(method.getGenericParameterTypes()).forEach(parameter -> parameter.getTypeName());
                Stream.of(method.getTypeParameters()).forEach(TypeVariable::getBounds);
                Objects.requireNonNull(method.getAnnotatedReturnType().getType().getTypeName());
                method.getParameters();
                method.getParameterAnnotations();
                Stream.of(method.getDeclaredAnnotations()).forEach(Object::toString);
            }
        }
        Stream.of(type.getTypeParameters()).forEach(TypeVariable::getBounds);
        Stream.of(type.getGenericInterfaces()).forEach(parent -> parent.getTypeName());
        Stream.ofNullable(type.getGenericSuperclass()).forEach(parent -> parent.getTypeName());
        Stream.of(type.getDeclaredAnnotations()).forEach(Object::toString);
        type.getEnclosingMethod();
        type.getEnclosingConstructor();
        type.getDeclaringClass();
        type.getDeclaredClasses();
    }

    /** A program in the package of the fixtures must also share their loader. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        byte[] bytes = classes.get(name);
        if (bytes == null && isFixture(name) && classes.keySet().stream().anyMatch(Verifier::isFixture)) {
            try (InputStream file = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
                bytes = file == null ? null : file.readAllBytes();
            } catch (IOException unreadable) {
                throw new ClassNotFoundException(name, unreadable);
            }
        }
        return bytes == null ? super.loadClass(name, resolve) : defineClass(name, bytes, 0, bytes.length);
    }

    private static boolean isFixture(String name) {
        return name.startsWith("fixtures.");
    }
}
