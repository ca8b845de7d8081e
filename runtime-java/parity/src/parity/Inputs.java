package parity;

import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Chooses the arguments to try for each type of parameter. */
final class Inputs {
    private static final Map<Class<?>, List<?>> CONSTANTS = new HashMap<>();

    static {
        constants(boolean.class, false, true);
        constants(byte.class, (byte) 0, (byte) 3, (byte) -7, Byte.MIN_VALUE, Byte.MAX_VALUE);
        constants(short.class, (short) 0, (short) 3, (short) -7, Short.MIN_VALUE, Short.MAX_VALUE);
        constants(char.class, '\0', '\3', 'a', Character.MAX_VALUE);
        constants(int.class, 0, 1, 3, -1, -7, 33);
        constants(long.class, 0L, 3L, -7L, (1L << 53) + 1, Long.MIN_VALUE, Long.MAX_VALUE);
        constants(float.class, 0f, -0f, 3f, -2.5f, Float.NaN, Float.POSITIVE_INFINITY);
        constants(double.class, 0d, -0d, 3d, 0.1, Double.NaN, Double.NEGATIVE_INFINITY);
        constants(Byte.class, null, Byte.MAX_VALUE);
        constants(Short.class, null, Short.MAX_VALUE);
        constants(Character.class, null, 'a');
        constants(Integer.class, null, 3);
        constants(Long.class, null, 3L);
        constants(Float.class, null, 2.5f);
        constants(Double.class, null, 0d, 2.5);
        constants(Number.class, null, 0, 3L, 0.1);
        constants(BigInteger.class, null, BigInteger.ZERO, BigInteger.valueOf(3), BigInteger.valueOf(-7));
        constants(BigDecimal.class, null, BigDecimal.ZERO, BigDecimal.valueOf(3), new BigDecimal("-0.70"));
        constants(String.class, null, "", "a", "Abc", "aBC", "1a", "\u00dfa", "\u01c5a", "\u0130a", "\ud801\udc28a");
        constants(CharSequence.class, null, "", "|");
        constants(Comparable.class, null, 1, 2, "a");
        constants(Object.class, null, 1, 2, 1000, "a");
        constants(Class.class, null, Object.class, Integer.class, String.class, int.class, long.class);
        constants(Throwable.class, null, new java.io.IOException(), new IllegalStateException(), new AssertionError());
    }

    private Inputs() {}

    private static void constants(Class<?> type, Object... values) {
        CONSTANTS.put(type, Arrays.asList(values));
    }

    /** Returns every combination of the inputs of each parameter. */
    static List<List<Input>> grid(Executable executable) {
        List<List<Input>> grid = Collections.singletonList(Collections.emptyList());
        for (java.lang.reflect.Parameter parameter : executable.getParameters()) {
            List<List<Input>> wider = new ArrayList<>();
            for (Input input : of(executable, parameter.getType(), parameter.getParameterizedType().getTypeName())) {
                for (List<Input> row : grid) {
                    List<Input> longer = new ArrayList<>(row);
                    longer.add(input);
                    wider.add(longer);
                }
            }
            grid = wider;
        }
        return grid;
    }

    private static List<Input> of(Executable executable, Class<?> type, String genericType) {
        String owner = executable.getDeclaringClass().getSimpleName();
        List<Input> inputs = new ArrayList<>();
        if (CONSTANTS.containsKey(type)) {
            CONSTANTS.get(type).forEach(value -> inputs.add(Input.constant(value)));
        } else {
            inputs.add(Input.constant(null));
            inputs.addAll(objects(type, genericType));
        }
        // Elsewhere an int is a size or an exponent, and these would exhaust the memory.
        if (type == int.class && owner.matches("(Byte|Short|Character|Integer|Long|Float|Double)Extensions|.*Range")) {
            inputs.add(Input.constant(Integer.MIN_VALUE));
            inputs.add(Input.constant(Integer.MAX_VALUE));
        }
        if (type == Object.class && owner.equals("Conversions")) inputs.addAll(convertibles());
        return inputs;
    }

    private static List<Input> objects(Class<?> type, String genericType) {
        if (type.isArray()) return arrays(type.getComponentType());
        if (type == Comparator.class || type.getName().matches(".*\\$(Function|Procedure)\\d")) {
            return Closures.of(type, genericType);
        }
        if (type.getSimpleName().equals("Pair")) {
            return Arrays.asList(pair(1, 10), pair(1, 11), pair(9, 90), pair(null, 1), pair(2, null), pair(7, null));
        }
        List<Input> containers = Containers.of(type, genericType);
        if (containers.isEmpty()) throw new IllegalArgumentException("no inputs for " + genericType);
        return containers;
    }

    private static Input pair(Object key, Object value) {
        return new Input(key + "->" + value, trial -> trial.pair(key, value));
    }

    private static List<Input> arrays(Class<?> component) {
        List<List<Input>> contents = new ArrayList<>();
        contents.add(Collections.emptyList());
        if (component.isArray()) {
            contents.add(arrays(component.getComponentType()));
        } else if (component.getSimpleName().equals("Pair")) {
            contents.add(Arrays.asList(pair(17, 1), pair(4, 2), pair(9, 3)));
            contents.add(Arrays.asList(pair(1, 10), pair(1, 11)));
            contents.add(Arrays.asList(pair(1, 10), pair(1, 10)));
            contents.add(Arrays.asList(pair(1, null), pair(1, 11)));
            contents.add(Arrays.asList(pair(null, 1), pair(2, null)));
            contents.add(Arrays.asList(pair(1, 10), Input.constant(null)));
        } else {
            List<Input> all = CONSTANTS.get(component).stream().map(Input::constant).collect(Collectors.toList());
            contents.add(all);
            contents.add(all.subList(1, 2));
        }
        if (!component.isPrimitive() && !component.isArray()) {
            // The order of a hash table shows how it was sized.
            for (int size = 2; size <= 50; size++) {
                List<Input> spread = new ArrayList<>();
                for (int index = 1; index <= size; index++) {
                    spread.add(component == Object.class ? Input.constant(index * 37) : pair(index * 37, index));
                }
                contents.add(spread);
            }
        }
        return contents.stream().map(elements -> array(component, elements)).collect(Collectors.toList());
    }

    private static Input array(Class<?> component, List<Input> elements) {
        return new Input(component.getSimpleName() + elements, trial -> {
            Object array = Array.newInstance(trial.own(component), elements.size());
            for (int index = 0; index < elements.size(); index++) {
                Array.set(array, index, elements.get(index).recipe.make(trial));
            }
            return trial.watch(array);
        });
    }

    private static List<Input> convertibles() {
        List<Input> inputs = new ArrayList<>(Containers.of(Iterable.class, ""));
        List<Input> arrays = new ArrayList<>();
        for (Class<?> component : Arrays.asList(
                boolean.class, byte.class, short.class, char.class, int.class, long.class, float.class, double.class)) {
            arrays.addAll(arrays(component));
        }
        arrays.add(array(String.class, Arrays.asList(Input.constant("a"), Input.constant(null))));
        arrays.add(array(Object.class, Arrays.asList(Input.constant(1), Input.constant(2))));
        for (Input array : arrays) {
            inputs.add(array);
            inputs.add(new Input("wrapped " + array, trial -> trial.own("Conversions")
                    .getMethod("doWrapArray", Object.class)
                    .invoke(null, array.recipe.make(trial))));
        }
        return inputs;
    }
}
