import java.util.Iterator;
import java.util.function.Function;
import xbase.embed.Construct;
import xbase.embed.Restrictions;
import xbase.embed.TypeOf;
import xbase.embed.Xbase;
import xbase.runtime.BudgetExceeded;

/** Prints one report of each code that only a host can cause. */
final class Narrowing {
    private static final Restrictions LISTED = Restrictions.none()
            .allowBasics()
            .allow(Order.State.class)
            .allowMembers(Order.class, "getTotal", "getItems", "getState", "getTask", "schedule");

    public static void main(String[] arguments) throws Exception {
        allowList();
        constructs();
        budget();
        effects();
        String reports =
                Checks.refused("E0120", () -> compile(LISTED, "'Ada'.getClass")).getMessage() + "\n"
                        + Checks.refused("E0810", () -> compile(LISTED.forbid(Construct.LOOPS), "#[n for n : 1..3]"))
                                .getMessage()
                        + "\n"
                        + Checks.refused("E0811", () -> Xbase.builder()
                                        .imports("import java.util.*;")
                                        .build()
                                        .compile("", Runnable.class))
                                .getMessage()
                        + "\n";
        System.out.write(reports.getBytes("UTF-8"));
        System.out.flush();
    }

    private static void allowList() {
        allowed(LISTED, "total * 2bd > 200bd && items.map[toUpperCase].sort.join('+') == 'CUP+TEA'", true);
        allowed(LISTED, "switch state { case OPEN : state.name + items[0].length default : '' }", "OPEN3");
        allowed(LISTED, "record P(int n) enum E { A } def f(P p) { p.withN(2).n } f(new P(1)) + E.A.ordinal", 2);
        allowed(LISTED, "newArrayList(1, 2).size + #{'a' -> 1}.keySet.size + Math.max(1, 2 ** 2) as int", 7);
        allowed(LISTED.allow(Runnable.class), "task instanceof Runnable", true);
        allowed(LISTED.allowPackage("java.time"), "java.time.Duration.ofHours(1).toMinutes", 60L);
        allowed(LISTED.allowMembers(StringBuilder.class, "new"), "new StringBuilder('a').toString", "a");
        Checks.equal(
                4,
                Xbase.builder()
                        .restrictions(Restrictions.none().allowBasics())
                        .extensions(Order.class)
                        .build()
                        .compile("2.twice", java.util.function.IntSupplier.class)
                        .getAsInt());

        String[] escapes = {
            "cancel",
            "note",
            "note = 'a'",
            "new Order",
            "System.exit(1)",
            "java::lang::System::getenv",
            "getClass",
            "it.class",
            "items.getClass",
            "'a'.class.classLoader",
            "#[1].toArray.getClass",
            "wait",
            "typeof(Runtime)",
            "Runtime",
            "Runtime.class",
            "typeof(Runtime[])",
            "String.classLoader",
            "Class.forName('java.lang.Runtime')",
            "state.declaringClass.classLoader",
            "task as Runnable",
            "task instanceof Thread",
            "val java.util.List<Thread> all = null all",
            "[Thread t | t]",
            "import static extension java.lang.System.* 'HOME'.getenv",
            "import static java.lang.Thread.* currentThread",
            "items += 'a'",
            "items.add('a')",
            "items[0] = 'a'",
            "items.sortInplace",
            "items.reverse",
            "items.addAll('a', 'b')",
            "items.iterator => [next remove]",
            "println(1)",
            "Integer.getInteger('a')",
            "task.run",
            "val ()=>void run = task run.apply",
            "schedule[| ]",
            "val job = [| total] schedule(job)",
            "[| ] as Order.Job",
            "try (val open = it) 1",
            "def f() { System.nanoTime } 1",
            "static val N = System.out N",
            "record R(int n) new R(1).getClass",
            "type T = Thread 1",
            "'\\{System.nanoTime}'",
            "try 1 catch (ThreadDeath e) 2",
            "#[1].stream",
            "test 'a' { System.gc } 1",
        };
        for (String escape : escapes) {
            try {
                compile(LISTED, escape);
                throw new AssertionError("this was allowed: " + escape);
            } catch (xbase.embed.CompileException refusal) {
                boolean isNoConversion =
                        escape.contains("= task run") && refusal.getMessage().contains("E0201");
                if (!isNoConversion) Checks.contains(escape + refusal.problems(), "error[E0120]");
            }
        }
        Checks.refused("E0120", () -> compile(Restrictions.none().allow(Order.class), "getClass"));
        Checks.refused("E0120", () -> compile(LISTED.allow(Order.class).denyMembers(Order.class, "cancel"), "cancel"));
        Checks.fails(IllegalArgumentException.class, () -> LISTED.denyMembers(Order.class, "cancle"));
    }

    private static void constructs() {
        forbidden(
                Construct.LOOPS, "while (note == '') {}", "do {} while (true)", "for (;;) {}", "[| for (n : 1..2) {}]");
        forbidden(Construct.NEW, "new Object", "def create new Object f() {} 1", "static val A = new Object A");
        forbidden(
                Construct.ASSIGNMENT,
                "note = 'a'",
                "var n = 1 n++",
                "items += 'a'",
                "def f(int[] a) requires (a[0] = 1) > 0 {}");
        forbidden(Construct.DECLARATIONS, "def f() { 1 } f", "record R() 1", "static var n = 0 n");
        forbidden(Construct.IMPORTS, "import java.util.* 1");
        forbidden(Construct.SYNCHRONIZED, "synchronized (it) 1");
        allowed(Restrictions.none().forbid(Construct.values()), "val n = items.filter[length > 1].size n", 2);
    }

    private static void effects() {
        Restrictions pure = Restrictions.none().pure();
        Restrictions readonly = Restrictions.none().readonly();
        Checks.equal(3, compile(pure.budget(100), "#[1, 2].sum").apply(null));
        compile(readonly, "java.util.Locale.getDefault");
        Checks.refused("E0430", () -> compile(pure, "java.util.Locale.getDefault"));
        Checks.refused("E0430", () -> compile(readonly, "println(1)"));
    }

    private static void budget() throws InterruptedException {
        Restrictions budget = Restrictions.none().budget(100);
        Function<Order, Object> within = compile(budget, "var n = 0 for (i : 1..99) n += i n");
        for (int call = 0; call < 3; call++) Checks.equal(4950, within.apply(null));
        String[] endless = {
            "for (i : 1..100) {} 1",
            "while (true) {} 1",
            "while (true) continue 1",
            "do { continue } while (true) 1",
            "for (;;) try { while (true) {} } finally { continue } 1",
            "try { while (true) {} } catch (Throwable spent) { while (true) break } 1",
            "def int f() { f() } f",
            "self.apply(it)",
            "(1..1000).map[it].filter[it < 0].size",
            "java.util.stream.Stream.iterate(0)[it].count",
            "while (true) try { while (true) {} } catch (Throwable spent) {} 1",
            "try { while (true) {} 1 } catch (Throwable spent) 2",
            "try { while (true) {} 1 } finally { return 2 }",
            "#[a for a : 1..20 for b : 1..20]",
            "(1..1000).map[it].sum",
            "(1..1000).count[true]",
            "(1..1000).partition[true]",
            "(1..1000).sortByDescending[it]",
            "(1..1000).zip((1..1000).map[it])",
        };
        for (String source : endless)
            Checks.fails(BudgetExceeded.class, () -> compile(budget, source).apply(null));
        String echo = "machine M { event ping  state A { on ping { ping } } }  new M().ping";
        Checks.fails(BudgetExceeded.class, () -> compile(budget, echo).apply(null));
        Checks.fails(BudgetExceeded.class, () -> compile(budget, "static val N = { while (true) {} 1 } N"));

        Iterator<?> lazy = ((Iterable<?>)
                        compile(budget, "(1..2).map[n | while (n > 1) {} n]").apply(null))
                .iterator();
        Checks.equal(1, lazy.next());
        Checks.fails(BudgetExceeded.class, lazy::next);

        Function<Order, Object> deep = compile(Restrictions.none().budget(Long.MAX_VALUE), "self.apply(it)");
        Checks.fails(StackOverflowError.class, () -> deep.apply(null));
        Checks.fails(
                BudgetExceeded.class, () -> compile(budget, "while (true) {} 1").apply(null));
        Checks.equal(4950, within.apply(null));
    }

    private static void allowed(Restrictions restrictions, String source, Object value) {
        Checks.equal(value, compile(restrictions, source).apply(new Order()));
    }

    private static void forbidden(Construct construct, String... sources) {
        for (String source : sources)
            Checks.refused("E0810", () -> compile(Restrictions.none().forbid(construct), source));
    }

    private static Function<Order, Object> compile(Restrictions restrictions, String source) {
        return Xbase.builder()
                .restrictions(restrictions)
                .build()
                .compile(source, new TypeOf<Function<Order, Object>>() {});
    }
}
