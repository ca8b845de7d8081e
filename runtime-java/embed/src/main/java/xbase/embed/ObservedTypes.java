package xbase.embed;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The static types for what has been {@link Observed}. */
final class ObservedTypes {
    /** What elements of different classes are taken for, if they can be. */
    private static final List<Class<?>> CONTAINERS =
            Arrays.<Class<?>>asList(List.class, Set.class, Collection.class, Map.class);

    private ObservedTypes() {}

    /** Returns the binding's type as Xbase writes it, and adds the classes in it to {@code mentioned}. */
    static String spell(Observed binding, List<Class<?>> mentioned) {
        Class<?> own = binding.classes.isEmpty() ? Object.class : binding.classes.iterator().next();
        List<String> parts = new ArrayList<>();
        for (Class<?> type : Types.nearestAccessible(own)) parts.add(spell(type, binding, mentioned));
        return String.join(" & ", parts);
    }

    /** Says why the binding's type may tell less than its user knows, and what to do. Null if it does not. */
    static String advice(String name, Observed place) {
        if (place.classes.isEmpty()) return "`" + name + "` is null, so give its type with `as`";
        for (Observed part : Arrays.asList(place.values, place.elements, place.keys)) {
            if (part == null) continue;
            if (part.classes.isEmpty()) return "no element of `" + name + "` shows its type, so give that with `as`";
            if (part.classes.size() > 1 && !CONTAINERS.contains(commonType(part.classes))) {
                List<String> casts = new ArrayList<>();
                for (Class<?> type : part.classes) {
                    String cast = "`(… as " + commonType(Collections.<Class<?>>singleton(type)).getSimpleName() + ")`";
                    if (casts.size() < 4 && !casts.contains(cast)) casts.add(cast);
                }
                return "`" + name + "` holds several types, so cast what you take out: " + String.join(" or ", casts);
            }
            String inner = advice(name, part);
            if (inner != null) return inner;
        }
        return null;
    }

    private static String spell(Class<?> type, Observed place, List<Class<?>> mentioned) {
        String raw = Types.spell(type, mentioned);
        List<String> arguments = new ArrayList<>();
        boolean isAnyKnown = false;
        for (TypeVariable<?> parameter : type.getTypeParameters()) {
            Observed part = partFor(parameter, type, place);
            boolean isKnown = part != null && !part.classes.isEmpty();
            arguments.add(isKnown ? spell(commonType(part.classes), part, mentioned) : "?");
            isAnyKnown |= isKnown;
        }
        return isAnyKnown ? raw + "<" + String.join(", ", arguments) + ">" : raw;
    }

    private static Observed partFor(Type parameter, Class<?> type, Observed place) {
        if (parameter.equals(argument(type, Iterable.class, 0))) return place.elements;
        if (parameter.equals(argument(type, Map.class, 0))) return place.keys;
        return parameter.equals(argument(type, Map.class, 1)) ? place.values : null;
    }

    /** What a class passes for a type parameter of its ancestor, or null. */
    private static Type argument(Class<?> type, Class<?> ancestor, int index) {
        if (type == ancestor) return type.getTypeParameters()[index];
        List<Type> parents = new ArrayList<>(Arrays.asList(type.getGenericInterfaces()));
        parents.add(type.getGenericSuperclass());
        for (Type parent : parents) {
            if (!(parent instanceof ParameterizedType)) continue;
            Class<?> raw = (Class<?>) ((ParameterizedType) parent).getRawType();
            if (!ancestor.isAssignableFrom(raw)) continue;
            int position = Arrays.asList(raw.getTypeParameters()).indexOf(argument(raw, ancestor, index));
            if (position >= 0) return ((ParameterizedType) parent).getActualTypeArguments()[position];
        }
        return null;
    }

    /** One type, since a type argument cannot be an intersection. */
    private static Class<?> commonType(Set<Class<?>> classes) {
        List<Class<?>> candidates = new ArrayList<>();
        Class<?> first = classes.iterator().next();
        if (isAccessible(first)) candidates.add(first);
        candidates.addAll(CONTAINERS);
        for (Class<?> type = first; type != null && type != Object.class; type = type.getSuperclass()) {
            candidates.add(type);
        }
        for (int index = 0; index < candidates.size(); index++) {
            Class<?> candidate = candidates.get(index);
            if (isCommon(candidate, classes) && isTelling(candidate) && isAccessible(candidate)) return candidate;
            if (candidate.isAssignableFrom(first)) Collections.addAll(candidates, candidate.getInterfaces());
        }
        return Object.class;
    }

    private static boolean isCommon(Class<?> candidate, Set<Class<?>> classes) {
        for (Class<?> type : classes) {
            if (!candidate.isAssignableFrom(type)) return false;
        }
        return true;
    }

    /** As {@code Comparable}, a text and a number could be compared, which would fail only when it runs. */
    private static boolean isTelling(Class<?> type) {
        return type != Comparable.class && !Types.packageOf(type).equals("java.lang.constant");
    }

    private static boolean isAccessible(Class<?> type) {
        return Types.nearestAccessible(type).contains(type);
    }
}
