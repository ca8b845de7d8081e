import java.util.ArrayList;
import java.util.List;

/** The twin of Chains.xbase, as plain loops. */
public final class Chains {
    private static final int[] READINGS = new int[100_000];
    private static final List<Integer> AMOUNTS = new ArrayList<>();
    private static final List<String> NAMES = new ArrayList<>();

    static {
        for (int i = 0; i < 100_000; i++) READINGS[i] = i * 7919 % 2003 - 500;
        for (int i = 0; i < 50_000; i++) AMOUNTS.add(i * 31 % 1000);
        for (int i = 0; i < 20_000; i++) NAMES.add("name" + i * 37);
    }

    private Chains() {}

    public static long rangeFold(int seed) {
        long sum = 0;
        for (int n = 1; n <= 100_000 + seed; n++) {
            if (n % 3 != 0) sum += n * 2L + seed;
        }
        return sum;
    }

    public static int arrayReduce(int seed) {
        int greatest = 0;
        for (int reading : READINGS) {
            int n = reading - seed;
            if (n > 0) greatest = Math.max(greatest, n);
        }
        return greatest;
    }

    public static int listSum(int seed) {
        int sum = 0;
        for (int amount : AMOUNTS) {
            if (amount > seed) sum += amount;
        }
        return sum;
    }

    public static int listToList(int seed) {
        List<Integer> codes = new ArrayList<>();
        for (String name : NAMES) {
            if (name.length() > 8) codes.add(name.charAt(5) + seed % 8);
        }
        return codes.size();
    }

    public static int nestedExists(int seed) {
        int count = 0;
        for (int n = 2; n < 5000 + seed; n++) {
            boolean hasDivisor = false;
            for (int divisor = 2; divisor * divisor <= n; divisor++) {
                if (n % divisor == 0) {
                    hasDivisor = true;
                    break;
                }
            }
            if (!hasDivisor) count++;
        }
        return count;
    }

    public static long flatMapFor(int seed) {
        long total = 0;
        for (int a = 1; a <= 400; a++) {
            for (int b = a; b <= 400; b++) {
                int product = a * b + seed;
                if (product % 4 != 0) total += product;
            }
        }
        return total;
    }
}
