package xbase.launch;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import xbase.runtime.Values;

/**
 * How the arguments of a test are generated.
 *
 * <p>Its requests are {@code parameter} with the number of a domain and a name, {@code domain} with the description of
 * the next {@link Domain}, and {@code number} and {@code text} with a constant of the source.
 */
final class Inputs {
    private static final int LONGEST_SHOWN = 500;

    final List<Domain> domains = new ArrayList<>();
    final List<BigDecimal> numbers = new ArrayList<>();
    final List<String> texts = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Integer> parameters = new ArrayList<>();

    /** Returns whether the request is one of those. */
    boolean read(String word, String rest) {
        switch (word) {
            case "parameter":
                parameters.add(Integer.valueOf(rest.substring(0, rest.indexOf(' '))));
                return names.add(rest.substring(rest.indexOf(' ') + 1));
            case "domain":
                return domains.add(new Domain(rest, this));
            case "number":
                return numbers.add(new BigDecimal(rest));
            case "text":
                return texts.add(rest);
            default:
                return false;
        }
    }

    boolean isEmpty() {
        return parameters.isEmpty();
    }

    Object[] draw(Choices choices, ClassLoader loader) throws ReflectiveOperationException {
        Object[] arguments = new Object[parameters.size()];
        for (int index = 0; index < arguments.length; index++) {
            arguments[index] = domains.get(parameters.get(index)).draw(choices, loader);
        }
        return arguments;
    }

    /** A line for each. */
    List<String> show(Object[] arguments) {
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < arguments.length; index++) {
            lines.add(names.get(index) + " = " + show(arguments[index]));
        }
        return lines;
    }

    private static String show(Object value) {
        String text;
        try {
            text = value instanceof Character ? "'" + value + "'" : Values.show(value);
        } catch (RuntimeException unprintable) {
            text = "a " + value.getClass().getName();
        }
        text = text.replace("\n", "\\n").replace("\t", "\\t");
        return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "\u2026" : text;
    }
}
