package parity;

import java.util.HashMap;
import java.util.Map;

/** Where we differ on purpose. docs/library.md gives the reasons, and RuntimeTest.java checks what we do instead. */
final class Differences {
    private Differences() {}

    static boolean isIntended(String call, Trial untouched, String probe, String eclipse, String ours) {
        return onlyWorksInlined(call, eclipse)
                || probe.equals("toString") && eclipse.contains("= '@'")
                || isRangeFault(call, untouched, probe, eclipse, ours)
                || losesEntries(call, untouched, probe)
                || walksUnion(call, probe, eclipse, ours)
                || isFilteredMapCorner(call, probe, eclipse, ours)
                || call.startsWith("Conversions.unwrapArray(wrapped") && eclipse.startsWith("threw ArrayStore");
    }

    private static boolean onlyWorksInlined(String call, String eclipse) {
        return eclipse.startsWith("threw HardcodedInInterpreterException")
                || call.startsWith("ArrayLiterals.newArrayOfSize(") && eclipse.startsWith("threw Unsupported");
    }

    /** Eclipse's ranges overflow at the limits of int, and an empty one's next index is -1. */
    private static boolean isRangeFault(String call, Trial untouched, String probe, String eclipse, String ours) {
        if (untouched.result() == null || !untouched.result().getClass().getName().endsWith("Range")) return false;
        return call.contains("214748364") || probe.equals("walk back") && ours.equals(eclipse.replace("-1 -1", "-1 0"));
    }

    /** Eclipse's {@code left - right} goes wrong for each key to which the right map gives no value. */
    private static boolean losesEntries(String call, Trial untouched, String probe) {
        if (!call.startsWith("MapExtensions.operator_minus(") || !(untouched.argument(1) instanceof Map)) return false;
        Map<?, ?> right = new HashMap<>((Map<?, ?>) untouched.argument(1));
        Map<?, ?> left = (Map<?, ?>) untouched.argument(0);
        boolean addsKeys = probe.matches("put|putAll|live");
        return left != null && (addsKeys || left.keySet().stream().anyMatch(key -> right.get(key) == null));
    }

    /** Eclipse has two kinds of filtered map, which disagree with each other here. We have one. */
    private static boolean isFilteredMapCorner(String call, String probe, String eclipse, String ours) {
        if (!call.matches("MapExtensions\\.(filter|operator_minus).*")) return false;
        return probe.equals("removeIf") && eclipse.contains("threw UnsupportedOperationException")
                || probe.equals("remove key") && call.contains("(TreeMap") && ours.contains("threw NullPointer")
                || probe.equals("setValue") && withoutReads(eclipse).equals(withoutReads(ours));
    }

    /** Eclipse walks a whole union to answer these, and so may meet a null that makes it throw. */
    private static boolean walksUnion(String call, String probe, String eclipse, String ours) {
        return call.matches("MapExtensions\\.(union|operator_plus).*") && probe.matches("isEmpty|get|containsKey")
                && eclipse.startsWith("= object; threw NullPointer") && !ours.contains("threw");
    }

    private static String withoutReads(String transcript) {
        return transcript.replaceAll("read [^;]*; ", "");
    }
}
