package xbase.launch;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** What the command asks of a runner on standard input: lines of a word, a space and the escaped rest. */
final class Requests {
    private Requests() {}

    /** Gives the word and the rest of each. It reads all at once, so that a test finds standard input at its end. */
    static List<String[]> read() throws IOException {
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        List<String[]> requests = new ArrayList<>();
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            int space = line.indexOf(' ');
            requests.add(new String[] {line.substring(0, space), unescape(line.substring(space + 1))});
        }
        return requests;
    }

    private static String unescape(String escaped) {
        if (escaped.indexOf('\\') < 0) return escaped;
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < escaped.length(); index++) {
            char letter = escaped.charAt(index);
            text.append(letter == '\\' ? "\\\n\r".charAt("\\nr".indexOf(escaped.charAt(++index))) : letter);
        }
        return text.toString();
    }
}
