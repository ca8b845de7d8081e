package xbase.embed;

import java.util.Map;
import java.util.function.Function;

/** What the application's variables and names stand for at run time. */
final class Values implements Function<String, Object> {
    final Map<String, Object> variables;
    /** Null if there are none. */
    private final Names names;

    Values(Map<String, Object> variables, Names names) {
        this.variables = variables;
        this.names = names;
    }

    @Override
    public Object apply(String name) {
        return names == null || variables.containsKey(name) ? variables.get(name) : names.valueOf(name);
    }
}
