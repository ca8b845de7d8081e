import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.ref.WeakReference;
import java.util.*;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import javax.script.SimpleScriptContext;
import xbase.embed.Restrictions;
import xbase.embed.XbaseEngineFactory;

final class ScriptEngines {
    private static final ScriptEngineManager MANAGER = new ScriptEngineManager();

    public static void main(String[] arguments) throws Exception {
        bindings(MANAGER.getEngineByName("xbase"));
        declarations(MANAGER.getEngineByExtension("xbase"));
        compiling(MANAGER.getEngineByName("xbase"));
        invoking(MANAGER.getEngineByName("xbase"));
        failures(MANAGER.getEngineByName("xbase"));
        redefining(MANAGER.getEngineByName("xbase"));
        retracting(MANAGER.getEngineByName("xbase"));
        elements(MANAGER.getEngineByName("xbase"));
        mixedElements(MANAGER.getEngineByName("xbase"));
        unboundedElements(MANAGER.getEngineByName("xbase"));
        earlierTypes(MANAGER.getEngineByName("xbase"));
        printing(MANAGER.getEngineByName("xbase"));
        restrictedElements();

        ScriptEngine narrow =
                new XbaseEngineFactory().getScriptEngine(Restrictions.none().allowBasics());
        narrow.eval("def twice(int n) { 2 * n }");
        Checks.equal(4, narrow.eval("2.twice"));
        Checks.contains(Checks.fails(ScriptException.class, () -> narrow.eval("System.exit(1)")), "E0120");
    }

    private static void bindings(ScriptEngine engine) throws ScriptException {
        MANAGER.put("global", "g");
        engine.put("n", 20);
        engine.put("hidden", Collections.unmodifiableList(Arrays.asList("a", "b")));
        engine.put("lambda", (IntSupplier) () -> 2);
        engine.put("path", java.nio.file.Paths.get("a", "b"));
        engine.put("nothing", null);
        engine.put("not a name", 1);
        engine.put("it", new Order());
        Checks.equal(
                "g42b2nulltea",
                engine.eval("global + (n * lambda.asInt + 2) + hidden.get(1) + path.nameCount + nothing + items.head"));
        Checks.equal(Arrays.asList(21, 22), engine.eval(new StringReader("#[1, 2].map[it + n].toList")));

        Checks.equal(null, engine.eval("n = n + 1  val sum = n * 2  var last = 1  last += sum  Thread.yield"));
        Checks.equal(Arrays.asList(21, 42, 43), Arrays.asList(engine.get("n"), engine.get("sum"), engine.get("last")));
        engine.eval("n = 0  val n = 'text'");
        Checks.equal(4, engine.eval("n.length"));

        ScriptEngineFactory factory = engine.getFactory();
        Checks.equal(
                "e",
                engine.eval(factory.getProgram("val a = 1", factory.getMethodCallSyntax("n", "substring", "a", "2"))));
    }

    private static void yields(ScriptEngine engine, String source, String expected) throws ScriptException {
        Checks.equal(expected, String.valueOf(engine.eval(source)));
    }

    private static void refuses(ScriptEngine engine, String source, String part) {
        Checks.contains(Checks.fails(ScriptException.class, () -> engine.eval(source)), part);
    }

    private static void elements(ScriptEngine engine) throws ScriptException {
        engine.put("names", new ArrayList<>(Arrays.asList("a", null, "b")));
        engine.put("numbers", Arrays.asList(3, 1, 2));
        engine.put("ages", Collections.singletonMap("age", 20));
        engine.put("days", EnumSet.of(java.time.DayOfWeek.MONDAY));
        engine.put("teams", Collections.singletonMap("red", Arrays.asList(
                Collections.emptyList(), Arrays.asList("ab"), new LinkedList<>(Arrays.asList("c")))));
        yields(engine, "names.filterNull.map[toUpperCase].toList", "[A, B]");
        yields(engine, "numbers.map[it + it]", "[6, 2, 4]");
        yields(engine, "numbers.map[it * 2]", "[6, 2, 4]");
        yields(engine, "#[numbers.sum, numbers.max + 1, numbers.sort.head - 1]", "[6, 4, 0]");
        yields(engine, "var total = 0  for (n : numbers) total += n  total", "6");
        yields(engine, "ages.get('age') > 18 && ages.keySet.head.length == 3", "true");
        yields(engine, "days.head.plus(1)", "TUESDAY");
        yields(engine, "teams.get('red').flatten.map[length].toList", "[2, 1]");
        refuses(engine, "names.map[toUpperCase].sise", "sise");
        refuses(engine, "names.add(1)  names.sise", "sise");
        yields(engine, "names.add(1)  names", "[a, null, b, 1]");
    }

    private static void mixedElements(ScriptEngine engine) throws ScriptException {
        Map<String, Object> person = new LinkedHashMap<>();
        person.put("name", "Ann");
        person.put("age", 20);
        engine.put("m", person);
        refuses(engine, "m.get('age') > 18", "as Integer)`");
        yields(engine, "(m.get('age') as Integer) > 18 && m.keySet.head.length == 4", "true");
        engine.put("amounts", Arrays.<Object>asList(1, 2.5));
        yields(engine, "amounts.map[intValue]", "[1, 2]");
        engine.put("texts", Arrays.<Object>asList("a", new StringBuilder("bc")));
        yields(engine, "texts.map[length]", "[1, 2]");
    }

    private static void unboundedElements(ScriptEngine engine) throws ScriptException {
        int[] reads = {0};
        engine.put("huge", new AbstractList<Object>() {
            @Override
            public Object get(int index) {
                reads[0]++;
                return index < 1_000_000 ? "text" : (Object) index;
            }

            @Override
            public int size() {
                return Integer.MAX_VALUE;
            }
        });
        yields(engine, "huge.size > 0 && huge !== null", "true");
        Checks.equal(0, reads[0]);
        yields(engine, "huge.get(0).length", "4");
        Checks.equal(10_001, reads[0]);
        refuses(engine, "huge.get(1000000).length", "first 10000 elements");

        List<Object> cycle = new ArrayList<>();
        Collections.addAll(cycle, cycle, cycle);
        engine.put("cycle", cycle);
        yields(engine, "cycle.get(0).get(1).size", "2");
        Iterator<String> pass = Arrays.asList("a").iterator();
        engine.put("once", (Iterable<String>) () -> pass);
        refuses(engine, "once.map[toUpperCase]", "toUpperCase");
        yields(engine, "(once as Iterable<String>).map[toUpperCase].toList", "[A]");
    }

    private static void earlierTypes(ScriptEngine engine) throws ScriptException {
        CompiledScript isLong = ((Compilable) engine).compile("name !== null && name.length > 2");
        engine.put("name", null);
        Checks.contains(Checks.fails(ScriptException.class, isLong::eval), "`name` is null");
        for (String name : Arrays.asList("Anna", null, "Al", null)) {
            engine.put("name", name);
            Checks.equal("Anna".equals(name), isLong.eval());
        }
        CompiledScript doubled = ((Compilable) engine).compile("all?.map[it + it]?.join");
        Object[][] pairs = {
            {Arrays.asList("a"), "aa"}, {Collections.emptyList(), ""}, {null, null}, {Arrays.asList(2), "4"}
        };
        for (Object[] pair : pairs) {
            engine.put("all", pair[0]);
            Checks.equal(pair[1], doubled.eval());
        }
    }

    private static void printing(ScriptEngine engine) throws Exception {
        PrintStream original = System.out;
        ByteArrayOutputStream standard = new ByteArrayOutputStream();
        System.setOut(new PrintStream(standard, true));
        StringWriter own = new StringWriter();
        StringWriter other = new StringWriter();
        SimpleScriptContext otherContext = new SimpleScriptContext();
        otherContext.setWriter(other);
        engine.getContext().setWriter(new BufferedWriter(own));
        engine.put("engine", engine);
        engine.put("otherContext", otherContext);

        engine.eval("def run() { print('f') }  #[1, 2].forEach[print(it)]  run  println(null)  println");
        engine.eval("engine.eval('print(3)', otherContext)  print(4)");
        ((Invocable) engine).invokeFunction("run");
        ((Invocable) engine).getInterface(Runnable.class).run();
        engine.eval("val thread = new Thread[print('thread ')]  thread.start  thread.join");
        Runnable later = (Runnable) engine.eval("val Runnable later = [print('later')]  later");
        refuses(engine, "print(5)  #[].get(0)", "IndexOutOfBounds");
        later.run();
        System.setOut(original);
        Checks.equal(String.format("12fnull%n%n4ff5"), own.toString());
        Checks.equal("3", other.toString());
        Checks.equal("thread later", standard.toString());
    }

    private static void restrictedElements() throws ScriptException {
        ScriptEngine engine = new XbaseEngineFactory().getScriptEngine(Restrictions.none().allowBasics().budget(100));
        engine.put("names", Arrays.asList("a"));
        engine.put("threads", Arrays.asList(Thread.currentThread()));
        engine.put("many", Collections.nCopies(1000, "a"));
        yields(engine, "names.map[toUpperCase]", "[A]");
        refuses(engine, "threads.head.interrupt", "E0120");
        refuses(engine, "println(names)", "E0120");
        refuses(engine, "xbase.runtime.Output.redirect(null)", "E0120");
        refuses(engine, "many.map[toUpperCase].join", "BudgetExceeded");
    }

    private static void declarations(ScriptEngine engine) throws Exception {
        engine.eval("import java.time.Duration  record Span(Duration length)  static var calls = 0");
        engine.eval("def minutes(int n) { calls++ new Span(Duration.ofMinutes(n)) }  val span = 2.minutes");
        Checks.equal(181L, engine.eval("span.length.seconds + 1.minutes.length.seconds + calls - 1"));

        WeakReference<?> replaced =
                new WeakReference<>(engine.eval("def f() { [| 1] } f").getClass());
        for (int round = 0; round < 3; round++) engine.eval("def f() { " + round + " }");
        Checks.equal(2, engine.eval("f"));
        for (int attempt = 0; attempt < 50 && replaced.get() != null; attempt++) System.gc();
        Checks.equal(null, replaced.get());
    }

    private static void compiling(ScriptEngine engine) throws ScriptException {
        CompiledScript doubling = ((Compilable) engine).compile("x + x");
        for (Object[] pair : new Object[][] {{1, 2}, {"a", "aa"}, {2, 4}, {0.5, 1.0}}) {
            Checks.equal(pair[1], doubling.eval(new SimpleBindings(Collections.singletonMap("x", pair[0]))));
        }
        Checks.contains(Checks.fails(ScriptException.class, doubling::eval), "E0101");
        Checks.fails(ScriptException.class, () -> ((Compilable) engine).compile("x +"));
    }

    private static void invoking(ScriptEngine engine) throws Exception {
        Invocable invocable = (Invocable) engine;
        engine.eval(
                "def show(Object o) { 'object' } def show(long n) { 'long' } def show(String s, int... more) { more.length }");
        Checks.equal("long", invocable.invokeFunction("show", 1));
        Checks.equal("object", invocable.invokeFunction("show", 1.5));
        Checks.equal(2, invocable.invokeFunction("show", "a", 1, 2));
        Checks.fails(NoSuchMethodException.class, () -> invocable.invokeFunction("show", 1, 2));
        Checks.equal("b", invocable.invokeMethod(engine.eval("#['a', 'b']"), "get", 1));

        Checks.equal(null, invocable.getInterface(Runnable.class));
        engine.eval("def compare(String a, String b) { a.length - b.length }  def run() { 1 / 0 }");
        @SuppressWarnings("unchecked")
        Comparator<String> byLength = invocable.getInterface(Comparator.class);
        Checks.equal(
                "c",
                Collections.min(Arrays.asList("ab", "c"), byLength.reversed().reversed()));
        Checks.equal(-1, invocable.getInterface(Hidden.class).compareEnds("a", "bcd", "ef"));
        Checks.fails(ArithmeticException.class, invocable.getInterface(Runnable.class)::run);
        Checks.equal(
                ArithmeticException.class,
                Checks.fails(ScriptException.class, () -> invocable.invokeFunction("run"))
                        .getCause()
                        .getClass());
        Checks.equal(
                1,
                invocable
                        .getInterface(engine.eval("java.util.Optional.of(1)"), Supplier.class)
                        .get());
    }

    private static void failures(ScriptEngine engine) {
        engine.put(ScriptEngine.FILENAME, "rules.xbase");
        ScriptException wrong = Checks.fails(ScriptException.class, () -> engine.eval("1\n  'a'.lenght"));
        Checks.equal(
                "rules.xbase:2:7", wrong.getFileName() + ":" + wrong.getLineNumber() + ":" + wrong.getColumnNumber());
        ScriptException thrown = Checks.fails(ScriptException.class, () -> engine.eval("val kept = 1\n\n#[].get(0)"));
        Checks.equal(Arrays.asList(3, 1), Arrays.asList(thrown.getLineNumber(), engine.get("kept")));
    }

    private static void redefining(ScriptEngine engine) throws ScriptException {
        engine.eval("def getAsInt() { 1 }");
        CompiledScript caller = ((Compilable) engine).compile("getAsInt");
        CompiledScript counter = ((Compilable) engine).compile("static var calls = 0  calls += 1  calls * getAsInt");
        IntSupplier proxy = ((Invocable) engine).getInterface(IntSupplier.class);
        Checks.equal(Arrays.asList(1, 1, 2), Arrays.asList(caller.eval(), counter.eval(), counter.eval()));

        engine.eval("def unrelated() { 0 }");
        Checks.equal(Arrays.asList(1, 3), Arrays.asList(caller.eval(), counter.eval()));
        engine.eval("def getAsInt() { 10 }");
        Checks.equal(Arrays.asList(10, 10, 10), Arrays.asList(caller.eval(), counter.eval(), proxy.getAsInt()));
    }

    private static void retracting(ScriptEngine engine) throws Exception {
        engine.eval("def f() { 'old' }");
        for (String failing : new String[] {"static val N = 1 / 'a'.indexOf('a')", "#[].get(0)"}) {
            String source = "import java.time.Year  def f() { 'new' }  def g() { 1 }  " + failing;
            Checks.fails(ScriptException.class, () -> engine.eval(source));
            Checks.equal("old", engine.eval("f"));
            Checks.equal("old", ((Invocable) engine).invokeFunction("f"));
            Checks.contains(Checks.fails(ScriptException.class, () -> engine.eval("g")), "E0101");
            Checks.contains(Checks.fails(ScriptException.class, () -> engine.eval("Year.now")), "E0101");
        }

        CompiledScript fragile = ((Compilable) engine).compile("static val N = System.getProperty('later').length  N");
        Checks.contains(Checks.fails(ScriptException.class, fragile::eval), "NullPointerException");
        System.setProperty("later", "set");
        Checks.equal(3, fragile.eval());

        engine.put("engine", engine);
        Checks.equal(5, engine.eval("def five() { 5 }  (engine as javax.script.Invocable).invokeFunction('five')"));
    }

    interface Hidden {
        int compare(String a, String b);

        default int compareEnds(String... words) {
            return compare(words[0], words[words.length - 1]);
        }
    }
}
