import java.util.List;
import java.util.function.IntUnaryOperator;
import xbase.embed.*;
import xbase.runtime.BudgetExceeded;
import xbase.trace.Step;
import xbase.trace.Trace;

public class Traced {
    private static final String RULE = "val limit = 10\nif (n > limit) Math.abs(n) else 100 / n";

    public static void main(String[] arguments) throws Exception {
        tree();
        restrictions();
    }

    private static void tree() {
        Xbase xbase = Xbase.builder().parameters("n").traceable().build();
        IntUnaryOperator rule = xbase.compile(RULE, IntUnaryOperator.class);
        Checks.equal(25, rule.applyAsInt(4));

        Trace<Integer> trace = Trace.of(() -> rule.applyAsInt(12));
        Checks.equal(12, trace.value());
        Checks.equal(1, trace.steps().size());
        Checks.equal("applyAsInt(n = 12) \u2192 12", trace.steps().get(0).toString());
        List<Step> steps = trace.steps().get(0).steps();
        Checks.equal("[limit = 10, n > limit \u2192 true, abs(12) \u2192 12]", steps.toString());
        Step branch = steps.get(1);
        Checks.equal("BRANCH 2 true", branch.kind() + " " + branch.line() + " " + branch.value());
        Checks.equal("n > limit", RULE.substring(branch.start(), branch.end()));

        Trace<Integer> failed = Trace.of(() -> rule.applyAsInt(0));
        Checks.equal(ArithmeticException.class, failed.failure().getClass());
        Checks.contains(failed, "expression:2    throws java.lang.ArithmeticException");

        IntUnaryOperator plain = Xbase.builder().parameters("n").build().compile(RULE, IntUnaryOperator.class);
        Checks.equal(0, Trace.of(() -> plain.applyAsInt(12)).steps().size());
    }

    private static void restrictions() {
        Xbase xbase = Xbase.builder().traceable().restrictions(Restrictions.none().allowBasics().budget(50)).build();
        Checks.equal(false, xbase.check("xbase.trace.Recorder.depth", IntUnaryOperator.class).isEmpty());
        IntUnaryOperator endless = xbase.compile("while (it > 0) {} 0", IntUnaryOperator.class);
        Checks.equal(BudgetExceeded.class, Trace.of(() -> endless.applyAsInt(1)).failure().getClass());

        String costly = "record Slow(int n) { override toString() { for (i : 1..30) {} 'slow' } }"
                + " val a = new Slow(it) val b = a val c = b c.n";
        IntUnaryOperator rule = xbase.compile(costly, IntUnaryOperator.class);
        Trace<Integer> trace = Trace.of(() -> rule.applyAsInt(3));
        Checks.equal(3, trace.value());
        Checks.contains(trace, "c = slow");
    }
}
