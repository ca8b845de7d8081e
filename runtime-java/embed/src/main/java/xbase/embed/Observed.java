package xbase.embed;

import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The classes of the values at one place: in a binding, among its elements, among their keys, and so on. */
final class Observed {
    /** For one binding, since a collection may be huge or endless. */
    static final int MOST_ELEMENTS = 10_000;
    /** A collection may contain itself. */
    private static final int MOST_LEVELS = 6;

    /** Empty if there was nothing but null. */
    final Set<Class<?>> classes = new LinkedHashSet<>();
    // Each is null unless there was such a container.
    Observed elements;
    Observed keys;
    Observed values;
    /** Whether some elements were not looked at. Only known for the binding as a whole. */
    boolean isSample;

    /** Looks at no element. */
    static Observed classOf(Object value) {
        Observed observed = new Observed();
        observed.classes.add(value.getClass());
        return observed;
    }

    /** An {@code Iterable} that is no collection is not looked into, since it may have only one pass. */
    static Observed contentsOf(Object value) {
        Observed observed = new Observed();
        Walk walk = new Walk();
        try {
            walk.visit(value, observed, 0);
        } catch (RuntimeException unreadable) {
            return classOf(value);
        }
        observed.isSample = walk.hasSkipped;
        return observed;
    }

    Observed holdingObjects() {
        Observed holder = new Observed();
        holder.classes.addAll(classes);
        holder.elements = holder.keys = holder.values = classOf(new Object());
        return holder;
    }

    /** Fills the gaps that null and empty collections leave. */
    static Observed complete(Observed now, Observed earlier) {
        if (now == null || earlier == null) return now;
        if (now.classes.isEmpty()) return earlier;
        now.elements = complete(now.elements, earlier.elements);
        now.keys = complete(now.keys, earlier.keys);
        now.values = complete(now.values, earlier.values);
        return now;
    }

    private static final class Walk {
        private int remaining = MOST_ELEMENTS;
        boolean hasSkipped;

        void visit(Object value, Observed place, int level) {
            if (value == null) return;
            place.classes.add(value.getClass());
            if (level == MOST_LEVELS) return;
            if (value instanceof Collection) {
                if (place.elements == null) place.elements = new Observed();
                for (Iterator<?> rest = ((Collection<?>) value).iterator(); goesOn(rest); ) {
                    visit(rest.next(), place.elements, level + 1);
                }
            } else if (value instanceof Map) {
                if (place.keys == null) place.keys = new Observed();
                if (place.values == null) place.values = new Observed();
                for (Iterator<?> rest = ((Map<?, ?>) value).entrySet().iterator(); goesOn(rest); ) {
                    Map.Entry<?, ?> entry = (Map.Entry<?, ?>) rest.next();
                    visit(entry.getKey(), place.keys, level + 1);
                    visit(entry.getValue(), place.values, level + 1);
                }
            }
        }

        private boolean goesOn(Iterator<?> rest) {
            if (!rest.hasNext()) return false;
            hasSkipped |= remaining-- <= 0;
            return !hasSkipped;
        }
    }
}
