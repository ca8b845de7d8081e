package xbase.trace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * The steps by which a call came to its result. Only code that was compiled as traceable has steps, and only on the
 * calling thread.
 *
 * <pre>{@code
 * Trace<Boolean> trace = Trace.of(() -> rule.test(order));
 * System.out.println(trace);
 * }</pre>
 *
 * @param <T> the type of the result
 */
public final class Trace<T> {
    /** Later steps are left out, but for a failure that ends the call. */
    public static final int MOST_STEPS = 10_000;
    /** A longer value is cut to this many characters, and ends in an ellipsis. */
    public static final int LONGEST_VALUE = 120;

    private static final int DEEPEST_INDENTATION = 40;

    private final T value;
    private final Throwable failure;
    private final List<Step> allSteps;
    private final boolean isCut;

    Trace(T value, Throwable failure, List<Step> allSteps, boolean isCut) {
        this.value = value;
        this.failure = failure;
        this.allSteps = Collections.unmodifiableList(allSteps);
        this.isCut = isCut;
    }

    /** Makes the call once. What it throws becomes the {@link #failure}. */
    public static <T> Trace<T> of(Callable<T> call) {
        return new Recorder().record(call);
    }

    /** Returns the result of the call, or null if it failed. */
    public T value() {
        return value;
    }

    /** Returns what the call threw, or null. */
    public Throwable failure() {
        return failure;
    }

    /** Returns the outermost steps, in order. */
    public List<Step> steps() {
        List<Step> outermost = new ArrayList<>();
        for (Step step : allSteps) {
            if (step.depth() == 0) outermost.add(step);
        }
        return outermost;
    }

    /** Returns the steps of all depths, each before those within it. */
    public List<Step> allSteps() {
        return allSteps;
    }

    /** Returns whether the call took more than {@link #MOST_STEPS}. */
    public boolean isCut() {
        return isCut;
    }

    /** Returns a line for each step, indented by its depth. */
    @Override
    public String toString() {
        int width = 0;
        for (Step step : allSteps) width = Math.max(width, place(step).length());
        StringBuilder text = new StringBuilder();
        for (Step step : allSteps) {
            String place = place(step);
            text.append(place);
            int indentation = width + 2 + 2 * Math.min(step.depth(), DEEPEST_INDENTATION);
            for (int column = place.length(); column < indentation; column++) text.append(' ');
            text.append(step).append('\n');
        }
        if (isCut) text.append("the steps after the first ").append(MOST_STEPS).append(" are left out\n");
        return text.toString();
    }

    private static String place(Step step) {
        String path = step.file();
        String file = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        return step.line() > 0 ? file + ":" + step.line() : file;
    }
}
