package xbase.launch;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/** Answers the command on standard output, amid what the user's code prints: a marker, then a line of fields. */
final class Replies {
    private static final String MARKER = "\1xbase-reply\1";

    private final PrintStream output = System.out;

    void send(String... fields) {
        send(Arrays.asList(fields));
    }

    void send(List<String> fields) {
        StringBuilder reply = new StringBuilder(MARKER);
        for (String field : fields) {
            reply.append(field.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n")).append('\t');
        }
        reply.setCharAt(reply.length() - 1, '\n');
        byte[] bytes = reply.toString().getBytes(StandardCharsets.UTF_8);
        System.out.flush();
        output.write(bytes, 0, bytes.length);
        output.flush();
    }
}
