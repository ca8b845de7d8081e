package xbase.runtime;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Objects;

/**
 * The results of one {@code cached} or {@code create} function, which always asks for its slots by the same method.
 * None of them computes anything, so a function may call itself. For generated code only.
 */
public final class Cache {
    private static final Slot[] NO_SLOTS = new Slot[1];

    /** With the usual factor of 31, the points of a grid would share few hashes. */
    private static final long SCATTER = 0x9E3779B97F4A7C15L;

    /**
     * A hash table with linear probing, at most half full. A map would need a key object for each call. Readers take
     * no lock: a slot's arguments are final, and one that is not visible yet is found by {@link #add}.
     */
    private volatile Slot[] table = NO_SLOTS;

    private int size;

    /** Creates an empty cache. */
    public Cache() {}

    /** Returns the one slot for these arguments. */
    public Slot slot(Object[] arguments) {
        int hash = hash(hashOfAll(arguments));
        Slot[] slots = table;
        for (int index = hash; ; index++) {
            Slot slot = slots[index & slots.length - 1];
            if (slot == null) break;
            if (slot.hash == hash && areAllEqual(arguments, (Object[]) slot.first)) return slot;
        }
        Object[] kept = new Object[arguments.length];
        for (int index = 0; index < kept.length; index++) kept[index] = keep(arguments[index]);
        return add(new Slot(hash, 0, kept, null));
    }

    /** Returns the slot of a function without parameters. */
    public Slot slotFor() {
        return slotFor(0L);
    }

    /** Returns the one slot for this argument. */
    public Slot slotFor(int argument) {
        return slotFor((long) argument);
    }

    /** Returns the one slot for these arguments. */
    public Slot slotFor(int first, int second) {
        return slotFor((long) first << 32 | second & 0xFFFFFFFFL);
    }

    /** Returns the one slot for this argument. */
    public Slot slotFor(long argument) {
        int hash = hash(argument);
        Slot[] slots = table;
        for (int index = hash; ; index++) {
            Slot slot = slots[index & slots.length - 1];
            if (slot == null) return add(new Slot(hash, argument, null, null));
            if (slot.number == argument) return slot;
        }
    }

    /** Returns the one slot for this argument. */
    public Slot slotFor(Object argument) {
        int hash = hash(hashOf(argument));
        Slot[] slots = table;
        for (int index = hash; ; index++) {
            Slot slot = slots[index & slots.length - 1];
            if (slot == null) return add(new Slot(hash, 0, keep(argument), null));
            if (slot.hash == hash && areEqual(argument, slot.first)) return slot;
        }
    }

    /** Returns the one slot for these arguments. */
    public Slot slotFor(Object first, Object second) {
        int hash = hash(hashOf(first) * SCATTER + hashOf(second));
        Slot[] slots = table;
        for (int index = hash; ; index++) {
            Slot slot = slots[index & slots.length - 1];
            if (slot == null) return add(new Slot(hash, 0, keep(first), keep(second)));
            if (slot.hash == hash && areEqual(first, slot.first) && areEqual(second, slot.second)) return slot;
        }
    }

    /** Forgets all results. */
    public synchronized void clear() {
        table = NO_SLOTS;
        size = 0;
    }

    /** Returns the slot, or an equal one that came first. An {@code equals} may do anything, so it holds no lock. */
    private Slot add(Slot added) {
        while (true) {
            Slot[] slots = table;
            int mask = slots.length - 1;
            int index = added.hash & mask;
            for (Slot slot; (slot = slots[index]) != null; index = index + 1 & mask) {
                if (added.equals(slot)) return slot;
            }
            if (tryToPut(added, slots, index)) return added;
        }
    }

    /** Fails if another thread has changed the place, or if the table had to grow first. */
    private synchronized boolean tryToPut(Slot added, Slot[] slots, int index) {
        if (slots != table || slots[index] != null) return false;
        if (size >= slots.length / 2) {
            table = grown(slots);
            return false;
        }
        slots[index] = added;
        size++;
        return true;
    }

    private static Slot[] grown(Slot[] slots) {
        Slot[] larger = new Slot[Math.max(4, slots.length * 2)];
        int mask = larger.length - 1;
        for (Slot slot : slots) {
            if (slot == null) continue;
            int index = slot.hash & mask;
            while (larger[index] != null) index = index + 1 & mask;
            larger[index] = slot;
        }
        return larger;
    }

    /** The low bits of the result choose the place, so the high half is folded in before the product spreads it. */
    private static int hash(long bits) {
        return (int) ((bits ^ bits >>> 32) * SCATTER >>> 32);
    }

    private static int hashOf(Object argument) {
        return isArray(argument) ? Arrays.deepHashCode(new Object[] {argument}) : Objects.hashCode(argument);
    }

    private static long hashOfAll(Object[] arguments) {
        long hash = 0;
        for (Object argument : arguments) hash = hash * SCATTER + hashOf(argument);
        return hash;
    }

    private static boolean areEqual(Object one, Object other) {
        if (one == other) return true;
        if (one == null || other == null) return false;
        return isArray(one) ? Objects.deepEquals(one, other) : one.equals(other);
    }

    private static boolean areAllEqual(Object[] arguments, Object[] others) {
        if (arguments.length != others.length) return false;
        for (int index = 0; index < arguments.length; index++) {
            if (!areEqual(arguments[index], others[index])) return false;
        }
        return true;
    }

    /** The caller may go on to change an array that it has passed. */
    private static Object keep(Object argument) {
        if (!isArray(argument)) return argument;
        int length = Array.getLength(argument);
        Object copy = Array.newInstance(argument.getClass().getComponentType(), length);
        System.arraycopy(argument, 0, copy, 0, length);
        return copy;
    }

    private static boolean isArray(Object argument) {
        return argument != null && argument.getClass().isArray();
    }

    /** The place of one result. Slots are equal if their arguments are, arrays by their elements. */
    public static final class Slot {
        private static final Object NULL = new Object();

        final int hash;
        final long number;
        final Object first;
        final Object second;

        /** Null while there is no result: a reader without a lock might miss any other first value. */
        private volatile Object value;

        Slot(int hash, long number, Object first, Object second) {
            this.hash = hash;
            this.number = number;
            this.first = first;
            this.second = second;
        }

        /** Returns whether there is no result yet. */
        public boolean isEmpty() {
            return value == null;
        }

        /** Keeps a result, unless a call from inside its computation has already kept one. */
        public void fill(Object result) {
            if (value == null) value = result == null ? NULL : result;
        }

        /** Drops an object that could not be finished. */
        public void forget() {
            value = null;
        }

        /** Returns the result. */
        public Object value() {
            Object result = value;
            return result == NULL ? null : result;
        }

        @Override
        public boolean equals(Object other) {
            if (!(other instanceof Slot)) return false;
            Slot slot = (Slot) other;
            return hash == slot.hash
                    && number == slot.number
                    && areEqual(first, slot.first)
                    && areEqual(second, slot.second);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
