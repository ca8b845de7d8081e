import java.math.BigDecimal;

/** The twin of Values.xbase. */
public final class Values {
    private static final String[] NAMES = {"Ada", null, "Grace", "Edsger", null, "Barbara", "Alan"};
    private static final BigDecimal[] PRICES = {
        new BigDecimal("19.99"), new BigDecimal("5.25"), new BigDecimal("120.00"), new BigDecimal("0.89"),
        new BigDecimal("42.50")
    };
    private static final BigDecimal SHIPPING = new BigDecimal("4.95");

    private Values() {}

    private static Division divide(int dividend, int divisor) {
        return new Division(dividend / divisor, dividend % divisor);
    }

    public static int tuples(int seed) {
        int sum = 0;
        for (int i = 0; i < 30_000; i++) {
            Division division = divide(i + seed, 7 + i % 5);
            sum += division.quotient * 3 + division.remainder;
        }
        return sum;
    }

    public static int jumps(int seed) {
        int sum = 0;
        for (int n = 2; n < 3000; n++) {
            if ((n + seed) % 5 == 0) continue;
            for (int divisor = 2; divisor < n; divisor++) {
                if (divisor * divisor > n) break;
                if (n % divisor != 0) continue;
                sum += divisor;
            }
        }
        return sum;
    }

    private static Integer lengthOf(String name) {
        return name == null ? null : Integer.valueOf(name.length());
    }

    public static int optionals(int seed) {
        int sum = 0;
        for (int i = 0; i < 50_000; i++) {
            Integer length = lengthOf(NAMES[(i + seed) % 7]);
            sum += length != null ? length : -1;
        }
        return sum;
    }

    private static BigDecimal gross(BigDecimal price, BigDecimal count) {
        return price.multiply(count).add(SHIPPING);
    }

    public static int exactNumbers(int seed) {
        BigDecimal total = BigDecimal.ZERO;
        for (int i = 0; i < 5000; i++) total = total.add(gross(PRICES[(i + seed) % 5], BigDecimal.valueOf(i % 9)));
        return total.intValue();
    }

    private static final class Division {
        final int quotient;
        final int remainder;

        Division(int quotient, int remainder) {
            this.quotient = quotient;
            this.remainder = remainder;
        }
    }
}
