import java.util.Random;
import java.util.regex.Pattern;

/** Writes files of rules. No two editions have a variable or an item in common. */
final class RuleFile {
    static final int RULES = 100;
    private static final int LINES = 1_000;
    private static final int GROUPS = 20;
    /** A new item, a number, the suffix of a group's shared names, and that of a rule's own. */
    private static final Pattern BLANK = Pattern.compile("ITEM|NUMBER|_G|_R");

    private static final String SHARED = """
            var runs_G = 0
            var last_G = NUMBER.5
            val seen_G = <String, Double>newHashMap
            val clamp_G = [double level | Math.min(100.0, Math.max(NUMBER, level))]

            """;
    private static final String[] BODIES = {
        """
            val target_R = if (ITEM.on) NUMBER.5 else 17.0
            if (ITEM.level < target_R - 0.5 && !ITEM.on) {
                ITEM.send(clamp_G.apply(target_R))
                runs_G += 1
            }
            log.add('Heating to ' + target_R + ' after ' + runs_G + ' runs')
        """,
        """
            val windows_R = #[ITEM, ITEM, ITEM, trigger]
            val open_R = windows_R.filter[on && level > NUMBER].map[name].toList
            if (!open_R.empty) {
                ITEM.send(0)
            }
            log.add('Open: ' + open_R.join(', '))
        """,
        """
            switch trigger.name {
                case 'Away': ITEM.send(0)
                case 'Night': ITEM.send(clamp_G.apply(last_G / 2))
                default: last_G = ITEM.level + NUMBER
            }
            log.add(String.format('Scene at %.1f', last_G))
        """,
        """
            val before_R = seen_G.getOrDefault(trigger.name, 0.0)
            seen_G.put(trigger.name, trigger.level)
            if (Math.abs(trigger.level - before_R) > NUMBER) {
                newArrayList(ITEM, ITEM).forEach[send(level + before_R)]
            }
            log.add(trigger.name + ' was ' + before_R)
        """,
        """
            var power_R = 0.0
            for (meter : #[ITEM, ITEM, ITEM]) {
                if (meter.on) power_R += meter.level * NUMBER
            }
            ITEM.send(power_R / 1000)
            log.add('Power: ' + Math.round(power_R) + ' W')
        """
    };

    private RuleFile() {}

    static String write(int edition) {
        Random random = new Random(edition);
        StringBuilder text = new StringBuilder();
        for (int group = 0; group < GROUPS; group++) text.append(fill(SHARED, edition, group * RULES / GROUPS, random));
        for (int number = 0; number < RULES; number++) {
            String rule = "rule r" + number + " when ITEM changed then\n" + BODIES[number % BODIES.length] + "end\n\n";
            text.append(fill(rule, edition, number, random));
        }
        if (text.toString().lines().count() != LINES) throw new AssertionError(text);
        return text.toString();
    }

    private static String fill(String template, int edition, int number, Random random) {
        return BLANK.matcher(template).replaceAll(blank -> switch (blank.group()) {
            case "ITEM" -> Home.itemName(edition, random.nextInt(Home.ITEMS));
            case "NUMBER" -> Integer.toString(1 + random.nextInt(30));
            case "_G" -> edition + "_" + number * GROUPS / RULES;
            default -> edition + "_" + number;
        });
    }
}
