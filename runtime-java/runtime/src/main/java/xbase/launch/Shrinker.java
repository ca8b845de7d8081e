package xbase.launch;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Looks for simpler choices with which a test fails in the same way: fewer, and nearer to zero. */
final class Shrinker {
    private static final int MOST_RUNS = 5_000;
    /** The values below a failing one need not all pass or all fail, so the nearest are tried one by one. */
    private static final int NEAREST = 8;

    Choices best;
    Throwable failure;

    private final Property property;
    private int runs;

    Shrinker(Property property, Throwable failure) {
        this.property = property;
        this.best = property.choices;
        this.failure = failure;
    }

    void shrink() throws ReflectiveOperationException {
        for (Choices before = null; before != best; ) {
            before = best;
            for (int index = best.elements.size() - 1; index >= 0; index--) {
                if (index < best.elements.size()) tryWithout(best.elements.get(index));
            }
            for (int index = 0; index < best.made.size(); index++) simplify(index);
        }
    }

    private void tryWithout(int[] element) throws ReflectiveOperationException {
        List<BigInteger> shorter = new ArrayList<>(best.made);
        shorter.subList(element[0], element[1]).clear();
        tryChoices(shorter);
    }

    private void simplify(int index) throws ReflectiveOperationException {
        BigInteger origin = best.origins.get(index);
        BigInteger failing = best.made.get(index);
        if (failing.equals(origin) || tryAt(index, origin) || tryAllEqualTo(failing, origin)) return;
        if (failing.signum() < 0 && origin.signum() == 0 && tryAt(index, failing.negate())) failing = failing.negate();
        BigInteger step = BigInteger.valueOf(failing.compareTo(origin));
        BigInteger passing = origin;
        for (int tried = 0; tried < NEAREST && !passing.add(step).equals(failing); tried++) {
            passing = passing.add(step);
            if (tryAt(index, passing) || tryAllEqualTo(failing, passing)) return;
        }
        while (failing.subtract(passing).abs().compareTo(BigInteger.ONE) > 0) {
            BigInteger middle = failing.add(passing).shiftRight(1);
            if (tryAt(index, middle) || tryAllEqualTo(failing, middle)) failing = middle;
            else passing = middle;
        }
    }

    private boolean tryAt(int index, BigInteger number) throws ReflectiveOperationException {
        if (index >= best.made.size()) return false;
        List<BigInteger> changed = new ArrayList<>(best.made);
        changed.set(index, number);
        return tryChoices(changed);
    }

    /** A failure may need two values to be equal. */
    private boolean tryAllEqualTo(BigInteger old, BigInteger number) throws ReflectiveOperationException {
        if (old.equals(BigInteger.ONE) || best.made.indexOf(old) == best.made.lastIndexOf(old)) return false;
        List<BigInteger> changed = new ArrayList<>(best.made);
        Collections.replaceAll(changed, old, number);
        return tryChoices(changed);
    }

    private boolean tryChoices(List<BigInteger> made) throws ReflectiveOperationException {
        if (++runs > MOST_RUNS) return false;
        Choices candidate = new Choices(made);
        try {
            Throwable thrown = property.run(candidate);
            if (thrown == null || !isAlike(thrown, failure) || !isSimpler(candidate, best)) return false;
            best = candidate;
            failure = thrown;
            return true;
        } catch (Choices.Discard refused) {
            return false;
        }
    }

    /** Hot code throws some exceptions without their frames. */
    private static boolean isAlike(Throwable one, Throwable other) {
        StackTraceElement[] frames = one.getStackTrace();
        StackTraceElement[] others = other.getStackTrace();
        boolean isAnywhere = frames.length == 0 || others.length == 0 || one instanceof StackOverflowError;
        return one.getClass() == other.getClass() && (isAnywhere || frames[0].equals(others[0]));
    }

    private static boolean isSimpler(Choices one, Choices other) {
        if (one.made.size() != other.made.size()) return one.made.size() < other.made.size();
        for (int index = 0; index < one.made.size(); index++) {
            BigInteger own = one.made.get(index).subtract(one.origins.get(index));
            BigInteger theirs = other.made.get(index).subtract(other.origins.get(index));
            int order = own.abs().compareTo(theirs.abs());
            if (order != 0 || own.signum() != theirs.signum()) return order < 0 || order == 0 && own.signum() > 0;
        }
        return false;
    }
}
