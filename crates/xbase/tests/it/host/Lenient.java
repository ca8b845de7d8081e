import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import xbase.embed.*;
import xbase.runtime.BudgetExceeded;

public class Lenient {
    private static final Leniency VARS = Leniency.none().captureVars();
    private static final Leniency CONVERSIONS = Leniency.none().checkedConversions();
    private static final Leniency ORDER = Leniency.none().firstExtensionWins();
    private static final Leniency EQUALITY = Leniency.none().equality(Lenient.class, "same");
    private static final Leniency ALL =
            VARS.checkedConversions().firstExtensionWins().equality(Lenient.class, "same").allowWarnings("W0101");
    private static final Xbase PLAIN = Xbase.builder().build();

    public static void main(String[] arguments) throws Exception {
        capturedVars();
        hostVariables();
        narrowing();
        conversions();
        numbers();
        order();
        equality();
        warnings();
        restrictions();
    }

    public static boolean same(Object one, Object other) {
        return String.valueOf(one).equalsIgnoreCase(String.valueOf(other));
    }

    public static class Bus {
        public static String send(String item, Number value) {
            return "number";
        }

        public static String send(String item, Comparable<?> value) {
            return "comparable";
        }

        public static String label(String item) {
            return "bus";
        }
    }

    public static class Log {
        public static String label(String item) {
            return "log";
        }
    }

    private static void capturedVars() throws Exception {
        Xbase xbase = with(VARS).build();
        String sum = "var sum = 0 #[1, 2, 3].forEach[sum += it] sum";
        Checks.refused("E0402", () -> run(PLAIN, sum));
        yields(xbase, "6", sum);
        yields(xbase, "b2", "var s = 'a' val f = [| s + s.length * 2] s = 'b' f.apply");
        yields(xbase, "2.0", "var d = 0.0 val f = [| [| d++].apply] f.apply f.apply d");
        yields(xbase, "7", "var n = 0 val f = [| n = try Integer.parseInt('x') catch (Exception e) 7] f.apply n");
        yields(xbase, "x", "var s = null val f = [| s = 'x'] f.apply s");
        yields(xbase, "4", "var (a, b) = (1, 2) val f = [| a++] f.apply a + b");
        yields(xbase, "5", "var n = 0L new Runnable { override run() { n = 5 } }.run n");
        yields(xbase, "ab", "var s = 'a' val f = [| new Runnable { override run() {"
                + " new Runnable { override run() { #['b'].forEach[s += it] } }.run } }] f.apply.run s");
        yields(xbase, "6", "var n = 0 (1..3).map[n += it].filter[n > 0].toList n");
        yields(xbase, "120", "var (int)=>int f = null f = [if (it < 2) 1 else it * f.apply(it - 1)] f.apply(5)");
        yields(xbase, "c1true", "var char c = 'b' var byte b = 0 var z = false [| c++ b++ z = !z].apply '' + c + b + z");
        yields(xbase, "2", "var int[] a = #[1] val f = [| a[0] += 1] f.apply a[0]");
        String closures = "val all = <()=>int>newArrayList ";
        yields(xbase, "[2, 3]", closures + "for (i : 1..2) { var n = i all.add([| n]) n++ } all.map[apply]");
        yields(xbase, "[0, 2]", closures
                + "for (var i = 0; i < 3; i++) { if (i == 1) continue; all.add([| i]) } all.map[apply]");
    }

    private static void hostVariables() throws Exception {
        ScriptEngine strict = new XbaseEngineFactory().getScriptEngine();
        strict.put("n", 1);
        Checks.fails(ScriptException.class, () -> strict.eval("#[1, 2].forEach[x | n += x]"));
        ScriptEngine engine = new XbaseEngineFactory().getScriptEngine(Restrictions.none(), VARS);
        engine.put("n", 1);
        engine.eval("#[1, 2].forEach[x | n += x]");
        Checks.equal(4, engine.get("n"));
        engine.eval("new Runnable { override run() { n = 9 } }.run");
        Checks.equal(9, engine.get("n"));
        engine.eval("var kept = 0 #[1, 2].forEach[x | kept += x]");
        Checks.equal(3, engine.get("kept"));
    }

    private static void narrowing() throws Exception {
        Xbase xbase = with(VARS).build();
        String start = "var Object o = 'ab' ";
        yields(xbase, "2", start + "o = 'cd' if (o instanceof String) o.length");
        yields(xbase, "2", start + "if (o instanceof String) [| o.length].apply");
        for (String unsound : new String[] {
            "val f = [| o = 1] if (o instanceof String) { f.apply o.length }",
            "val f = [| o = 1] if (!(o instanceof String)) return 0; f.apply o.length",
            "if (o instanceof String) { val f = [| o.length] o = 1 f.apply }",
            "val r = new Runnable { override run() { o = 1 } } switch o { String: { r.run o.length } }",
            "var f = [| 0] for (i : 1..2) { if (o instanceof String) { f.apply o.length } f = [| o = 1; 0] }"
        }) {
            Checks.refused("E0102", () -> run(xbase, start + unsound));
        }
    }

    private static void conversions() throws Exception {
        Xbase xbase = with(CONVERSIONS).build();
        String start = "val Object o = 'ab' val Number n = 2.5 ";
        Checks.refused("E0201", () -> run(PLAIN, start + "val String s = o s"));
        yields(xbase, "2", start + "val String s = o s.length");
        yields(xbase, "true", start + "'abc'.startsWith(o)");
        yields(xbase, "ab", start + "val ()=>String f = [| return o] f.apply");
        yields(xbase, "2.5", start + "Math.max(1, n)");
        yields(xbase, "97", start + "new java.io.StringReader(o).read");
        Checks.refused("E0302", () -> run(xbase, start + "new java.io.File(o)"));
        yields(xbase, "[1, 2]", "val l = newArrayList(1, 2) val Object o = 0 l.remove(o) l");
        Checks.equal(3, xbase.compile("3L", java.util.function.IntSupplier.class).getAsInt());
        Checks.fails(ClassCastException.class, () -> run(xbase, start + "val String s = n as Object s"));
        Checks.fails(ClassCastException.class, () -> run(xbase, start + "val int i = o i"));
        Checks.refused("E0201", () -> run(xbase, "val int i = 'ab' i"));
        Checks.refused("E0201", () -> run(xbase, "val java.util.List<String> l = <Object>newArrayList l"));
    }

    private static void numbers() throws Exception {
        Xbase xbase = with(CONVERSIONS).imports("java.math.*").build();
        String[][] fitting = {
            {"int", "2.0", "2"}, {"Long", "2", "2"}, {"byte", "-128L", "-128"}, {"Short", "3.00bd", "3"},
            {"double", "0.1bd", "0.1"}, {"float", "0.1", "0.1"}, {"BigDecimal", "0.1", "0.1"},
            {"BigInteger", "1e3", "1000"}, {"long", "7bi", "7"}, {"float", "Double.NaN", "NaN"},
            {"Integer", "null as Number", "null"}, {"int", "4L as Object", "4"},
            {"int", "new java.util.concurrent.atomic.AtomicLong(5)", "5"}
        };
        for (String[] row : fitting) yields(xbase, row[2], assignment(row));
        String[][] misfits = {
            {"int", "2.5"}, {"byte", "128"}, {"long", "1e19"}, {"int", "Double.NaN"}, {"float", "1e300"},
            {"float", "0.123456789012"}, {"Double", "9007199254740993L"}, {"double", "new BigDecimal('1e-999')"},
            {"BigInteger", "new BigDecimal('1e999999999')"}, {"long", "new BigDecimal('1e-999999999')"}
        };
        for (String[] row : misfits) {
            Checks.fails(ArithmeticException.class, () -> run(xbase, assignment(row)));
        }
    }

    private static String assignment(String[] row) {
        return "var v = " + row[1] + "; val " + row[0] + " r = v; r";
    }

    private static void order() throws Exception {
        Xbase strict = Xbase.builder().extensions(Bus.class, Log.class).build();
        Checks.refused("E0302", () -> run(strict, "'a'.label"));
        Checks.refused("E0302", () -> run(strict, "'a'.send(1bd)"));
        Xbase xbase = with(ORDER).extensions(Bus.class, Log.class).build();
        yields(xbase, "bus bus number", "'a'.label + ' ' + label('a') + ' ' + 'a'.send(1bd)");
        yields(with(ORDER).extensions(Log.class, Bus.class).build(), "log", "'a'.label");
        String own = "import static extension Lenient.Bus.* import static extension Lenient.Log.* 'a'.label";
        Checks.refused("E0302", () -> run(with(ORDER).build(), own));
    }

    private static void equality() throws Exception {
        List<Problem> warnings = new ArrayList<>();
        Xbase xbase = with(EQUALITY).onWarning(warnings::add).build();
        String tests = "#['on' == 'ON', 'on' != 'ON', '1' == 1, 'on' === 'ON', 'null' == null, 1 == 1.0]";
        yields(PLAIN, "[false, true, false, false, false, true]", tests);
        yields(xbase, "[true, false, true, false, false, true]", tests);
        yields(xbase, "2", "switch 'on' { case 'OFF': 1 case 'ON': 2 default: 3 }");
        yields(xbase, "2", "switch 7 { case 1: 1 case '7': 2 default: 3 }");
        yields(xbase, "2", "switch Thread.State.NEW { case BLOCKED: 1 case 'new': 2 default: 3 }");
        Checks.equal("[]", warnings.toString());
        Xbase wrong = with(Leniency.none().equality(Bus.class, "label")).build();
        Checks.contains(Checks.refused("E0811", () -> run(wrong, "1")).problems(), "boolean label(Object, Object)");
        Checks.equal(1, wrong.compile(Marked.document("a⟦1⟧ b⟦2⟧")).problems().size());
    }

    private static void warnings() throws Exception {
        String source = "val unused = 1 'a' == 1";
        Checks.equal(2, PLAIN.compile(Marked.document("a⟦" + source + "⟧")).problems().size());
        List<String> codes = new ArrayList<>();
        Xbase xbase = with(Leniency.none().allowWarnings("W0101")).onWarning(it -> codes.add(it.code())).build();
        run(xbase, source);
        Checks.equal("[W0202]", codes.toString());
        Checks.equal(1, xbase.compile(Marked.document("a⟦" + source + "⟧")).problems().size());
        Checks.refused("E0811", () -> run(with(Leniency.none().allowWarnings("W9999")).build(), "1"));
        Checks.refused("E0811", () -> run(with(Leniency.none().allowWarnings("E0120")).build(), "1"));
    }

    private static void restrictions() throws Exception {
        Restrictions limits = Restrictions.none().allowBasics().budget(1000);
        Xbase xbase = with(ALL).restrictions(limits.allow(Lenient.Files.class)).build();
        yields(xbase, "true", "var Number n = 0 #[1, 2].forEach[n = it] val long l = n l == '2'");
        Checks.refused("E0120", () -> run(xbase, "Lenient.same(1, 2)"));
        String cast = "Lenient.Files.name(Lenient.Files.any)";
        yields(with(ALL).build(), "a", cast);
        Checks.contains(Checks.refused("E0120", () -> run(xbase, cast)).problems(), "File");
        Xbase noValue = with(ALL).restrictions(limits.denyMembers(Number.class, "doubleValue")).build();
        Checks.refused("E0120", () -> run(noValue, "val Object o = 1 val double d = o d"));
        Xbase noLabel = with(ALL).extensions(Bus.class, Log.class)
                .restrictions(limits.denyMembers(Bus.class, "label"))
                .build();
        Checks.refused("E0120", () -> run(noLabel, "'a'.label"));
        for (String endless : new String[] {
            "var go = true val f = [| go = true] while (go) { f.apply } go",
            "var (int)=>int f = null f = [n | if (n == 0) 0 else f.apply(n - 1) + f.apply(n - 1)] f.apply(60)",
            "var int i = 0L while ('a' == 'A') { i = 1L } i"
        }) {
            Checks.fails(BudgetExceeded.class, () -> run(xbase, endless));
        }
    }

    public static class Files {
        public static Object any() {
            return new java.io.File("a");
        }

        public static String name(java.io.File file) {
            return file.getName();
        }
    }

    private static Xbase.Builder with(Leniency leniency) {
        return Xbase.builder().leniency(leniency);
    }

    private static Object run(Xbase xbase, String source) throws Exception {
        return xbase.compile(source, Callable.class).call();
    }

    /** Both as an expression and as the body of a document. */
    private static void yields(Xbase xbase, String expected, String source) throws Exception {
        Checks.equal(expected, String.valueOf(run(xbase, source)));
        LoadedDocument loaded = xbase.compile(Marked.document("a⟦" + source + "⟧")).load();
        Checks.equal(expected, String.valueOf(Marked.call(loaded, "a")));
    }
}
