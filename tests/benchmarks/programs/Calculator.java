import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.BinaryOperator;

/** Evaluates arithmetic in postfix notation. */
public class Calculator {
    static Object token(String word) {
        return word.matches("-?[0-9.]+") ? Double.valueOf(word) : word;
    }

    static BinaryOperator<Double> operation(String symbol) {
        return switch (symbol) {
            case "+" -> (a, b) -> a + b;
            case "-" -> (a, b) -> a - b;
            case "*" -> (a, b) -> a * b;
            case "/" -> (a, b) -> a / b;
            case "^", "pow" -> (a, b) -> Math.pow(a, b);
            default -> throw new IllegalArgumentException("unknown operator " + symbol);
        };
    }

    static void step(Deque<Double> stack, Object token) {
        if (token instanceof Double number) {
            stack.push(number);
        } else if (token.equals("sqrt")) {
            stack.push(Math.sqrt(stack.pop()));
        } else if (token.equals("dup")) {
            stack.push(stack.element());
        } else if (token instanceof String symbol) {
            Double right = stack.pop();
            stack.push(operation(symbol).apply(stack.pop(), right));
        }
    }

    static String evaluate(String formula) {
        Deque<Double> stack = new ArrayDeque<>();
        try {
            Arrays.stream(formula.split(" ")).map(Calculator::token).forEach(it -> step(stack, it));
            if (stack.size() > 1) return (stack.size() - 1) + " left over";
            return stack.pop().toString();
        } catch (NoSuchElementException empty) {
            return "too few operands";
        } catch (IllegalArgumentException problem) {
            return problem.getMessage();
        } finally {
            stack.clear();
        }
    }

    public static void main(String[] args) {
        for (String formula : List.of("3 dup * 4 dup * + sqrt", "2 10 ^ 24 -", "1 8 /", "1 +", "1 2", "1 2 %")) {
            System.out.println(formula + " = " + evaluate(formula));
        }
    }
}
