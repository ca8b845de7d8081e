package probe;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The caches of the running twin's script file. */
public final class Caches {
    private static final List<Map<Object, Object>> ALL = new ArrayList<>();
    private static int clearings;

    private Caches() {}

    static void begin() {
        ALL.clear();
    }

    public static Map<Object, Object> add() {
        Map<Object, Object> cache = new HashMap<>();
        ALL.add(cache);
        return cache;
    }

    public static void clear() {
        ALL.forEach(Map::clear);
        clearings++;
    }

    public static int clearings() {
        return clearings;
    }
}
