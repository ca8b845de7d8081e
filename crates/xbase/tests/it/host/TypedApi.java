import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import xbase.embed.CompileException;
import xbase.embed.Problem;
import xbase.embed.TypeOf;
import xbase.embed.Xbase;

final class TypedApi {
    private static final TypeOf<Predicate<Order>> RULE = new TypeOf<Predicate<Order>>() {};
    private static final Xbase PLAIN = Xbase.builder().build();

    public static void main(String[] arguments) {
        parametersAndVariables();
        importsAndExtensions();
        wholeLanguage();
        problems();
        wrongSettings();
    }

    private static void parametersAndVariables() {
        Checks.equal(
                true,
                PLAIN.compile("total > 100bd && items.exists[length == 3]", RULE)
                        .test(new Order()));
        Checks.equal(
                -1,
                PLAIN.compile("$1.length - $0.length", new TypeOf<Comparator<String>>() {})
                        .compare("ab", "c"));

        Xbase xbase = Xbase.builder()
                .variable("rate", long.class, 3L)
                .variable(
                        "stock",
                        new TypeOf<Map<String, ? extends List<int[]>>>() {},
                        Collections.singletonMap("tea", Collections.singletonList(new int[] {7})))
                .variable("absent", String.class, null)
                .receiver(LocalDate.class, LocalDate.of(2020, 1, 5))
                .parameters("it", "quantity")
                .build();
        String source = "rate * quantity + stock[items.head].head.get(0) + dayOfMonth + (absent ?: '').length";
        Checks.equal(18L, xbase.compile(source, Order.Pricing.class).price(new Order(), 2));
        Checks.refused("E0401", () -> xbase.compile("rate = 1  rate", Order.Pricing.class));

        Xbase withThis = Xbase.builder().parameters("this").build();
        Checks.equal(
                true,
                withThis.compile("items.forall[length < total.intValue]", RULE).test(new Order()));
    }

    private static void importsAndExtensions() {
        Xbase xbase = Xbase.builder()
                .imports(Order.State.class, List.class)
                .imports("java.time.*", "static java.lang.Math.max")
                .extensions(Order.class)
                .build();
        Checks.equal(
                60,
                xbase.compile("max(Duration.ofMinutes(1).seconds as int, 4.twice)", IntSupplier.class)
                        .getAsInt());
        Checks.equal(true, xbase.compile("state == State.OPEN", RULE).test(new Order()));
        Checks.equal(
                1,
                xbase.compile("record List(int n) new List(1).n", IntSupplier.class)
                        .getAsInt());
    }

    private static void wholeLanguage() {
        String source = "import java.math.BigDecimal\n"
                + "static val ONE = BigDecimal.ONE\n"
                + "def cached int fib(int n) { if (n < 2) n else fib(n - 1) + fib(n - 2) }\n"
                + "if (it < 0) return -1\n"
                + "var sum = 0  for (n : 0..it) sum += fib(n)  sum * ONE.intValue";
        IntUnaryOperator sums = PLAIN.compile(source, IntUnaryOperator.class);
        Checks.equal(Arrays.asList(-1, 143), Arrays.asList(sums.applyAsInt(-5), sums.applyAsInt(10)));
        Checks.equal("é😀", PLAIN.compile("'é😀'", Supplier.class).get());
        PLAIN.compile("", Order.Job.class).run();

        Runnable failing = PLAIN.compile("nightly", "\nthrow new java.io.IOException", Runnable.class);
        Checks.contains(Checks.fails(IOException.class, failing::run).getStackTrace()[0], "(nightly:2)");
        Checks.fails(ArithmeticException.class, () -> PLAIN.compile("static val N = 1bd / 0bd", Runnable.class));
    }

    private static void problems() {
        String source = "val _ = '😀'\n'😀'.empty && totl > 1bd";
        CompileException refusal = Checks.refused("E0101", () -> PLAIN.compile("limit rule", source, RULE));
        Problem problem = refusal.problems().get(0);
        Checks.equal("2:14: error[E0101]: `totl` is not known here", problem.toString());
        Checks.equal("totl", source.substring(problem.start(), problem.end()));
        Checks.contains(problem.rendered(), "limit rule:2:14");
        Checks.contains(refusal.getMessage(), "did you mean `total`?");
        Checks.contains(PLAIN.check("total", RULE), "1:1: error[E0201]");
        Checks.contains(PLAIN.check("(1 +", RULE), "error[E00");
        Checks.equal(Collections.emptyList(), PLAIN.check("true", RULE));

        List<Problem> warnings = new ArrayList<>();
        Xbase.builder()
                .imports(BigDecimal.class)
                .variable("n", int.class, 1)
                .onWarning(warnings::add)
                .build()
                .compile("val n = 2", Runnable.class);
        Checks.equal("[1:5: warning[W0101]: `n` is never read]", warnings.toString());
    }

    private static void wrongSettings() {
        Checks.refused("E0106", () -> PLAIN.compile("", Checks.Action.class));
        Checks.refused("E0305", () -> PLAIN.compile("1", List.class));
        Checks.refused(
                "E0305", () -> Xbase.builder().parameters("a", "b").build().compile("true", RULE));
        Checks.refused("E0810", () -> PLAIN.compile("package java.util true", RULE));
        Checks.contains(
                Checks.refused(
                                "E0104",
                                () -> Xbase.builder().imports("no.Such").build().compile("true", RULE))
                        .getMessage(),
                "what the application gives");
        Checks.fails(IllegalArgumentException.class, () -> Xbase.builder().variable("a b", int.class, 1));
        Checks.fails(IllegalArgumentException.class, () -> Xbase.builder().variable("a", int.class, null));
        Checks.fails(IllegalArgumentException.class, TypedApi::<String>compileGeneric);
    }

    private static <T> void compileGeneric() {
        PLAIN.compile("null", new TypeOf<Supplier<T>>() {});
    }
}
