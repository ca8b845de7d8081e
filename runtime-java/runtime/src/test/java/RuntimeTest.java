import static java.util.Arrays.asList;
import static org.eclipse.xtext.xbase.lib.CollectionLiterals.newLinkedHashMap;
import static org.eclipse.xtext.xbase.lib.CollectionLiterals.newLinkedHashSet;
import static xbase.runtime.CollectionArithmetic.intersect;
import static xbase.runtime.CollectionArithmetic.union;
import static xbase.runtime.CollectionArithmetic.without;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.eclipse.xtext.xbase.lib.ArrayLiterals;
import org.eclipse.xtext.xbase.lib.Conversions;
import org.eclipse.xtext.xbase.lib.ExclusiveRange;
import org.eclipse.xtext.xbase.lib.IntegerExtensions;
import org.eclipse.xtext.xbase.lib.IntegerRange;
import org.eclipse.xtext.xbase.lib.IterableExtensions;
import org.eclipse.xtext.xbase.lib.MapExtensions;
import org.eclipse.xtext.xbase.lib.Pair;
import xbase.runtime.ConstraintFailure;

/** Checks what the comparison with Eclipse's library cannot: our additions, and where we differ on purpose. */
public final class RuntimeTest {
    public static void main(String[] arguments) {
        collectionArithmetic();
        constraintFailures();
        rangesAtTheLimits();
        arrays();
        views();
    }

    private static void collectionArithmetic() {
        List<Integer> list = asList(2, 1, 2, null);
        Set<Integer> set = newLinkedHashSet(3, 1, 2);
        check("[2, 1, 2, null, 3, 4]", union(list, set, asList(4, 4, null)));
        check("[2, 2]", intersect(list, set, asList(2)));
        check("[null]", without(list, asList(1), asList(2, "a")));
        check("[2, 1, 2, null]", without(list));
        check("[1, 3]", without(new IntegerRange(1, 3), asList(2)));
        Set<Integer> united = union(set, list);
        check("[3, 1, 2, null]", united);
        Set<Integer> common = intersect(set, list);
        check("[1, 2]", common);
        Set<Integer> rest = without(set, list);
        check("[3]", rest);
        check("[[2, 1, 2, null], [3, 1, 2]]", asList(list, set));
    }

    private static void constraintFailures() {
        ConstraintFailure failure = new ConstraintFailure("it < 120", 200, "Ages.xbase", 3);
        check("Ages.xbase:3: `it < 120` does not hold for 200", failure.getMessage());
        check("[it < 120, 200, Ages.xbase, 3]",
                Arrays.<Object>asList(
                        failure.getCondition(), failure.getValue(), failure.getSourceFile(), failure.getLine()));
        Object unprintable = new Object() {
            @Override
            public String toString() {
                throw new IllegalStateException();
            }
        };
        Object[] values = {"", null, new int[] {1, 2}, unprintable};
        String[] texts = {"\"\"", "null", "[1, 2]", "a RuntimeTest$1"};
        for (int index = 0; index < values.length; index++) {
            check("A:1: `c` does not hold for " + texts[index],
                    new ConstraintFailure("c", values[index], "A", 1).getMessage());
        }
    }

    private static void rangesAtTheLimits() {
        int min = Integer.MIN_VALUE;
        int max = Integer.MAX_VALUE;
        check("[2147483646, 2147483647]", firstFive(new IntegerRange(max - 1, max)));
        check("[-2147483647, -2147483648]", firstFive(new IntegerRange(min + 1, min)));
        check("[-2147483648, -1, 2147483646]", firstFive(new IntegerRange(min, max, max)));
        check("true", new IntegerRange(min, max, max).contains(max - 1));
        check("[]", firstFive(new ExclusiveRange(min, 0, false)));
        check("[]", firstFive(new ExclusiveRange(0, min, true)));
        check("true", new ExclusiveRange(min, max, true).contains(max - 1));
    }

    private static void arrays() {
        check("[[0, 0]]", Arrays.deepToString(ArrayLiterals.newIntArrayOfSize(1, 2)));
        check("[4, 2]", asList(IntegerExtensions.operator_plusPlus(3), IntegerExtensions.operator_minusMinus(3)));
        int[] numbers = {1, 2};
        Object view = Conversions.doWrapArray(numbers);
        check("true", Conversions.unwrapArray(view, int.class) == numbers);
        check("[1, 2]", Arrays.toString((Integer[]) Conversions.unwrapArray(view, Integer.class)));
        check("[1, 2]", Arrays.toString((long[]) Conversions.unwrapArray(view, long.class)));
    }

    private static void views() {
        Map<String, Integer> left = newLinkedHashMap(Pair.of("a", 1), Pair.of("b", 2), Pair.of("c", 3));
        Map<String, Integer> right = newLinkedHashMap(Pair.of("a", 1), Pair.of("b", 9));
        check("{b=2, c=3}", MapExtensions.operator_minus(left, right));
        MapExtensions.filter(left, (key, value) -> value > 1).entrySet().removeIf(entry -> entry.getValue() < 3);
        check("{a=1, c=3}", left);
        Map<String, Integer> withNull = newLinkedHashMap(Pair.of(null, 0));
        Map<String, Integer> union = MapExtensions.union(withNull, new TreeMap<>(right));
        check("[0, 9, null]", asList(union.get(null), union.get("b"), union.get("z")));
        check("[0->b]", IterableExtensions.indexed(IterableExtensions.tail(asList("a", "b"))));

        Iterable<Integer> chain = asList(0);
        for (int next = 1; next <= 50_000; next++) {
            chain = IterableExtensions.operator_plus(chain, asList(next));
        }
        check("[0, 1, 2, 3, 4]", firstFive(chain));
        check("50000", IterableExtensions.lastOrNull(chain));
    }

    private static Iterable<Integer> firstFive(Iterable<Integer> numbers) {
        return IterableExtensions.take(numbers, 5);
    }

    private static void check(String expected, Object actual) {
        if (!expected.equals(String.valueOf(actual))) throw new AssertionError("expected " + expected + ": " + actual);
    }
}
