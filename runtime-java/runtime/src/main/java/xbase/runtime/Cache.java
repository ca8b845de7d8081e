package xbase.runtime;

import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** The results of one {@code cached} or {@code create} function. For generated code only. */
public final class Cache {
    private final ConcurrentMap<Slot, Slot> slots = new ConcurrentHashMap<>();

    /** Creates an empty cache. */
    public Cache() {}

    /** Returns the one slot for these arguments. It computes nothing, so a function may call itself. */
    public Slot slot(Object[] arguments) {
        Slot wanted = new Slot(arguments);
        Slot known = slots.get(wanted);
        if (known == null) {
            wanted.copyArrays();
            known = slots.putIfAbsent(wanted, wanted);
        }
        return known == null ? wanted : known;
    }

    /** Forgets all results. */
    public void clear() {
        slots.clear();
    }

    /** The place of one result. Slots are equal if their arguments are, arrays by their elements. */
    public static final class Slot {
        private static final Object EMPTY = new Object();

        private final Object[] arguments;
        private final int hash;
        private volatile Object value = EMPTY;

        Slot(Object[] arguments) {
            this.arguments = arguments;
            this.hash = Arrays.deepHashCode(arguments);
        }

        /** The caller may go on to change an array that it has passed. */
        void copyArrays() {
            for (int index = 0; index < arguments.length; index++) {
                Object argument = arguments[index];
                if (argument != null && argument.getClass().isArray()) {
                    int length = java.lang.reflect.Array.getLength(argument);
                    arguments[index] = java.lang.reflect.Array.newInstance(
                            argument.getClass().getComponentType(), length);
                    System.arraycopy(argument, 0, arguments[index], 0, length);
                }
            }
        }

        /** Returns whether there is no result yet. */
        public boolean isEmpty() {
            return value == EMPTY;
        }

        /** Keeps a result, unless a call from inside its computation has already kept one. */
        public void fill(Object result) {
            if (value == EMPTY) value = result;
        }

        /** Drops an object that could not be finished. */
        public void forget() {
            value = EMPTY;
        }

        /** Returns the result. */
        public Object value() {
            return value;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Slot && Arrays.deepEquals(arguments, ((Slot) other).arguments);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
