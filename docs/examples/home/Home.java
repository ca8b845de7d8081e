import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import xbase.embed.*;

/** A small language for home automation: rules that run when an item changes. */
public final class Home implements Names {
    private static final Pattern RULE = Pattern.compile(
            "^rule \"(?<name>[^\"]+)\"\\s+when (?<item>\\w+) changes\\s+then\\b(?<body>.*?)^end *$",
            Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern UNIT = Pattern.compile("(\\d+(?:\\.\\d+)?)\\|°([CF])");

    private final Map<String, Item<?>> items = new HashMap<>();

    /** What the body of a rule implements. */
    public interface Rule {
        void run(Object state);
    }

    public static final class Temperature implements Comparable<Temperature> {
        private final double celsius;

        Temperature(double celsius) {
            this.celsius = celsius;
        }

        @Override
        public int compareTo(Temperature other) {
            return Double.compare(celsius, other.celsius);
        }

        @Override
        public String toString() {
            return Math.round(celsius) + " degrees";
        }
    }

    /** What the unit literals stand for. */
    public static final class Units {
        private Units() {}

        public static Temperature degreesC(double value) {
            return new Temperature(value);
        }

        public static Temperature degreesF(double value) {
            return new Temperature((value - 32) / 1.8);
        }
    }

    public static final class Item<T> {
        private final String name;
        private final Type type;
        private final List<Rule> rules = new ArrayList<>();
        private T value;

        Item(String name, TypeOf<Item<T>> type, T value) {
            this.name = name;
            this.type = type.type();
            this.value = value;
        }

        public T getValue() {
            return value;
        }

        public void send(T next) {
            if (next.equals(value)) return;
            value = next;
            System.out.println(name + " is " + next);
            for (Rule rule : rules) rule.run(next);
        }
    }

    public static void main(String[] arguments) throws IOException {
        Home home = new Home();
        Item<Boolean> door = home.add("Door", new TypeOf<Item<Boolean>>() {}, false);
        Item<Temperature> thermometer = home.add("Thermometer", new TypeOf<Item<Temperature>>() {}, Units.degreesC(18));
        home.add("Heater", new TypeOf<Item<Boolean>>() {}, false);

        home.load(arguments[0], new String(Files.readAllBytes(Paths.get(arguments[0])), StandardCharsets.UTF_8));
        door.send(true);
        door.send(false);
        thermometer.send(Units.degreesC(3));
        thermometer.send(Units.degreesC(22));
    }

    @Override
    public Type typeOf(String name) {
        return items.containsKey(name) ? items.get(name).type : null;
    }

    @Override
    public Object valueOf(String name) {
        return items.get(name);
    }

    private <T> Item<T> add(String name, TypeOf<Item<T>> type, T value) {
        Item<T> item = new Item<>(name, type, value);
        items.put(name, item);
        return item;
    }

    private void load(String file, String text) {
        Map<String, String> triggers = new LinkedHashMap<>();
        CompiledDocument compiled = compiler().compile(parse(file, text, triggers));
        for (Problem problem : compiled.problems()) System.out.println(file + ":" + problem);
        if (compiled.bodies().isEmpty()) return;

        LoadedDocument loaded = compiled.load();
        for (String rule : compiled.bodies()) {
            Item<?> trigger = items.get(triggers.get(rule));
            if (trigger == null) System.out.println(file + ": there is no item " + triggers.get(rule));
            else trigger.rules.add(loaded.body(rule, Rule.class));
        }
    }

    /** All that stands outside the rules is shared. */
    private static Document parse(String file, String text, Map<String, String> triggers) {
        Document document = new Document(file, text);
        int position = 0;
        for (Matcher rule = RULE.matcher(text); rule.find(); position = rule.end()) {
            document.shared(position, rule.start());
            document.body(rule.group("name"), rule.start("body"), rule.end("body"), Rule.class, "state");
            triggers.put(rule.group("name"), rule.group("item"));
        }
        document.shared(position, text.length());
        for (Matcher unit = UNIT.matcher(text); unit.find(); ) {
            document.replace(unit.start(), unit.end(), "degrees" + unit.group(2) + "(" + unit.group(1) + ")");
        }
        return document;
    }

    private Xbase compiler() {
        Restrictions restrictions = Restrictions.none()
                .allowBasics()
                .allow(Item.class, Temperature.class, Duration.class)
                .allowMembers(org.eclipse.xtext.xbase.lib.InputOutput.class, "println")
                .budget(100_000);
        return Xbase.builder()
                .names(this)
                .imports(Temperature.class)
                .extensions(Units.class)
                .restrictions(restrictions)
                .build();
    }
}
