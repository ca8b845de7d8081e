import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import xbase.embed.CompileException;
import xbase.embed.Construct;
import xbase.embed.Restrictions;
import xbase.embed.TypeOf;
import xbase.embed.Xbase;
import xbase.embed.XbaseEngineFactory;
import xbase.runtime.BudgetExceeded;

/** A script's classes and templates work, and are held to the host's restrictions. */
final class OwnClasses {
    private static final Restrictions BASICS = Restrictions.none().allowBasics();
    private static final Restrictions LISTED = BASICS.allow(Runnable.class).allowMembers(Account.class, "new", "getBalance");
    private static final List<String> FAULTS = new ArrayList<>();

    public static void main(String[] arguments) throws Exception {
        allowed();
        refused();
        constructs();
        budget();
        Checks.equal("", String.join("\n", FAULTS));
        laterScripts();
    }

    private static void allowed() {
        gives(BASICS, "class A { val n = 1 def more() { n + 1 } override toString() { 'a' + more } } '' + new A", "a2");
        gives(BASICS, "interface I { def int f() def g() { f + 1 } } new I { override f() { rate } }.g", 4);
        gives(BASICS, "annotation A { int value } @A(1) class B { public static val N = 2 } B.N", 2);
        gives(BASICS, "'''«FOR n : 1..rate SEPARATOR '+'»«n»«ENDFOR»'''", "1+2+3");
        gives(BASICS, "record R(int n) implements Comparable<R> { override compareTo(R o) { n - o.n } } new R(1) < new R(2)", true);
        gives(LISTED, "class A extends Account { new() { super(5) } override getBalance() { super.getBalance + 1 } } new A().balance", 6);
        gives(LISTED, "new Account(rate) { def twice() { getBalance * 2 } }.twice", 6);
        gives(LISTED.allowMembers(Account.class, "limit"), "new Account { def f() { limit } }.f", 100);
        gives(BASICS.allow(Account.class), "extension val a = new Account 50.fee", 5);
        gives(BASICS.allow(java.util.AbstractList.class),
                "new java.util.AbstractList<Integer> { override get(int i) { i } override size() { rate } }.join", "012");
    }

    private static void refused() {
        refuses("E0120", BASICS,
                "class A extends Thread {}",
                "class A implements Runnable { override run() {} }",
                "interface I extends Runnable {}",
                "record R() implements Runnable { override run() {} }",
                "enum E implements Runnable { A; override run() {} }",
                "new Thread {}",
                "new Runnable { override run() {} }",
                "class A<T extends Thread> {}",
                "class A { Thread thread }",
                "class A { extension Runtime }",
                "class A { val n = System.nanoTime }",
                "class A { static val N = System.nanoTime }",
                "class A { static class B { new() { System.gc } } }",
                "class A { def f() { class } }",
                "class A { def f() { super.clone } }",
                "class A { override finalize() {} }",
                "new Object { override finalize() {} }",
                "@Deprecated class A {}",
                "def f(@Deprecated int n) { n }",
                "annotation A { Class<?> value = Thread }",
                "'''«System.nanoTime»'''");
        refuses("E0120", BASICS.allowMembers(Account.class, "getBalance"),
                "class A extends Account {}",
                "class A extends Account { new() {} }",
                "class A extends Account { new() { super(1) } }",
                "new Account {}",
                "new Account(1) {}");
        refuses("E0120", LISTED,
                "class A extends Account { def f() { run } }",
                "class A extends Account { def f() { [| super.run] } }",
                "class A extends Account { def f() { 1.fee } }",
                "class A extends Account { def f() { this.balance = 1 } }",
                "class A extends Account {} new A().run",
                "class A extends Account {} A.reset",
                "class A extends Account implements Runnable {}",
                "interface I { def void run() } class A extends Account implements I {}",
                "class A extends Account { override fee(int amount) { 0 } }",
                "class A extends Account { def dispatch int fee(int amount) { 0 } }",
                "class A { extension Account = new Account def f() { 1.fee } }",
                "extension val a = new Account run",
                "def f(extension Account a) { 1.fee }");
        refuses("E0120", BASICS.allow(Account.class),
                "class A extends Account { def f() { limit } }",
                "class A extends Account { def f() { balance = 1 } }",
                "class A extends Account { override limit() { 1 } }");
        refuses("E0120", BASICS.allow(Account.class).denyMembers(Account.class, "run"), "new Account { def f() { run } }");
        refuses("E0810", BASICS, "class A { def native void f() }");
    }

    private static void constructs() {
        Restrictions none = Restrictions.none();
        refuses("E0810", none.forbid(Construct.DECLARATIONS), "class A {}", "interface I {}", "annotation A {}", "new Object {}");
        refuses("E0810", none.forbid(Construct.LOOPS),
                "'''«IF true»«FOR n : 1..2»«ENDFOR»«ENDIF»'''",
                "class A { new() { while (true) {} } }",
                "new Object { def f() { while (true) {} } }");
        refuses("E0810", none.forbid(Construct.NEW), "new Object {}", "class A { val a = new Object }");
        refuses("E0810", none.forbid(Construct.ASSIGNMENT), "class A { int n def f() { n = 1 } }");
        refuses("E0810", none.forbid(Construct.SYNCHRONIZED),
                "def synchronized f() {}",
                "class A { def synchronized f() {} }",
                "new Object { def synchronized f() {} }");
    }

    private static void budget() {
        Restrictions budget = Restrictions.none().budget(100);
        gives(budget, "class A extends Account { val int n new(int n) { super(n + 1) this.n = n } } new A(1).balance", 2);
        String[] endless = {
            "class A { def int f() { f } } new A().f",
            "interface I { def int f() { f } } new I {}.f",
            "class A { new() { new A } } new A",
            "class A { val A next = new A } new A",
            "class A { val n = { while (true) {} 1 } } new A",
            "class A { public static val N = { while (true) {} 1 } } A.N",
            "class A extends Account { new() { super({ while (true) {} 1 }) } } new A",
            "class A extends Account { new() { super(new A().balance) } } new A",
            "class A { new() { this({ while (true) {} 1 }) } new(int n) {} } new A",
            "new Runnable { override run() { while (true) {} } }.run 1",
            "new Object { val n = { while (true) {} 1 } def f() { n } }",
            "new java.util.Iterator<Integer> { override hasNext() { true } override next() { 1 } }.size",
            "'''«FOR n : 1..1000»«n»«ENDFOR»'''",
        };
        for (String source : endless)
            Checks.fails(BudgetExceeded.class, () -> compile(budget, source).call());
    }

    private static void laterScripts() throws ScriptException {
        ScriptEngine engine = new XbaseEngineFactory().getScriptEngine(LISTED);
        engine.eval("class A extends Account { def one() { 1 } } enum E { X }");
        Checks.equal(11, engine.eval("class B extends A {} new B().one + new A().balance + E.X.ordinal"));
        for (String escape : new String[] {"new A().run", "B.reset", "new A { def f() { run } }.f"})
            Checks.contains(Checks.fails(ScriptException.class, () -> engine.eval(escape)), "E0120");

        engine.put("n", 2);
        Checks.equal(3, engine.eval("val own = new Object { var n = 0 def f() { n += 1 n } }\n"
                + "new Object { def g() { n + own.f } }.g"));
    }

    private static void gives(Restrictions restrictions, String source, Object value) {
        try {
            Checks.equal(value, compile(restrictions, source).call());
        } catch (Exception | AssertionError failure) {
            FAULTS.add(source + ": " + failure);
        }
    }

    private static void refuses(String code, Restrictions restrictions, String... sources) {
        for (String source : sources) {
            try {
                compile(restrictions, source);
                FAULTS.add("this was allowed: " + source);
            } catch (CompileException refusal) {
                if (!refusal.problems().toString().contains("error[" + code)) FAULTS.add(refusal.getMessage());
            }
        }
    }

    private static Callable<Object> compile(Restrictions restrictions, String source) {
        Xbase xbase = Xbase.builder().variable("rate", int.class, 3).restrictions(restrictions).build();
        return xbase.compile(source, new TypeOf<Callable<Object>>() {});
    }
}
