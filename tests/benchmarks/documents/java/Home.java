import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import xbase.embed.CompiledDocument;
import xbase.embed.Document;
import xbase.embed.LoadedDocument;
import xbase.embed.Names;
import xbase.embed.TypeOf;
import xbase.embed.Xbase;

/** A host with 6,000 items, whose files have shared declarations and then {@code rule … when … then … end}. */
final class Home implements Names {
    static final int ITEMS = 6_000;
    private static final TypeOf<Consumer<Item>> RULE = new TypeOf<>() {};

    private final Map<String, Item> items = new HashMap<>();
    private final List<String> log = new ArrayList<>();
    private final Xbase xbase = Xbase.builder()
            .imports(Item.class)
            .variable("log", new TypeOf<List<String>>() {}, log)
            .names(this)
            .build();

    static String itemName(int edition, int number) {
        return "Room" + edition + "_Device" + number;
    }

    /** Replaces all items by those of an edition of {@link RuleFile}. */
    void furnish(int edition) {
        items.clear();
        for (int number = 0; number < ITEMS; number++) {
            String name = itemName(edition, number);
            items.put(name, new Item(name));
        }
    }

    @Override
    public Type typeOf(String name) {
        return items.containsKey(name) ? Item.class : null;
    }

    @Override
    public Object valueOf(String name) {
        return items.get(name);
    }

    List<Consumer<Item>> load(String text) {
        CompiledDocument compiled = xbase.compile(parse(text));
        if (!compiled.problems().isEmpty()) throw new AssertionError(compiled.problems());
        LoadedDocument loaded = compiled.load();
        List<Consumer<Item>> rules = new ArrayList<>();
        for (String name : compiled.bodies()) rules.add(loaded.body(name, RULE));
        return rules;
    }

    /** Shows that they work: each writes one line. */
    void fire(List<Consumer<Item>> rules) {
        log.clear();
        for (Consumer<Item> rule : rules) rule.accept(new Item("Trigger"));
        if (log.size() != RuleFile.RULES) throw new AssertionError(log);
    }

    private static Document parse(String text) {
        int rule = text.indexOf("\nrule ");
        Document document = new Document("home.rules", text).shared(0, rule);
        while (rule >= 0) {
            int when = text.indexOf(" when ", rule);
            int start = text.indexOf(" then\n", when) + " then".length();
            int end = text.indexOf("\nend", start);
            document.body(text.substring(rule + "\nrule ".length(), when), start, end, RULE, "trigger");
            rule = text.indexOf("\nrule ", end);
        }
        return document;
    }
}
