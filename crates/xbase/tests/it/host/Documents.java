import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import xbase.embed.*;
import xbase.runtime.BudgetExceeded;

public class Documents {
    private static final Xbase PLAIN = Xbase.builder().build();

    public static void main(String[] arguments) throws Exception {
        sharing();
        interfaces();
        failingAlone();
        sharedErrors();
        positions();
        replacements();
        hostVariables();
        restrictions();
        wrongRanges();
        unloading();
    }

    private static void sharing() throws Exception {
        CompiledDocument compiled = PLAIN.compile(Marked.document(
                "shared⟦import java.util.* var count = 0 val List<String> log = new ArrayList⟧",
                "up⟦step.apply(2) note('up') count⟧ this is } not ' Xbase",
                "shared⟦val step = [int n | count += n] def note(String s) { log += s + count } record P(int x)⟧",
                "show⟦'' + new P(count).x + log + new Object { override toString() { '' + count } }⟧",
                "empty⟦⟧"));
        Checks.equal("[]", compiled.problems().toString());
        Checks.equal(Arrays.asList("up", "show", "empty"), compiled.bodies());
        LoadedDocument one = compiled.load();
        LoadedDocument other = compiled.load();
        Checks.equal(2, Marked.call(one, "up"));
        Checks.equal(4, Marked.call(one, "up"));
        Checks.equal("4[up2, up4]4", Marked.call(one, "show"));
        Checks.equal("0[]0", Marked.call(other, "show"));
        Checks.equal(null, Marked.call(other, "empty"));
        Checks.fails(IllegalArgumentException.class, () -> Marked.call(one, "absent"));
        Checks.equal("[]", PLAIN.compile(Marked.document("shared⟦var n = 1⟧")).bodies().toString());
        PLAIN.compile(Marked.document("nothing of ours")).load();
        Checks.fails(ArithmeticException.class, PLAIN.compile(Marked.document("shared⟦var z = 0 val n = 1 / z⟧"))::load);
    }

    private static void interfaces() {
        TypeOf<BiFunction<String, Integer, String>> type = new TypeOf<BiFunction<String, Integer, String>>() {};
        LoadedDocument loaded = PLAIN.compile(new Document("two", "it * 2text.substring(n)")
                        .body("double it", 0, 6, IntUnaryOperator.class)
                        .body("cut\nit", 6, 23, type, "text", "n"))
                .load();
        Checks.equal(8, loaded.body("double it", IntUnaryOperator.class).applyAsInt(4));
        Checks.equal("c", loaded.body("cut\nit", type).apply("abc", 2));

        CompiledDocument wrong =
                PLAIN.compile(new Document("two", "1 2").body("list", 0, 1, List.class).body("fine", 2, 3, Callable.class));
        Checks.equal(Arrays.asList("fine"), wrong.bodies());
    }

    private static void failingAlone() throws Exception {
        StringBuilder deep = new StringBuilder();
        for (int level = 0; level < 1100; level++) deep.append('(');
        CompiledDocument compiled = PLAIN.compile(Marked.document(
                "shared⟦import java.time.Duration var n = 1⟧",
                "bracket⟦if (n > 0) {⟧ string⟦'open⟧ comment⟦/* open⟧ closer⟦}⟧ deep⟦" + deep + "⟧",
                "name⟦Duration.ofDays(m)⟧ function⟦def f() { 1 } f⟧",
                "good⟦val unused = 1; n + 1⟧"));
        Checks.equal(Arrays.asList("good"), compiled.bodies());
        for (String expected : "bracket E0002,string E0005,comment E0006,closer E0003,deep E0016,name E0101,function E0812".split(",")) {
            Checks.equal(expected.split(" ")[1], compiled.problems(expected.split(" ")[0]).get(0).code());
        }
        Checks.equal(1, compiled.problems("good").size());
        Checks.equal(false, compiled.problems().get(0).line() == 1);
        LoadedDocument loaded = compiled.load();
        Checks.equal(2, Marked.call(loaded, "good"));
        Checks.equal(1, Checks.refused("E0101", () -> Marked.call(loaded, "name")).problems().size());
    }

    private static void sharedErrors() {
        for (String expected : Arrays.asList("E0101 var n = m", "E0812 println(1)", "E0812 val (a, b) = (1, 2)", "E0001 var n =")) {
            CompiledDocument compiled = PLAIN.compile(Marked.document("shared⟦" + expected.substring(6) + "⟧ a⟦1⟧"));
            Checks.equal("[]", compiled.bodies().toString());
            Checks.refused(expected.substring(0, 5), compiled::load);
        }
    }

    private static void positions() {
        String[] lines = {"rule 😀 é", "a⟦1", "  |°C + 22|°C + oops⟧", "b⟦3", "|°C", "1 / (5|°C - 5)⟧", "c⟦é(7|Kelvin)⟧ d⟦7|Kelvin⟧"};
        CompiledDocument compiled = PLAIN.compile(Marked.document(lines));
        Checks.equal("3:17 oops", place(lines, compiled.problems("a").get(0)));
        Checks.contains(compiled.problems("a").get(0).rendered(), "22|°C + oops");
        Checks.equal("7:18 7|Kelvin", place(lines, compiled.problems("d").get(0)));
        Checks.contains(compiled.problems("d").get(0).rendered(), "reads this as `7 + Math.abs(Kelvin)`");
        StackTraceElement frame =
                Checks.fails(ArithmeticException.class, () -> Marked.call(compiled.load(), "b")).getStackTrace()[0];
        Checks.equal("home.rules:6", frame.getFileName() + ":" + frame.getLineNumber());
    }

    private static String place(String[] lines, Problem problem) {
        String text = String.join("\n", lines).substring(problem.start(), problem.end());
        return problem.line() + ":" + problem.column() + " " + text;
    }

    private static void replacements() throws Exception {
        LoadedDocument loaded = PLAIN.compile(Marked.document(
                        "when 5|°C shared⟦val limit = 20|°C val ten = 10⟧",
                        "tight⟦2 * 1|ten⟧ receiver⟦1|ten.toString⟧",
                        "statement⟦val a = limit", "3|°C⟧ text⟦'21|°C' /* 1|x */ + \"\\{2|ten}\" // 3|y⟧"))
                .load();
        Checks.equal(22, Marked.call(loaded, "tight"));
        Checks.equal("11", Marked.call(loaded, "receiver"));
        Checks.equal(3, Marked.call(loaded, "statement"));
        Checks.equal("21|°C12", Marked.call(loaded, "text"));
        for (String wrong : Arrays.asList("1; 2", "val a = 1", "1) + (2")) {
            Document document = new Document("d", "(?)").body("a", 0, 3, Callable.class).replace(1, 2, wrong);
            Problem problem = PLAIN.compile(document).problems("a").get(0);
            Checks.equal("1 to 2", problem.start() + " to " + problem.end());
        }
    }

    private static void hostVariables() throws Exception {
        List<Problem> warnings = new ArrayList<>();
        Xbase xbase = Xbase.builder()
                .variable("limit", int.class, 5)
                .variable("hidden", int.class, 6)
                .receiver(StringBuilder.class, new StringBuilder("abc"))
                .onWarning(warnings::add)
                .build();
        LoadedDocument loaded = xbase.compile(Marked.document(
                        "shared⟦var hidden = limit * 2 def size() { length + this.length + limit }⟧",
                        "a⟦val unused = 0 hidden++ #[hidden, size(), length, limit]⟧"))
                .load();
        Checks.equal(Arrays.asList(11, 11, 3, 5), Marked.call(loaded, "a"));
        Checks.equal(1, warnings.size());
    }

    private static void restrictions() throws Exception {
        Restrictions narrow = Restrictions.none().allowBasics().forbid(Construct.DECLARATIONS).budget(100);
        Xbase xbase = Xbase.builder().restrictions(narrow).build();
        CompiledDocument compiled = xbase.compile(Marked.document(
                "shared⟦var n = 0 val spin = [| while (n >= 0) n++]⟧ a⟦spin.apply n⟧ b⟦System.nanoTime⟧ c⟦n⟧"));
        Checks.equal(Arrays.asList("a", "c"), compiled.bodies());
        Checks.fails(BudgetExceeded.class, () -> Marked.call(compiled.load(), "a"));
        Checks.refused("E0810", xbase.compile(Marked.document("shared⟦def f() { 1 }⟧"))::load);
        Checks.contains(xbase.compile(Marked.document("shared⟦val t = System.nanoTime⟧")).problems(), "not allowed");
        Checks.fails(
                BudgetExceeded.class,
                xbase.compile(Marked.document("shared⟦val n = { var i = 0 while (i >= 0) i++ i }⟧"))::load);

        Document replaced = new Document("d", "?").body("a", 0, 1, Callable.class).replace(0, 1, "System.nanoTime");
        Checks.contains(xbase.compile(replaced).problems("a"), "not allowed");
        replaced = new Document("d", "?").body("a", 0, 1, Callable.class).replace(0, 1, "{ while (true) {} }");
        Callable<?> endless = xbase.compile(replaced).load().body("a", Callable.class);
        Checks.fails(BudgetExceeded.class, endless::call);
    }

    private static void wrongRanges() {
        Checks.fails(IndexOutOfBoundsException.class, () -> new Document("d", "1").shared(0, 2));
        Checks.fails(IllegalArgumentException.class, () -> Marked.document("a⟦1⟧ a⟦2⟧"));
        Checks.refused("E0811", PLAIN.compile(new Document("d", "123").shared(0, 2).body("a", 1, 3, Runnable.class))::load);
        Checks.refused("E0811", PLAIN.compile(new Document("d", "😀").shared(0, 1))::load);
        Checks.refused("E0811", PLAIN.compile(new Document("d", "1").shared(0, 1).replace(0, 1, "1\n+ 2"))::load);
    }

    private static void unloading() throws Exception {
        CompiledDocument compiled = PLAIN.compile(Marked.document("shared⟦val data = new Object⟧ a⟦data⟧"));
        WeakReference<Object> data = new WeakReference<>(Marked.call(compiled.load(), "a"));
        for (int round = 0; round < 20 && data.get() != null; round++) System.gc();
        Checks.equal(null, data.get());
        Checks.equal(1, compiled.bodies().size());
    }
}
