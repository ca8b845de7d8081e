import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The twin of Lookups.xbase, with static collections and maps of results. */
public final class Lookups {
    private static final String[] CODES = {"DE", "FR", "AT", "US", "CH", "IT", "JP", "NL"};
    private static final Set<String> GERMAN = new HashSet<>(Arrays.asList("DE", "AT", "CH"));
    private static final Map<String, Integer> RATES = new HashMap<>();
    private static final List<Integer> COINS = Arrays.asList(200, 100, 50, 20, 10, 5, 2, 1);
    private static final Map<String, Integer> WEIGHTS = new ConcurrentHashMap<>();
    private static final Map<Cell, Integer> DISTANCES = new ConcurrentHashMap<>();

    static {
        RATES.put("DE", 1900);
        RATES.put("AT", 2000);
        RATES.put("CH", 810);
    }

    private Lookups() {}

    public static int constantSet(int seed) {
        int count = 0;
        for (int i = 0; i < 20_000; i++) {
            if (GERMAN.contains(CODES[(i + seed) % 8])) count++;
        }
        return count;
    }

    public static int constantMap(int seed) {
        int sum = 0;
        for (int i = 0; i < 20_000; i++) {
            Integer rate = RATES.get(CODES[(i + seed) % 8]);
            sum += rate != null ? rate : 0;
        }
        return sum;
    }

    public static int constantList(int seed) {
        int coins = 0;
        for (int i = 0; i < 2000; i++) {
            int rest = i + seed;
            for (int coin : COINS) {
                coins += rest / coin;
                rest %= coin;
            }
        }
        return coins;
    }

    private static int weight(String code) {
        Integer known = WEIGHTS.get(code);
        return known != null ? known : WEIGHTS.computeIfAbsent(code, key -> key.charAt(0) * 31 + key.charAt(1));
    }

    public static int cachedByOne(int seed) {
        int sum = 0;
        for (int i = 0; i < 20_000; i++) sum += weight(CODES[(i + seed) % 8]);
        return sum;
    }

    private static int distance(int row, int column) {
        Integer known = DISTANCES.get(new Cell(row, column));
        return known != null ? known : DISTANCES.computeIfAbsent(new Cell(row, column), key -> row * row + column);
    }

    public static int cachedByTwo(int seed) {
        int sum = 0;
        for (int i = 0; i < 10_000; i++) sum += distance((i + seed) % 40, i % 23);
        return sum;
    }

    private static final class Cell {
        private final int row;
        private final int column;

        Cell(int row, int column) {
            this.row = row;
            this.column = column;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Cell && row == ((Cell) other).row && column == ((Cell) other).column;
        }

        @Override
        public int hashCode() {
            return row * 31 + column;
        }
    }
}
