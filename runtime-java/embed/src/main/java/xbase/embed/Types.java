package xbase.embed;

import java.lang.reflect.Array;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Java's types as Xbase writes them. */
final class Types {
    private Types() {}

    static boolean isName(String text) {
        for (int index = 0; index < text.length(); index = text.offsetByCodePoints(index, 1)) {
            int letter = text.codePointAt(index);
            boolean fits = Character.isLetter(letter) || letter == '_' || letter == '$';
            if (!fits && !(index > 0 && Character.isDigit(letter))) return false;
        }
        return !text.isEmpty();
    }

    static void requireName(String text) {
        if (!isName(text)) throw new IllegalArgumentException("'" + text + "' is not a name");
    }

    /** The caret keeps a package such as {@code val} from being read as a keyword. */
    static String name(Class<?> type) {
        return "^" + type.getName();
    }

    static String packageOf(Class<?> type) {
        return type.getName().substring(0, Math.max(type.getName().lastIndexOf('.'), 0));
    }

    static String spell(Type type, List<Class<?>> mentioned) {
        if (type instanceof Class) {
            Class<?> plain = (Class<?>) type;
            if (plain.isArray()) return spell(plain.getComponentType(), mentioned) + "[]";
            mentioned.add(plain);
            return name(plain);
        } else if (type instanceof GenericArrayType) {
            return spell(((GenericArrayType) type).getGenericComponentType(), mentioned) + "[]";
        } else if (type instanceof ParameterizedType) {
            List<String> arguments = new ArrayList<>();
            for (Type argument : arguments((ParameterizedType) type)) arguments.add(spell(argument, mentioned));
            return spell(((ParameterizedType) type).getRawType(), mentioned) + "<" + String.join(", ", arguments) + ">";
        } else if (type instanceof WildcardType) {
            Type[] lower = ((WildcardType) type).getLowerBounds();
            if (lower.length > 0) return "? super " + spell(lower[0], mentioned);
            return "? extends " + spell(((WildcardType) type).getUpperBounds()[0], mentioned);
        }
        throw new IllegalArgumentException("The type variable " + type + " is not known at run time");
    }

    /** Those of the enclosing instances come first. */
    static List<Type> arguments(ParameterizedType type) {
        Type owner = type.getOwnerType();
        List<Type> all = owner instanceof ParameterizedType ? arguments((ParameterizedType) owner) : new ArrayList<>();
        Collections.addAll(all, type.getActualTypeArguments());
        return all;
    }

    /** The most specific supertypes that compiled code can name: the class itself, if it can. */
    static List<Class<?>> nearestAccessible(Class<?> type) {
        List<Class<?>> nearest = new ArrayList<>();
        addAccessible(type, nearest);
        List<Class<?>> telling = new ArrayList<>();
        for (Class<?> candidate : nearest) {
            boolean isMarker = candidate.isInterface() && candidate.getMethods().length == 0;
            if (!isMarker && !hasSubtypeAmong(candidate, nearest)) telling.add(candidate);
        }
        return telling.isEmpty() ? Collections.<Class<?>>singletonList(Object.class) : telling;
    }

    private static void addAccessible(Class<?> type, List<Class<?>> found) {
        if (type == null || found.contains(type)) return;
        if (isAccessible(type)) {
            found.add(type);
        } else if (type.isArray()) {
            Class<?> element = nearestAccessible(type.getComponentType()).get(0);
            found.add(Array.newInstance(element, 0).getClass());
        } else {
            addAccessible(type.getSuperclass(), found);
            for (Class<?> parent : type.getInterfaces()) addAccessible(parent, found);
        }
    }

    private static boolean hasSubtypeAmong(Class<?> type, List<Class<?>> others) {
        for (Class<?> other : others) {
            if (other != type && type.isAssignableFrom(other)) return true;
        }
        return false;
    }

    private static boolean isAccessible(Class<?> type) {
        if (type.isArray()) return isAccessible(type.getComponentType());
        boolean isGenerated = type.isSynthetic()
                || Proxy.isProxyClass(type)
                || packageOf(type).equals(ExpressionLoader.PACKAGE);
        return type.isPrimitive()
                || Modifier.isPublic(type.getModifiers())
                        && !isGenerated
                        && isExported(type)
                        && (type.getEnclosingClass() == null || isAccessible(type.getEnclosingClass()));
    }

    private static boolean isExported(Class<?> type) {
        if (Modules.GET_MODULE == null) return true;
        try {
            return (Boolean) Modules.IS_EXPORTED.invoke(Modules.GET_MODULE.invoke(type), packageOf(type));
        } catch (ReflectiveOperationException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }

    /** Java 8 has none. */
    private static final class Modules {
        static final Method GET_MODULE = find(Class.class, "getModule");
        static final Method IS_EXPORTED =
                GET_MODULE == null ? null : find(GET_MODULE.getReturnType(), "isExported", String.class);

        private static Method find(Class<?> owner, String name, Class<?>... parameters) {
            try {
                return owner.getMethod(name, parameters);
            } catch (NoSuchMethodException absent) {
                return null;
            }
        }
    }
}
