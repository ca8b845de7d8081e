package xbase.launch;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The numbers from which the arguments of one case are made. They are random, or are replayed from an earlier case.
 *
 * <p>Shrinking changes these numbers and not the values, so a shrunk value still keeps the rules of its type.
 */
final class Choices {
    /** The first cases take the edge values in turn, and the next ones in any combination. */
    private static final int ORDERED_CASES = 64;
    private static final int EDGE_CASES = 200;
    private static final int MOST_CHOICES = 20_000;
    private static final int DEEPEST_OPTION = 6;
    private static final int DEEPEST = 60;

    final List<BigInteger> made = new ArrayList<>();
    /** For each of those, the simplest choice that was possible. */
    final List<BigInteger> origins = new ArrayList<>();
    /** The start and the end of the choices of each element of a collection. */
    final List<int[]> elements = new ArrayList<>();

    private final List<BigInteger> replayed;
    private final Random random;
    private final int caseNumber;
    private BigInteger lastNumber = BigInteger.ZERO;
    private int depth;
    private int retries;

    Choices(Random random, int caseNumber) {
        this.replayed = null;
        this.random = random;
        this.caseNumber = caseNumber;
    }

    Choices(List<BigInteger> replayed) {
        this.replayed = replayed;
        this.random = null;
        this.caseNumber = 0;
    }

    /** The choices make no valid arguments. */
    static final class Discard extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Discard() {
            super(null, null, false, false);
        }
    }

    static BigInteger clamp(BigInteger number, BigInteger low, BigInteger high) {
        return number.max(low).min(high);
    }

    /** The edges lie within the bounds. */
    BigInteger number(BigInteger low, BigInteger high, List<BigInteger> edges) {
        BigInteger origin = clamp(BigInteger.ZERO, low, high);
        lastNumber = clamp(replayed == null ? randomNumber(low, high, origin, edges) : replay(origin), low, high);
        return record(lastNumber, origin);
    }

    /** One of so many, where the first is the simplest. */
    int index(int count) {
        BigInteger chosen = replayed != null
                ? replay(BigInteger.ZERO)
                : BigInteger.valueOf(isOrdered() && depth <= 1 ? caseNumber % count : random.nextInt(count));
        return record(clamp(chosen, BigInteger.ZERO, BigInteger.valueOf(count - 1)), BigInteger.ZERO).intValue();
    }

    /** Whether there is a further element or a value. The first case has none, and neither has a deeply nested one. */
    boolean hasMore(double probability) {
        boolean isPossible = depth <= DEEPEST_OPTION;
        boolean more = replayed != null
                ? replay(BigInteger.ZERO).signum() > 0
                : caseNumber + retries > 0 && random.nextDouble() * Math.max(1, depth - 2) < probability;
        return record(more && isPossible ? BigInteger.ONE : BigInteger.ZERO, BigInteger.ZERO).signum() > 0;
    }

    void descend() {
        if (++depth > DEEPEST) throw new Discard();
    }

    void ascend() {
        depth--;
    }

    /** Forgets the choices of a value that its type has refused. A replay would only make them again. */
    void retryFrom(int start) {
        if (replayed != null) throw new Discard();
        made.subList(start, made.size()).clear();
        origins.subList(start, origins.size()).clear();
        for (int last = elements.size() - 1; last >= 0 && elements.get(last)[0] >= start; last--) elements.remove(last);
        retries++;
    }

    private boolean isOrdered() {
        return caseNumber < ORDERED_CASES && retries == 0;
    }

    private BigInteger randomNumber(BigInteger low, BigInteger high, BigInteger origin, List<BigInteger> edges) {
        if (isOrdered() && caseNumber < edges.size()) return edges.get(caseNumber);
        int way = random.nextInt(10);
        if (way < 2 || caseNumber < EDGE_CASES && retries < 5) return edges.get(random.nextInt(edges.size()));
        BigInteger near = lastNumber.add(BigInteger.valueOf(random.nextInt(3) - 1));
        if (way == 2 && near.equals(clamp(near, low, high))) return near;
        BigInteger count = high.subtract(low).add(BigInteger.ONE);
        if (way == 3 || count.bitLength() <= 10) {
            return low.add(new BigInteger(count.bitLength() + 8, random).mod(count));
        }
        // Most mistakes show with small numbers, and the others at any size.
        BigInteger distance = new BigInteger(1 + random.nextInt(way < 7 ? 8 : count.bitLength()), random);
        boolean goesDown = origin.equals(high) || !origin.equals(low) && random.nextInt(3) == 0;
        return goesDown ? origin.subtract(distance) : origin.add(distance);
    }

    private BigInteger replay(BigInteger origin) {
        return made.size() < replayed.size() ? replayed.get(made.size()) : origin;
    }

    private BigInteger record(BigInteger chosen, BigInteger origin) {
        if (made.size() == MOST_CHOICES) throw new Discard();
        made.add(chosen);
        origins.add(origin);
        return chosen;
    }
}
