import java.lang.reflect.Type;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import xbase.embed.*;

public class Editing implements Names {
    private static final String SHARED = "shared⟦var count = 0  def twice(int n) { 2 * n }⟧ 😀 broken⟦if (⟧ ";

    private final Map<String, Type> items = new TreeMap<>();
    private Xbase xbase;

    public static void main(String[] arguments) {
        Editing editing = new Editing();
        editing.items.put("Level", int.class);
        editing.items.put("Lamp", String.class);
        editing.items.put("Worker", Thread.class);
        editing.xbase = editing.builder().build();
        editing.completing();
        editing.hovering();
        editing.parameters();
        editing.messages();
        editing.everyIndex();
        editing.restricted();
    }

    @Override
    public Type typeOf(String name) {
        Checks.equal(false, name.contains("$"));
        return items.get(name);
    }

    @Override
    public Object valueOf(String name) {
        throw new AssertionError("an editor runs nothing");
    }

    @Override
    public Iterable<String> startingWith(String prefix) {
        return items.keySet().stream().filter(name -> name.startsWith(prefix)).collect(Collectors.toList());
    }

    private Xbase.Builder builder() {
        return Xbase.builder().names(this).variable("limit", long.class, 3L);
    }

    /** At the mark. */
    private List<Proposal> complete(String text) {
        return xbase.complete(Marked.document(text.replace("‸", "")), text.indexOf('‸'));
    }

    private void offers(String text, String... details) {
        List<String> found = complete(text).stream().map(Proposal::detail).collect(Collectors.toList());
        for (String detail : details) Checks.equal(text + detail + 1, text + detail + Collections.frequency(found, detail));
    }

    private void offersOnly(String text, String names) {
        Checks.equal(names, complete(text).stream().map(Proposal::name).distinct().collect(Collectors.joining(" ")));
    }

    private void shows(String text, String expected) {
        String plain = text.replace("‸", "");
        Optional<Hover> hover = xbase.hover(Marked.document(plain), text.indexOf('‸'));
        Checks.equal(expected, hover.map(it -> plain.substring(it.start(), it.end()) + ": " + it).orElse(""));
    }

    private void completing() {
        for (String body : Arrays.asList("‸", "‸ 1", "1 + ‸", "if (‸", "#[1].map[ ‸", "21|°C + ‸", "1..‸")) {
            offers(SHARED + "a⟦" + body + "⟧", "var int count", "int twice(int n)", "long limit", "val int Level");
        }
        offersOnly(SHARED + "a⟦Lamp.toUp‸⟧", "toUpperCase");
        offersOnly(SHARED + "a⟦21|°C.twi‸⟧", "twice");
        offersOnly(SHARED + "a⟦val warm = 21\n|°C  if (warm > 2|x) { warm.twi‸⟧", "twice");
        offersOnly("shared⟦val a = (⟧ shared⟦val ownValue = 2  def f() { ownV‸ }⟧", "ownValue");
        offers("shared⟦val first = ‸⟧ a⟦1⟧", "val long limit", "val String Lamp");
        offersOnly("shared⟦import java.time.DayOfW‸⟧", "DayOfWeek");
        offersOnly("a⟦DayOfWee‸⟧", "java.time.DayOfWeek");
        offers("a⟦val Level = 'own'  Leve‸⟧", "val String Level");
        Checks.equal(false, complete("a⟦val Level = 'own'  Leve‸⟧").stream().anyMatch(it -> it.detail().contains("int")));
        for (String text : Arrays.asList("‸a⟦1⟧", "a⟦1⟧‸", "a⟦21|°‸C⟧", "a⟦'cou‸'⟧", "a⟦1 // ‸⟧", "a⟦'a'.Lev‸⟧")) {
            offersOnly(text, "");
        }

        Proposal middle = complete("😀 a⟦2|x + limi‸xy + 1⟧").get(0);
        Checks.equal("limit VARIABLE 11 17", middle + " " + middle.kind() + " " + middle.start() + " " + middle.end());
        Checks.fails(IndexOutOfBoundsException.class, () -> xbase.complete(Marked.document("a"), 2));
        Checks.fails(CompileException.class, () -> xbase.hover(new Document("a", "abc").shared(0, 2).shared(1, 3), 0));
    }

    private void hovering() {
        shows(SHARED + "a⟦‸count⟧", "count: var int count");
        shows(SHARED + "a⟦21|°C + Level‸⟧", "Level: val int Level");
        shows(SHARED + "a⟦if (Lamp.len‸gth > ⟧", "length: int String.length()");
        shows(SHARED + "a⟦1 + 21|‸°C⟧", "21|°C: 21 + Math.abs(0)");
        shows("shared⟦val fi‸rst = Lamp⟧", "first: val String first");
        shows("shared⟦def f() { li‸mit }⟧", "limit: val long limit");
        shows("cou‸nt shared⟦val count = 1⟧", "");
    }

    private void parameters() {
        Document document = new Document("rule", "ev event.le")
                .body("a", 0, 2, new TypeOf<Consumer<Integer>>() {}, "even")
                .body("b", 3, 11, new TypeOf<Consumer<String>>() {}, "event");
        Checks.equal("Integer even", xbase.complete(document, 2).get(0).detail());
        Checks.equal("String event", xbase.hover(document, 3).get().detail());
        Checks.contains(xbase.complete(document, 11), "length");
    }

    private void messages() {
        for (String source : Arrays.asList("Level = 3", "Level++", "Level(1)", "Level + Names", "Level + Levl")) {
            String problems = xbase.check(source, Callable.class).toString();
            Checks.contains(problems, "error");
            Checks.equal(problems, problems.replace("-names", ""));
        }
    }

    private void everyIndex() {
        String text = "shared⟦import java.util.List var n = Level def f(List<String> l) { l. }⟧ é"
                + " a⟦if (n > 21|°C) f(#[Lamp]).⟧b⟦⟧ c⟦'😀' + [x| x ⟧";
        Document document = Marked.document(text);
        int answers = 0;
        for (int index = 0; index <= text.length(); index++) {
            List<String> details = new ArrayList<>();
            for (Proposal proposal : xbase.complete(document, index)) {
                Checks.equal(true, proposal.start() <= index && index <= proposal.end());
                details.add(proposal.name() + " " + proposal.detail());
            }
            xbase.hover(document, index).ifPresent(hover -> details.add(hover.detail()));
            for (String detail : details) Checks.equal(detail, detail.replaceAll("-names|\\$cursor|home", ""));
            boolean isCode = text.lastIndexOf('⟦', index - 1) > text.lastIndexOf('⟧', index - 1);
            if (!isCode) Checks.equal("[]", details.toString());
            if (!details.isEmpty()) answers++;
        }
        Checks.equal(true, answers > 50);
    }

    private void restricted() {
        offersOnly("a⟦Worker.interrup‸⟧", "interrupted interrupt");
        xbase = builder().restrictions(Restrictions.none().allowBasics().allow(java.time.Year.class).budget(1)).build();
        for (String body : Arrays.asList("Worker.interrup‸", "Lamp.clas‸", "ProcessB‸", "System.ex‸", "printl‸", "java.i‸")) {
            offersOnly("a⟦" + body + "⟧", "");
        }
        offersOnly("a⟦Lamp.toUp‸⟧", "toUpperCase");
        offersOnly("a⟦java.t‸⟧", "time");
        offersOnly("a⟦Work‸⟧", "Worker");
        offersOnly(SHARED + "a⟦twi‸⟧", "twice");
    }
}
