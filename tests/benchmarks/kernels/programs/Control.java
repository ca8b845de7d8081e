import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The twin of Control.xbase. */
public final class Control {
    private static final int[] PROGRAM = {0, 1, 2, 7, 3, 1, 4, 5, 0, 6, 2, 9, 3, 5, 4, 6};
    private static final DayOfWeek[] DAYS = DayOfWeek.values();
    private static final String[] FIELDS = "12 7 x 100 -4 2048 9 31 n/a 77 5 640 18 3 256 1".split(" ");

    private Control() {}

    public static int intSwitch(int seed) {
        int value = seed;
        int saved = 1;
        for (int step = 0; step < 60_000; step++) {
            switch (PROGRAM[step % 16]) {
                case 0 -> value += step;
                case 1 -> value *= 3;
                case 2 -> value -= saved;
                case 3 -> saved = value;
                case 4 -> value = value >> 1;
                case 5 -> value = -value;
                case 6, 7 -> saved++;
                default -> value++;
            }
        }
        return value;
    }

    public static long enumSwitch(int seed) {
        long hours = 0;
        for (int day = 0; day < 50_000; day++) {
            hours += switch (DAYS[(day + seed) % 7]) {
                case MONDAY -> 9;
                case TUESDAY, THURSDAY -> 8;
                case WEDNESDAY -> day % 4;
                case FRIDAY -> 6;
                default -> 0;
            };
        }
        return hours;
    }

    public static int repeated(IntUnaryOperator step, int start) {
        int value = start;
        for (int round = 0; round < 1000; round++) value = step.applyAsInt(value);
        return value;
    }

    public static int functionValues(int seed) {
        int value = seed;
        for (int round = 0; round < 10; round++) {
            value = repeated(it -> it + seed, value);
            value = repeated(it -> it * 31 + 7, value);
            value = repeated(it -> it - (it >>> 3), value);
        }
        return value;
    }

    public static int closures(int seed) {
        List<IntUnaryOperator> steps = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            int amount = i + seed;
            IntUnaryOperator add = it -> it + amount;
            steps.add(i % 2 == 0 ? add : add.andThen(it -> it * 3));
        }
        int value = 0;
        for (int round = 0; round < 20; round++) {
            for (IntUnaryOperator step : steps) value = step.applyAsInt(value);
        }
        List<Integer> keys = new ArrayList<>();
        for (int i = 0; i < 1000; i++) keys.add(i * 7919 % 1009);
        keys.sort((left, right) -> Integer.compare((left + seed) % 100, (right + seed) % 100));
        return value + keys.get(500);
    }

    public static long exceptions(int seed) {
        long total = 0;
        int attempts = 0;
        for (int i = 0; i < 500; i++) {
            try {
                total += positive(FIELDS[(i + seed) % 16]);
            } catch (NumberFormatException malformed) {
                total += 1;
            } catch (IllegalStateException negative) {
                total += 2;
            } finally {
                attempts++;
            }
        }
        return total + attempts;
    }

    private static int positive(String field) {
        int number = Integer.parseInt(field);
        if (number < 0) throw new IllegalStateException(field);
        return number;
    }
}
