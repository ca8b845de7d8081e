package xbase.launch;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The values of one type. Its description is a word and its arguments, where D is the number of another domain:
 *
 * <pre>
 * boolean  char  byte  short  int  long  float  double  integer  decimal  string  date
 * number DECIMALS BOUND...    where D CLASS BOUND...    enum CLASS    record CLASS D...
 * optional D    Optional D    list D    set D    array D CLASS    map D D
 * </pre>
 */
final class Domain {
    private static final int MOST_TRIES = 100;
    private static final String LETTERS = "abcABZ019 -_.,/'\"\\<&\t\n\u00e9\u00df\u4e2d";
    private static final double[] SPECIAL_DOUBLES = {
        -0.0, Double.MIN_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY,
        Double.NaN
    };
    /** Days since 1970: the last of 1999, and two leap days. Dates reach from 1900 to 2100. */
    private static final List<BigDecimal> SPECIAL_DAYS =
            Arrays.asList(BigDecimal.valueOf(10_956), BigDecimal.valueOf(11_016), BigDecimal.valueOf(19_782));

    private final List<String> words;
    private final String kind;
    private final Inputs inputs;
    /** Further ones, where this is the base of a constrained type. */
    private final List<String> bounds;
    private NumberRange range;
    private Domain narrowed;

    Domain(String description, Inputs inputs) {
        this(Arrays.asList(description.split(" ")), inputs, new ArrayList<String>());
    }

    private Domain(List<String> words, Inputs inputs, List<String> bounds) {
        this.words = words;
        this.kind = words.get(0);
        this.inputs = inputs;
        this.bounds = bounds;
    }

    Object draw(Choices choices, ClassLoader loader) throws ReflectiveOperationException {
        choices.descend();
        Object value = drawKind(choices, loader);
        choices.ascend();
        return value;
    }

    private Object drawKind(Choices choices, ClassLoader loader) throws ReflectiveOperationException {
        switch (kind) {
            case "boolean":
                return choices.index(2) == 1;
            case "char":
                return bounds.isEmpty() ? letter(choices) : (char) whole(choices, 0, Character.MAX_VALUE);
            case "byte":
                return (byte) whole(choices, Byte.MIN_VALUE, Byte.MAX_VALUE);
            case "short":
                return (short) whole(choices, Short.MIN_VALUE, Short.MAX_VALUE);
            case "int":
                return (int) whole(choices, Integer.MIN_VALUE, Integer.MAX_VALUE);
            case "long":
                return whole(choices, Long.MIN_VALUE, Long.MAX_VALUE);
            case "float":
                return (float) floating(choices);
            case "double":
                return floating(choices);
            case "integer":
                return number(choices, 0).toBigInteger();
            case "decimal":
            case "number":
                return decimal(choices);
            case "string":
                return string(choices);
            case "date":
                if (range == null) range = new NumberRange(Arrays.asList(">=-25567", "<=47846"), SPECIAL_DAYS);
                return LocalDate.ofEpochDay(number(choices, 0).longValue());
            case "enum":
                Object[] constants = load(1, loader).getEnumConstants();
                if (constants.length == 0) throw new Choices.Discard();
                return constants[choices.index(constants.length)];
            case "optional":
                return choices.hasMore(0.75) ? part(1).draw(choices, loader) : null;
            case "Optional":
                return Optional.ofNullable(choices.hasMore(0.75) ? part(1).draw(choices, loader) : null);
            case "record":
            case "where":
                return checked(choices, loader);
            default:
                return collection(choices, loader);
        }
    }

    private long whole(Choices choices, long low, long high) {
        if (range == null) limit(Arrays.asList(">=" + low, "<=" + high));
        return number(choices, 0).longValue();
    }

    private double floating(Choices choices) {
        boolean isSpecial = choices.index(8) == 7;
        return isSpecial ? SPECIAL_DOUBLES[choices.index(SPECIAL_DOUBLES.length)] : decimal(choices).doubleValue();
    }

    private BigDecimal decimal(Choices choices) {
        boolean isExact = kind.equals("number");
        if (range == null && isExact) limit(words.subList(2, words.size()));
        if (isExact && !words.get(1).equals("any")) return number(choices, Integer.parseInt(words.get(1)));
        return number(choices, choices.index(5));
    }

    private BigDecimal number(Choices choices, int scale) {
        if (range == null) limit(new ArrayList<String>());
        BigDecimal number = range.draw(choices, scale);
        if (number == null) throw new Choices.Discard();
        return number;
    }

    private void limit(List<String> own) {
        List<String> all = new ArrayList<>(own);
        all.addAll(bounds);
        range = new NumberRange(all, inputs.numbers);
    }

    private static char letter(Choices choices) {
        return LETTERS.charAt(choices.index(LETTERS.length()));
    }

    /** Letters, a constant of the source, or a constant and then letters. */
    private String string(Choices choices) {
        int form = inputs.texts.isEmpty() ? 0 : Math.max(0, choices.index(4) - 1);
        StringBuilder text = new StringBuilder(form == 0 ? "" : inputs.texts.get(choices.index(inputs.texts.size())));
        choices.descend();
        for (int start = choices.made.size(); form != 1 && choices.hasMore(0.8); start = choices.made.size()) {
            text.append(letter(choices));
            choices.elements.add(new int[] {start, choices.made.size()});
        }
        choices.ascend();
        return text.toString();
    }

    private Object collection(Choices choices, ClassLoader loader) throws ReflectiveOperationException {
        List<Object> elements = new ArrayList<>();
        Map<Object, Object> entries = new LinkedHashMap<>();
        for (int start = choices.made.size(); choices.hasMore(0.8); start = choices.made.size()) {
            Object element = part(1).draw(choices, loader);
            if (kind.equals("map")) entries.put(element, part(2).draw(choices, loader));
            else elements.add(element);
            choices.elements.add(new int[] {start, choices.made.size()});
        }
        if (kind.equals("map")) return entries;
        if (kind.equals("set")) return new LinkedHashSet<>(elements);
        if (kind.equals("list")) return elements;
        Object array = Array.newInstance(load(2, loader).getComponentType(), elements.size());
        for (int index = 0; index < elements.size(); index++) Array.set(array, index, elements.get(index));
        return array;
    }

    /** Draws again while the condition of the type, or the constructor of the record, refuses. */
    private Object checked(Choices choices, ClassLoader loader) throws ReflectiveOperationException {
        int start = choices.made.size();
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            try {
                if (kind.equals("record")) return record(choices, loader);
                Object value = base().draw(choices, loader);
                if ((Boolean) condition(load(2, loader)).invoke(null, value)) return value;
            } catch (InvocationTargetException refusal) {
                if (refusal.getCause() instanceof Error) throw (Error) refusal.getCause();
            }
            choices.retryFrom(start);
        }
        throw new Choices.Discard();
    }

    private Domain base() {
        if (narrowed == null) narrowed = new Domain(part(1).words, inputs, words.subList(3, words.size()));
        return narrowed;
    }

    private static Method condition(Class<?> type) throws NoSuchMethodException {
        for (Method method : type.getDeclaredMethods()) {
            if (method.getName().equals("test$constraint")) {
                method.setAccessible(true);
                return method;
            }
        }
        throw new NoSuchMethodException(type + " has no condition");
    }

    private Object record(Choices choices, ClassLoader loader) throws ReflectiveOperationException {
        Object[] components = new Object[words.size() - 2];
        for (int index = 0; index < components.length; index++) {
            components[index] = part(index + 2).draw(choices, loader);
        }
        Class<?> type = load(1, loader);
        List<Class<?>> types = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) types.add(field.getType());
        }
        Constructor<?> canonical = type.getDeclaredConstructor(types.toArray(new Class<?>[0]));
        canonical.setAccessible(true);
        return canonical.newInstance(components);
    }

    private Domain part(int word) {
        return inputs.domains.get(Integer.parseInt(words.get(word)));
    }

    private Class<?> load(int word, ClassLoader loader) throws ClassNotFoundException {
        return Class.forName(words.get(word).replace('/', '.'), true, loader);
    }
}
