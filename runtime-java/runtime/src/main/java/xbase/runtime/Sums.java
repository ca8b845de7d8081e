package xbase.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.NoSuchElementException;

/** {@code sum} and {@code average}. Their overloads have one erasure, so each kind of number has its own class. */
public final class Sums {
    private Sums() {}

    /** Ends an average. For generated code only. */
    public static double mean(double total, long count) {
        return total / requireSome(count);
    }

    /** Ends an average. For generated code only. */
    public static BigDecimal mean(BigDecimal total, long count) {
        return total.divide(BigDecimal.valueOf(requireSome(count)), MathContext.DECIMAL128);
    }

    private static long requireSome(long count) {
        if (count == 0) throw new NoSuchElementException("there is no average of no numbers");
        return count;
    }

    /** For {@code int}s. */
    public static final class OfInt {
        private OfInt() {}

        /** Adds from the left, as {@code +} does, and so may overflow. The sum of none is zero. */
        public static int sum(Iterable<? extends Integer> numbers) {
            int total = 0;
            for (int number : numbers) {
                total += number;
            }
            return total;
        }

        /** Returns the arithmetic mean. There must be a number. */
        public static double average(Iterable<? extends Integer> numbers) {
            long total = 0;
            long count = 0;
            for (int number : numbers) {
                total += number;
                count++;
            }
            return mean(total, count);
        }
    }

    /** For {@code long}s. */
    public static final class OfLong {
        private OfLong() {}

        /** Adds from the left, as {@code +} does, and so may overflow. The sum of none is zero. */
        public static long sum(Iterable<? extends Long> numbers) {
            long total = 0;
            for (long number : numbers) {
                total += number;
            }
            return total;
        }

        /** Returns the arithmetic mean. There must be a number. */
        public static double average(Iterable<? extends Long> numbers) {
            double total = 0;
            long count = 0;
            for (long number : numbers) {
                total += number;
                count++;
            }
            return mean(total, count);
        }
    }

    /** For {@code float}s. */
    public static final class OfFloat {
        private OfFloat() {}

        /** Adds from the left, as {@code +} does. The sum of none is zero. */
        public static float sum(Iterable<? extends Float> numbers) {
            float total = 0;
            for (float number : numbers) {
                total += number;
            }
            return total;
        }

        /** Returns the arithmetic mean. There must be a number. */
        public static double average(Iterable<? extends Float> numbers) {
            double total = 0;
            long count = 0;
            for (float number : numbers) {
                total += number;
                count++;
            }
            return mean(total, count);
        }
    }

    /** For {@code double}s. */
    public static final class OfDouble {
        private OfDouble() {}

        /** Adds from the left, as {@code +} does. The sum of none is zero. */
        public static double sum(Iterable<? extends Double> numbers) {
            double total = 0;
            for (double number : numbers) {
                total += number;
            }
            return total;
        }

        /** Returns the arithmetic mean. There must be a number. */
        public static double average(Iterable<? extends Double> numbers) {
            double total = 0;
            long count = 0;
            for (double number : numbers) {
                total += number;
                count++;
            }
            return mean(total, count);
        }
    }

    /** For {@code BigInteger}s. */
    public static final class OfBigInteger {
        private OfBigInteger() {}

        /** Adds exactly. The sum of none is zero. */
        public static BigInteger sum(Iterable<? extends BigInteger> numbers) {
            BigInteger total = BigInteger.ZERO;
            for (BigInteger number : numbers) {
                total = total.add(number);
            }
            return total;
        }

        /** Returns the arithmetic mean, to 34 digits. There must be a number. */
        public static BigDecimal average(Iterable<? extends BigInteger> numbers) {
            BigInteger total = BigInteger.ZERO;
            long count = 0;
            for (BigInteger number : numbers) {
                total = total.add(number);
                count++;
            }
            return mean(new BigDecimal(total), count);
        }
    }

    /** For {@code BigDecimal}s. */
    public static final class OfBigDecimal {
        private OfBigDecimal() {}

        /** Adds exactly. The sum of none is zero. */
        public static BigDecimal sum(Iterable<? extends BigDecimal> numbers) {
            BigDecimal total = BigDecimal.ZERO;
            for (BigDecimal number : numbers) {
                total = total.add(number);
            }
            return total;
        }

        /** Returns the arithmetic mean, to 34 digits. There must be a number. */
        public static BigDecimal average(Iterable<? extends BigDecimal> numbers) {
            BigDecimal total = BigDecimal.ZERO;
            long count = 0;
            for (BigDecimal number : numbers) {
                total = total.add(number);
                count++;
            }
            return mean(total, count);
        }
    }
}
