/** The twin of Numbers.xbase. */
public final class Numbers {
    private Numbers() {}

    public static long mandelbrot(int seed) {
        long total = 0;
        for (int row = 0; row < 40; row++) {
            for (int column = 0; column < 60; column++) {
                double real = column / 20.0 - 2.0 + seed * 1e-4;
                double imaginary = row / 20.0 - 1.0;
                double x = 0;
                double y = 0;
                int steps = 0;
                while (steps < 60 && x * x + y * y <= 4.0) {
                    double next = x * x - y * y + real;
                    y = 2.0 * x * y + imaginary;
                    x = next;
                    steps++;
                }
                total += steps;
            }
        }
        return total;
    }

    public static int collatz(int seed) {
        int longest = 0;
        for (int start = seed + 1; start <= seed + 1000; start++) {
            long n = start;
            int steps = 0;
            while (n != 1) {
                n = n % 2 == 0 ? n / 2 : 3 * n + 1;
                steps++;
            }
            longest = Math.max(longest, steps);
        }
        return longest;
    }

    public static int queens(int seed) {
        return seed + solutions(new int[8], 0);
    }

    private static int solutions(int[] columns, int row) {
        if (row == columns.length) return 1;
        int count = 0;
        for (int column = 0; column < columns.length; column++) {
            if (isSafe(columns, row, column)) {
                columns[row] = column;
                count += solutions(columns, row + 1);
            }
        }
        return count;
    }

    private static boolean isSafe(int[] columns, int row, int column) {
        for (int other = 0; other < row; other++) {
            if (columns[other] == column || Math.abs(columns[other] - column) == row - other) return false;
        }
        return true;
    }

    public static long sieve(int seed) {
        int limit = 60_000 + seed;
        boolean[] isComposite = new boolean[limit + 1];
        long sum = 0;
        for (int n = 2; n <= limit; n++) {
            if (!isComposite[n]) {
                sum += n;
                if (n <= limit / n) {
                    for (int multiple = n * n; multiple <= limit; multiple += n) isComposite[multiple] = true;
                }
            }
        }
        return sum;
    }

    public static double matrices(int seed) {
        int size = 56 + seed % 2;
        double[] left = new double[size * size];
        double[] right = new double[size * size];
        for (int cell = 0; cell < size * size; cell++) {
            left[cell] = (cell + seed) % 7;
            right[cell] = cell % 5;
        }
        double[] product = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double sum = 0;
                for (int k = 0; k < size; k++) sum += left[i * size + k] * right[k * size + j];
                product[i * size + j] = sum;
            }
        }
        double total = 0;
        for (double cell : product) total += cell;
        return total;
    }

    public static int editDistance(int seed) {
        char[] from = ("the quick brown fox " + seed).repeat(10).toCharArray();
        char[] to = "a quack brawn ox jumps ".repeat(10).toCharArray();
        int[] row = new int[to.length + 1];
        for (int j = 0; j <= to.length; j++) row[j] = j;
        for (int i = 1; i <= from.length; i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length; j++) {
                int replaced = diagonal + (from[i - 1] == to[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length];
    }
}
