package probe;

import java.util.List;

/** What generated programs call. Nearly all of it leaves a line in the trace. */
public class Probe {
    protected Probe() {}

    public static boolean log(boolean value) {
        Trace.add("boolean " + value);
        return value;
    }

    public static byte log(byte value) {
        Trace.add("byte " + value);
        return value;
    }

    public static short log(short value) {
        Trace.add("short " + value);
        return value;
    }

    public static char log(char value) {
        Trace.add("char " + value);
        return value;
    }

    public static int log(int value) {
        Trace.add("int " + value);
        return value;
    }

    public static long log(long value) {
        Trace.add("long " + value);
        return value;
    }

    public static float log(float value) {
        Trace.add("float " + value);
        return value;
    }

    public static double log(double value) {
        Trace.add("double " + value);
        return value;
    }

    /** Which overload is called shows the static type of the argument. */
    public static <T> T log(T value) {
        Trace.add(Trace.show(value));
        return value;
    }

    /** A condition that changes from call to call. */
    public static boolean every(int period) {
        return Trace.tick() % period == 0;
    }

    /** Keeps a string from doubling in a loop. */
    public static String cap(String text) {
        return text == null || text.length() <= 40 ? text : Integer.toHexString(text.hashCode());
    }

    /** Changes the size of a list, and keeps it small. */
    public static <T> void disturb(List<T> list) {
        if (list.size() > 4 || every(2)) list.remove(0);
        else list.add(list.get(0));
    }

    public static long ignore(long... ballast) {
        return ballast.length;
    }

    public static long total(int first, long... others) {
        return first + java.util.Arrays.stream(log(others)).sum();
    }

    public static String gather(int first, String... others) {
        return cap(first + String.join("/", log(others)));
    }

    public enum Color { RED, GREEN, BLUE, BLACK }

    public abstract static class Mixer {
        protected Mixer() {}

        public abstract float mix(long wide, char narrow, double real);
    }

    public static final class Cell {
        public final int id;
        public byte small;
        public int count;
        public long amount;
        public double ratio;
        public Integer boxed = 1;
        public String label;
        private long weight;

        public Cell(int id, long amount, String label) {
            this.id = id;
            this.amount = amount;
            this.label = label;
            Trace.add("new " + describe());
        }

        public long getWeight() {
            return log(weight);
        }

        public void setWeight(long weight) {
            this.weight = log(weight);
        }

        public double blend(int narrow, long wide, double real) {
            return log(ratio += narrow + wide * real);
        }

        public Cell merge(Cell other, boolean isTaken) {
            count++;
            return log(isTaken) ? other : this;
        }

        String describe() {
            Object[] fields = {id, small, count, amount, ratio, boxed, label, weight};
            return (Thread.holdsLock(this) ? "locked cell " : "cell ") + java.util.Arrays.toString(fields);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Cell cell && cell.id == id;
        }

        @Override
        public int hashCode() {
            return id;
        }

        /** Changes the cell, so that the time and the number of conversions show. */
        @Override
        public String toString() {
            if (Trace.isShowingValue()) return "a probe";
            return log("cell" + id + ":" + count++);
        }
    }

    public static final class Resource implements AutoCloseable {
        private final int id;

        public Resource(int id) {
            this.id = id;
            Trace.add("open " + id);
        }

        @Override
        public void close() {
            Trace.add("close " + id);
            if (every(5)) throw new Unchecked(id);
        }
    }

    public static final class Checked extends Exception {
        private static final long serialVersionUID = 1;

        public Checked(int id) {
            super("number " + id);
        }
    }

    public static final class Unchecked extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Unchecked(int id) {
            super("number " + id);
        }
    }
}
