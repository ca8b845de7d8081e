package concatenation;

import java.util.Random;
import org.eclipse.xtend2.lib.StringConcatenation;
import org.eclipse.xtend2.lib.StringConcatenationClient;
import org.eclipse.xtend2.lib.StringConcatenationClient.TargetStringConcatenation;

/** Prints what seeded sequences of calls do to a concatenation, one in each line. Both libraries must print the same. */
public final class Transcript {
    private static final String[] TEXTS = {
        "a", "b c", "", " ", "\t", "\n", "\r\n", "\r", "x\ny", "x\n", " \n x\r\n\n ", "y\n  ", "\u2003", "\u00a0", "\1",
        "\u0085", null
    };
    private static final String[] INDENTATIONS = {"", "", "  ", "\t", "> "};
    private static final String[] DELIMITERS = {"\n", "\n", "\n", "\r\n", "~"};

    private final Random random;
    private final StringBuilder trace = new StringBuilder();

    private Transcript(long seed) {
        random = new Random(seed);
    }

    public static void main(String[] arguments) {
        StringBuilder lines = new StringBuilder();
        Random seeds = new Random(0);
        for (int count = 0; count < 20_000; count++) {
            String line = new Transcript(seeds.nextLong()).run(1 + count % 7);
            lines.append(line.replace("\r", "\\r").replace("\n", "\\n")).append('\n');
        }
        System.out.print(lines);
    }

    private String run(int calls) {
        try {
            Traced text = concatenation(calls, 2);
            trace.append(" content ").append(text.content());
            String whole = text.toString();
            int length = text.length();
            trace.append(" text ").append(whole).append(length);
            if (length > 0) trace.append(text.charAt(length - 1)).append(text.subSequence(1, length));
        } catch (RuntimeException exception) {
            trace.append(" threw ").append(exception.getClass());
        }
        return trace.toString();
    }

    private Traced concatenation(int calls, int depth) {
        String delimiter = pick(DELIMITERS);
        trace.append(" new ").append(delimiter);
        Traced text = new Traced(delimiter, trace);
        for (int call = 0; call < calls; call++) call(text, depth);
        trace.append(" end ");
        return text;
    }

    private void call(StringConcatenation text, int depth) {
        switch (random.nextInt(depth > 0 ? 13 : 9)) {
            case 0: text.newLine(); break;
            case 1: text.newLineIfNotEmpty(); break;
            case 2: text.append(value(depth)); break;
            case 3: text.append(value(depth), pick(INDENTATIONS)); break;
            case 4: text.appendImmediate(value(depth), pick(INDENTATIONS)); break;
            case 5: text.append(pick(TEXTS), pick(INDENTATIONS)); break;
            case 9: text.append(sometimesNull(concatenation(random.nextInt(4), depth - 1))); break;
            case 10: text.append(sometimesNull(concatenation(random.nextInt(4), depth - 1)), pick(INDENTATIONS)); break;
            case 11: text.append(sometimesNull(client(depth - 1))); break;
            case 12: text.append(sometimesNull(client(depth - 1)), pick(INDENTATIONS)); break;
            default: text.append(pick(TEXTS));
        }
    }

    private void call(TargetStringConcatenation target, int depth) {
        int choice = random.nextInt(7);
        trace.append(" target ").append(choice).append(' ');
        switch (choice) {
            case 0: target.newLine(); break;
            case 1: target.newLineIfNotEmpty(); break;
            case 2: target.append(value(depth), pick(INDENTATIONS)); break;
            case 3: target.appendImmediate(value(depth), pick(INDENTATIONS)); break;
            case 4: trace.append(target.length()).append(target.subSequence(0, target.length())); break;
            default: target.append(value(depth));
        }
    }

    private StringConcatenationClient client(int depth) {
        return new StringConcatenationClient() {
            @Override
            protected void appendTo(TargetStringConcatenation target) {
                trace.append(" client ");
                for (int calls = random.nextInt(5); calls > 0; calls--) call(target, depth);
                trace.append(" end ");
            }
        };
    }

    private Object value(int depth) {
        switch (random.nextInt(depth > 0 ? 6 : 4)) {
            case 0: return printingAs(pick(TEXTS));
            case 4: return concatenation(random.nextInt(4), depth - 1);
            case 5: return client(depth - 1);
            default: return pick(TEXTS);
        }
    }

    private static Object printingAs(String text) {
        return new Object() {
            @Override
            public String toString() {
                return text;
            }
        };
    }

    private <T> T sometimesNull(T value) {
        return random.nextInt(10) == 0 ? null : value;
    }

    private String pick(String[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
