package xbase.trace;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** Collects the steps that traced code reports on one thread. For generated code and the command only. */
public final class Recorder {
    /** Stands for a value that must not be shown. */
    public static final Object SECRET = new Object();

    private static final ThreadLocal<Recorder> CURRENT = new ThreadLocal<>();

    private final List<Step> steps = new ArrayList<>();
    /** Innermost last. Null stands for a step that was left out. A call and its function are the same step twice. */
    private final List<Step> open = new ArrayList<>();
    private final Map<String, Site> sites = new IdentityHashMap<>();
    private final Display display = new Display();
    /** The first operand of the step that was opened last. */
    private Object receiver;
    private Throwable lastNoted;
    private boolean isCut;

    public Recorder() {}

    /** Makes the call on this thread. */
    public <T> Trace<T> record(Callable<T> call) {
        Recorder outer = CURRENT.get();
        CURRENT.set(this);
        try {
            return snapshot(call.call(), null);
        } catch (Throwable failure) {
            close(0, failure);
            if (failure != lastNoted) addFailure(placeOf(failure), failure);
            return snapshot(null, failure);
        } finally {
            if (outer == null) CURRENT.remove();
            else CURRENT.set(outer);
        }
    }

    /** Returns the steps so far. Another thread may ask. */
    public <T> Trace<T> snapshot(T value, Throwable failure) {
        synchronized (steps) {
            return new Trace<>(value, failure, new ArrayList<>(steps), isCut);
        }
    }

    /** Returns the number of open steps, to which the other methods close them again. */
    public static int depth() {
        Recorder recorder = CURRENT.get();
        if (recorder == null) return 0;
        return recorder.display.isBusy() ? recorder.display.depth() : recorder.open.size();
    }

    /** Opens the step of a call, a function or a closure. */
    public static void enter(String site, Object[] arguments) {
        Recorder recorder = CURRENT.get();
        if (recorder == null) return;
        if (recorder.display.isBusy()) recorder.display.enter(recorder.site(site));
        else recorder.open(recorder.site(site), arguments);
    }

    /** Gives the step at this depth its result. */
    public static void result(int depth, Object value) {
        Recorder recorder = active();
        Step step = recorder == null || depth >= recorder.open.size() ? null : recorder.open.get(depth);
        if (step == null) return;
        // A function knows better than its caller, and only a secret is better hidden.
        boolean isCaller = step.site != step.place && (depth == 0 || recorder.open.get(depth - 1) != step);
        if (isCaller && value != SECRET && !step.site.method.equals("<init>")) return;
        step.value = recorder.display.show(value);
    }

    /** Closes steps. */
    public static void leave(int depth) {
        Recorder recorder = CURRENT.get();
        if (recorder == null) return;
        if (recorder.display.isBusy()) recorder.display.leave(depth);
        else recorder.close(depth, null);
    }

    /** Closes the steps that an exception has ended. */
    public static void unwind(int depth, Throwable exception) {
        Recorder recorder = active();
        if (recorder != null) recorder.close(depth, exception);
    }

    /** Adds the step of a case or a row. */
    public static void note(String site) {
        Recorder recorder = active();
        if (recorder != null && recorder.hasRoom()) recorder.add(recorder.site(site));
    }

    /** Adds a step with a value. */
    public static void note(String site, Object value) {
        Recorder recorder = active();
        if (recorder == null || !recorder.hasRoom()) return;
        Site place = recorder.site(site);
        if (!place.is("Failure")) recorder.add(place).value = recorder.display.show(value);
        else if (value != null && value != recorder.lastNoted) recorder.addFailure(place, (Throwable) value);
    }

    private static Recorder active() {
        Recorder recorder = CURRENT.get();
        return recorder == null || recorder.display.isBusy() ? null : recorder;
    }

    private void open(Site site, Object[] arguments) {
        Step step = isStartedBy(innermost(), site, arguments) ? innermost() : hasRoom() ? add(site) : null;
        open.add(step);
        receiver = arguments.length == 0 ? null : arguments[0];
        if (step == null) return;
        step.site = site;
        if (site.is("Property")) return;
        List<String> shown = new ArrayList<>();
        for (Object argument : arguments) shown.add(display.show(argument));
        step.arguments = shown;
    }

    /** A library's {@code toString} or {@code equals} may call the user's, but on another object. */
    private boolean isStartedBy(Step call, Site function, Object[] arguments) {
        if (call == null || !function.is("Function") || call.site == function || !call.steps.isEmpty()) return false;
        boolean hasName = call.site.method.equals(function.method) && !function.method.isEmpty();
        return hasName && (!function.hasInstance() || arguments[0] == receiver);
    }

    private void close(int depth, Throwable exception) {
        // Describing it may initialise classes of the JDK, which a full stack would leave broken for good.
        boolean isNew = exception != null && exception != lastNoted && !(exception instanceof StackOverflowError);
        if (isNew && hasRoom()) addFailure(placeOf(exception), exception);
        while (open.size() > depth) {
            Step step = open.remove(open.size() - 1);
            if (step != null && exception != null) step.thrown = Display.simpleName(exception);
        }
        receiver = null;
    }

    private void addFailure(Site place, Throwable exception) {
        lastNoted = exception;
        add(place).value = display.show(exception);
    }

    /** The JVM and libraries throw without a word, so this asks the innermost frame of a traced file. */
    private Site placeOf(Throwable exception) {
        for (StackTraceElement frame : display.framesOf(exception)) {
            for (Site site : sites.values()) {
                String file = frame.getFileName();
                boolean isSame = site.file.equals(file) || site.file.replace('\\', '/').endsWith("/" + file);
                if (isSame) return Site.ofFailure(site.file, Math.max(frame.getLineNumber(), 0));
            }
            if (frame.getFileName() != null && frame.getFileName().endsWith(".xbase")) {
                return Site.ofFailure(frame.getFileName(), Math.max(frame.getLineNumber(), 0));
            }
        }
        return Site.ofFailure("", 0);
    }

    private boolean hasRoom() {
        isCut |= steps.size() >= Trace.MOST_STEPS;
        return !isCut;
    }

    private Step add(Site site) {
        Step parent = innermost();
        Step step = new Step(site, parent == null ? 0 : parent.depth() + 1);
        if (parent != null) parent.steps.add(step);
        synchronized (steps) {
            steps.add(step);
        }
        return step;
    }

    private Step innermost() {
        return open.isEmpty() ? null : open.get(open.size() - 1);
    }

    private Site site(String description) {
        Site site = sites.get(description);
        if (site == null) {
            site = new Site(description);
            sites.put(description, site);
        }
        return site;
    }
}
