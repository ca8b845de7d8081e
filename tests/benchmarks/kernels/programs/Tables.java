import java.time.DayOfWeek;

/** The twin of Tables.xbase. */
public final class Tables {
    private static final DayOfWeek[] DAYS = DayOfWeek.values();

    private Tables() {}

    private static int fare(int age, DayOfWeek day, boolean member) {
        if (age < 6) return 0;
        if (day == DayOfWeek.SATURDAY || day == DayOfWeek.SUNDAY) return age / 10;
        if (age < 18 || age >= 65) return 4;
        return member ? 7 : 9;
    }

    public static int fares(int seed) {
        int state = seed;
        int sum = 0;
        for (int ride = 0; ride < 50_000; ride++) {
            state = state * 1103515245 + 12345;
            sum += fare(state >>> 25, DAYS[ride % 7], state % 3 == 0);
        }
        return sum;
    }
}
