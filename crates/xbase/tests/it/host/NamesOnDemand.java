import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import xbase.embed.*;
import xbase.runtime.BudgetExceeded;

public class NamesOnDemand implements Names {
    private final Map<String, Type> types = new HashMap<>();
    private final Map<String, Object> values = new HashMap<>();
    private final List<String> fetched = new ArrayList<>();

    public static void main(String[] arguments) throws Exception {
        NamesOnDemand items = new NamesOnDemand();
        items.add("Level", int.class, 1);
        items.add("Door", Object.class, "open");
        items.add("Rooms", new TypeOf<List<String>>() {}.type(), new ArrayList<>(Arrays.asList("hall")));
        items.add("length", long.class, 9L);
        items.add("Math", String.class, "item");
        items.add("Worker", Thread.class, Thread.currentThread());
        items.add("Task", Runnable.class, (Runnable) () -> {});
        items.add("Hidden", Marked.class, null);
        items.fetching();
        items.meanings();
        items.inDocuments();
        items.restrictions();
        items.failingCallback();
    }

    @Override
    public Type typeOf(String name) {
        if (name.equals("Broken")) throw new UnsupportedOperationException(name);
        return types.get(name);
    }

    @Override
    public Object valueOf(String name) {
        fetched.add(name);
        return values.get(name);
    }

    private void add(String name, Type type, Object value) {
        types.put(name, type);
        values.put(name, value);
    }

    private Object eval(String source) throws Exception {
        return Xbase.builder().names(this).build().compile(source, Callable.class).call();
    }

    private void fetching() throws Exception {
        Callable<?> rule = Xbase.builder().names(this).build().compile("if (Level > 1) Door else Level", Callable.class);
        Checks.equal("[]", fetched.toString());
        Checks.equal(1, rule.call());
        values.put("Level", 2);
        Checks.equal("open", rule.call());
        Checks.equal("[Level, Level, Level, Door]", fetched.toString());
    }

    private void meanings() throws Exception {
        Checks.equal("HALL", eval("Rooms[0].toUpperCase"));
        Checks.equal(2, eval("Rooms += 'den'; Rooms.size"));
        Checks.equal(4, eval("if (Door instanceof String) Door.length else 0"));
        Checks.equal(7, eval("val Level = 7; Level"));
        Checks.equal(Arrays.asList(9L, 2), eval("#[length as Object, #['ab'].map[length].head]"));
        Checks.equal("ITEM", eval("Math.toUpperCase"));
        Checks.equal(6, eval("def f() { Level } class C { public val n = Level } static val s = Level; f + new C().n + s"));
        Checks.refused("E0401", () -> eval("Level = 3"));
        Checks.refused("E0101", () -> eval("Window"));
        Checks.refused("E0101", () -> eval("Level()"));
    }

    private void inDocuments() throws Exception {
        CompiledDocument compiled = Xbase.builder().names(this).build()
                .compile(Marked.document("shared⟦val first = Level val Door = 1 val now = [| Level]⟧",
                        "a⟦#[first, now.apply, Door]⟧ b⟦Hidden⟧"));
        Checks.equal(Arrays.asList("a"), compiled.bodies());
        LoadedDocument loaded = compiled.load();
        values.put("Level", 3);
        Checks.equal(Arrays.asList(2, 3, 1), Marked.call(loaded, "a"));
    }

    private void restrictions() {
        Xbase xbase = Xbase.builder().names(this).restrictions(Restrictions.none().allowBasics().budget(50)).build();
        Checks.equal("[]", xbase.check("Worker !== null && Rooms.size > Level", Callable.class).toString());
        for (String source : Arrays.asList("Worker.interrupt", "Rooms.clear", "Door.class", "Task.run")) {
            Checks.contains(xbase.check(source, Runnable.class), "not allowed");
        }
        // The function behind the names would give any value, whatever the application has declared.
        Checks.refused("E0101", () -> xbase.compile("val n = Level values", Function.class));
        Checks.fails(BudgetExceeded.class, xbase.compile("while (Level > 0) {}", Runnable.class)::run);
    }

    private void failingCallback() throws Exception {
        Checks.fails(UnsupportedOperationException.class, () -> eval("Broken"));
        Checks.equal(3, eval("Level"));
    }
}
