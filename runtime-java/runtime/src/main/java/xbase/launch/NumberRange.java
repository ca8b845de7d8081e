package xbase.launch;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Draws numbers that keep bounds such as {@code >=0} and {@code <24}. */
final class NumberRange {
    /** How far an open range reaches. */
    private static final BigInteger FAR = BigInteger.TEN.pow(24);

    private final List<String> bounds;
    private final List<BigDecimal> constants;
    /** By scale: the lowest and the highest unscaled value, then the other edges. */
    private final Map<Integer, List<BigInteger>> edges = new HashMap<>();

    NumberRange(List<String> bounds, List<BigDecimal> constants) {
        this.bounds = bounds;
        this.constants = constants;
    }

    /** Gives null if the range has no number of that scale. */
    BigDecimal draw(Choices choices, int scale) {
        if (!edges.containsKey(scale)) edges.put(scale, edgesAt(scale));
        List<BigInteger> known = edges.get(scale);
        if (known.isEmpty()) return null;
        return new BigDecimal(choices.number(known.get(0), known.get(1), known.subList(2, known.size())), scale);
    }

    private List<BigInteger> edgesAt(int scale) {
        BigInteger low = null;
        BigInteger high = null;
        for (String bound : bounds) {
            boolean isInclusive = bound.charAt(1) == '=';
            BigDecimal limit = new BigDecimal(bound.substring(isInclusive ? 2 : 1)).movePointRight(scale);
            BigInteger floor = limit.setScale(0, RoundingMode.FLOOR).toBigInteger();
            BigInteger ceiling = limit.setScale(0, RoundingMode.CEILING).toBigInteger();
            if (bound.charAt(0) == '>') {
                BigInteger least = isInclusive ? ceiling : floor.add(BigInteger.ONE);
                low = low == null ? least : low.max(least);
            } else {
                BigInteger most = isInclusive ? floor : ceiling.subtract(BigInteger.ONE);
                high = high == null ? most : high.min(most);
            }
        }
        if (low == null) low = (high == null ? BigInteger.ZERO : high.min(BigInteger.ZERO)).subtract(FAR);
        if (high == null) high = low.max(BigInteger.ZERO).add(FAR);
        return low.compareTo(high) > 0 ? new ArrayList<BigInteger>() : edgesBetween(low, high, scale);
    }

    private List<BigInteger> edgesBetween(BigInteger low, BigInteger high, int scale) {
        List<BigInteger> centres = new ArrayList<>(Arrays.asList(Choices.clamp(BigInteger.ZERO, low, high), low, high));
        for (BigDecimal constant : constants) centres.add(constant.movePointRight(scale).toBigInteger());
        Set<BigInteger> found = new LinkedHashSet<>();
        for (BigInteger centre : centres) {
            for (BigInteger edge : Arrays.asList(centre, centre.add(BigInteger.ONE), centre.subtract(BigInteger.ONE))) {
                if (edge.equals(Choices.clamp(edge, low, high))) found.add(edge);
            }
        }
        List<BigInteger> all = new ArrayList<>(Arrays.asList(low, high));
        all.addAll(found);
        return all;
    }
}
