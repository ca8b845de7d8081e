package xbase.trace;

import java.util.Arrays;
import java.util.List;

/** A place in a source at which steps happen. Traced code describes it by a text of fields between tabs. */
final class Site {
    private static final int FIRST_PARAMETER = 7;

    /** One of {@code Function Round Call Property Command Variable Effect Branch Row Failure}. */
    final String form;
    final String file;
    final int line;
    final int start;
    final int end;
    final String label;
    /** The name by which a call and the function that it starts become one step. */
    final String method;
    final List<String> parameters;

    Site(String description) {
        String[] fields = description.split("\t", -1);
        form = fields[0];
        file = fields[1];
        line = Integer.parseInt(fields[2]);
        start = Integer.parseInt(fields[3]);
        end = Integer.parseInt(fields[4]);
        label = fields[5];
        method = fields[6];
        parameters = Arrays.asList(fields).subList(FIRST_PARAMETER, fields.length);
    }

    /** For an exception that no {@code throw} in traced code has announced. */
    static Site ofFailure(String file, int line) {
        return new Site("Failure\t" + file.replace('\t', ' ') + "\t" + line + "\t-1\t-1\t\t");
    }

    boolean is(String other) {
        return form.equals(other);
    }

    boolean hasInstance() {
        return parameters.indexOf("this") == 0;
    }
}
