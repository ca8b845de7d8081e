package xbase.runtime;

import java.math.BigInteger;

/**
 * The sized names, in the form that the compiler gives to a {@code type}: a first field of the base type and, for a
 * constrained one, its range and two methods that test and check a value. Only compiled code uses them.
 */
public final class Sized {
    private Sized() {}

    private static ConstraintFailure failure(String type, String greatest, Object value) {
        return new ConstraintFailure("0 <= it <= " + greatest, value, type, 1);
    }

    public static final class int8 {
        static byte alias$base;

        private int8() {}
    }

    public static final class int16 {
        static short alias$base;

        private int16() {}
    }

    public static final class int32 {
        static int alias$base;

        private int32() {}
    }

    public static final class int64 {
        static long alias$base;

        private int64() {}
    }

    public static final class float32 {
        static float alias$base;

        private float32() {}
    }

    public static final class float64 {
        static double alias$base;

        private float64() {}
    }

    public static final class bool {
        static boolean alias$base;

        private bool() {}
    }

    public static final class uint8 {
        static int alias$base;
        static final String alias$range = ">=0 <=255";

        private uint8() {}

        public static boolean test$constraint(int it) {
            return it >>> 8 == 0;
        }

        public static int check$constraint(int it) {
            if (!test$constraint(it)) throw failure("uint8", "255", it);
            return it;
        }
    }

    public static final class uint16 {
        static int alias$base;
        static final String alias$range = ">=0 <=65535";

        private uint16() {}

        public static boolean test$constraint(int it) {
            return it >>> 16 == 0;
        }

        public static int check$constraint(int it) {
            if (!test$constraint(it)) throw failure("uint16", "65535", it);
            return it;
        }
    }

    public static final class uint32 {
        static long alias$base;
        static final String alias$range = ">=0 <=4294967295";

        private uint32() {}

        public static boolean test$constraint(long it) {
            return it >>> 32 == 0;
        }

        public static long check$constraint(long it) {
            if (!test$constraint(it)) throw failure("uint32", "4294967295", it);
            return it;
        }
    }

    public static final class uint64 {
        static BigInteger alias$base;
        static final String alias$range = ">=0 <=18446744073709551615";

        private uint64() {}

        public static boolean test$constraint(BigInteger it) {
            return it != null && it.signum() >= 0 && it.bitLength() <= 64;
        }

        public static BigInteger check$constraint(BigInteger it) {
            if (!test$constraint(it)) throw failure("uint64", "18446744073709551615", it);
            return it;
        }
    }
}
