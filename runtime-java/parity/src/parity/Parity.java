package parity;

import java.io.PrintStream;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares two builds of the Xbase library. Arguments: Eclipse's class path, ours, and optionally class names. */
public final class Parity {
    private static final List<String> CLASSES = Arrays.asList(
            "ArrayExtensions", "ArrayLiterals", "BigDecimalExtensions", "BigIntegerExtensions", "BooleanExtensions",
            "ByteExtensions", "CharacterExtensions", "CollectionExtensions", "CollectionLiterals",
            "ComparableExtensions", "Conversions", "DoubleExtensions", "Exceptions", "ExclusiveRange",
            "FloatExtensions", "FunctionExtensions", "Functions", "InputOutput", "IntegerExtensions", "IntegerRange",
            "IterableExtensions", "IteratorExtensions", "ListExtensions", "LongExtensions", "MapExtensions",
            "ObjectExtensions", "Pair", "ProcedureExtensions", "Procedures", "ShortExtensions", "StringExtensions",
            "util.ToStringBuilder");

    private static final String ANNOTATIONS = "org.eclipse.xtend.lib.annotations.";

    /** Annotations, and the classes whose behaviour {@code concatenation.Transcript} compares. */
    private static final List<String> SIGNATURES_ONLY = Arrays.asList(
            "Extension", "Inline", "Pure", "org.eclipse.xtend2.lib.StringConcatenation",
            "org.eclipse.xtend2.lib.StringConcatenationClient", ANNOTATIONS + "Accessors", ANNOTATIONS + "AccessorType",
            ANNOTATIONS + "AccessorsDeprecationPolicy", ANNOTATIONS + "Data", ANNOTATIONS + "Delegate",
            ANNOTATIONS + "EqualsHashCode", ANNOTATIONS + "FinalFieldsConstructor", ANNOTATIONS + "ToString");

    private final Library eclipse;
    private final Library ours;
    private final PrintStream report = System.out;
    private long signatures;
    private long calls;
    private long observations;
    private long excused;
    private long gaps;

    public static void main(String[] arguments) throws Exception {
        Parity parity = new Parity(new Library(arguments[0]), new Library(arguments[1]));
        for (String name : arguments.length > 2 ? Arrays.asList(arguments).subList(2, arguments.length) : CLASSES) {
            parity.compareClass(name);
        }
        if (arguments.length == 2) {
            for (String name : SIGNATURES_ONLY) parity.compareSignatures(name);
        }
        parity.report.printf(
                "compared %d signatures and %d calls (%d observations): %d gaps; %d observations differ on purpose%n",
                parity.signatures, parity.calls, parity.observations, parity.gaps, parity.excused);
        System.exit(parity.gaps == 0 ? 0 : 1);
    }

    private Parity(Library eclipse, Library ours) {
        this.eclipse = eclipse;
        this.ours = ours;
    }

    private void compareSignatures(String name) throws ClassNotFoundException {
        Set<String> expected = Signatures.of(eclipse.load(name));
        Set<String> actual = Signatures.of(ours.load(name));
        signatures += expected.size();
        reportMissing("only Eclipse's: ", expected, actual);
        reportMissing("only ours: ", actual, expected);
    }

    private void compareClass(String name) throws ClassNotFoundException {
        compareSignatures(name);
        Map<String, Executable> counterparts = Signatures.entryPoints(ours.load(name));
        Signatures.entryPoints(eclipse.load(name)).forEach((signature, entryPoint) -> {
            if (counterparts.containsKey(signature)) compareCalls(entryPoint, counterparts.get(signature));
        });
    }

    private void reportMissing(String label, Set<String> signatures, Set<String> others) {
        for (String signature : signatures) {
            if (others.contains(signature)) continue;
            gaps++;
            report.println(label + signature);
        }
    }

    private void compareCalls(Executable original, Executable counterpart) {
        String name = original.getDeclaringClass().getSimpleName()
                + (original instanceof Method ? "." + original.getName() : ".new");
        // One example for each kind of observation keeps the report readable.
        Set<String> reported = new HashSet<>();
        for (List<Input> inputs : Inputs.grid(original)) {
            calls++;
            Trial untouched = new Trial(eclipse, original, inputs);
            for (Probe probe : Probes.forResult(untouched.result())) {
                observations++;
                String expected = new Trial(eclipse, original, inputs).observe(probe);
                String actual = new Trial(ours, counterpart, inputs).observe(probe);
                if (expected.equals(actual)) continue;
                String call = name + inputs.stream().map(Input::toString).collect(Collectors.joining(", ", "(", ")"));
                if (Differences.isIntended(call, untouched, probe.name, expected, actual)) {
                    excused++;
                    continue;
                }
                gaps++;
                if (reported.add(probe.name)) {
                    report.printf("%s, %s%n  Eclipse: %s%n  ours:    %s%n", call, probe.name, expected, actual);
                }
                // Any other probe of this call would most likely repeat the gap.
                break;
            }
        }
    }
}
