package parity;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists what a class offers to other packages. */
final class Signatures {
    private Signatures() {}

    /** Describes the class, its members and its nested types, with generics, varargs and deprecation. */
    static Set<String> of(Class<?> type) {
        Set<String> signatures = new TreeSet<>();
        signatures.add(deprecation(type) + type.toGenericString() + " extends " + type.getGenericSuperclass()
                + " implements " + Arrays.toString(type.getGenericInterfaces()) + bounds(type.getTypeParameters()));
        for (Executable member : members(type)) {
            signatures.add(deprecation(member) + member.toGenericString() + bounds(member.getTypeParameters())
                    + (member.isVarArgs() ? " varargs" : "")
                    + (member.isAnnotationPresent(SafeVarargs.class) ? " safe" : ""));
        }
        for (Field field : type.getFields()) {
            signatures.add(deprecation(field) + field.toGenericString());
        }
        // The list classes inside Conversions are its implementation; callers see a List.
        if (!type.getSimpleName().equals("Conversions")) {
            for (Class<?> nested : type.getClasses()) signatures.addAll(of(nested));
        }
        return signatures;
    }

    /** Returns the static methods and constructors, by erased signature. Probes reach the instance methods. */
    static Map<String, Executable> entryPoints(Class<?> type) {
        Map<String, Executable> entryPoints = new TreeMap<>();
        for (Executable member : members(type)) {
            if (member instanceof Constructor || Modifier.isStatic(member.getModifiers())) {
                entryPoints.put(member.toString(), member);
            }
        }
        return entryPoints;
    }

    static List<Executable> members(Class<?> type) {
        Stream<Executable> methods = Stream.of(type.getDeclaredMethods());
        return Stream.concat(methods, Stream.of(type.getDeclaredConstructors()))
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .filter(member -> !member.isSynthetic())
                .sorted(Comparator.comparing(Executable::toString))
                .collect(Collectors.toList());
    }

    private static String deprecation(java.lang.reflect.AnnotatedElement element) {
        return element.isAnnotationPresent(Deprecated.class) ? "deprecated " : "";
    }

    private static String bounds(TypeVariable<?>[] variables) {
        return Stream.of(variables).map(each -> " " + Arrays.toString(each.getBounds())).collect(Collectors.joining());
    }
}
