package xbase.runtime;

import static xbase.runtime.Statechart.NONE;

import java.time.Clock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import xbase.runtime.Statechart.State;
import xbase.runtime.Statechart.Transition;
import xbase.state.Box;
import xbase.state.Transactions;

/**
 * Runs one instance of a {@code machine}. For generated code only.
 *
 * <p>All that changes is in boxes, and each event is a transaction. So one that throws changes nothing.
 */
public final class StateMachine {
    /** More automatic transitions in a row count as an endless round. */
    private static final int MOST_AUTOMATIC_TRANSITIONS = 100_000;

    private final Statechart chart;
    private final List<Box<Object>> variables = new ArrayList<>();
    /** The last event that waits its turn. */
    private final Box<Event> waiting = new Box<>(null);
    private Box<Active> innermost = new Box<>(null);
    private Clock clock;
    private Code code;
    /** The thread that is handling an event. Until the start, it is the one that sets the variables. */
    private Thread handler = Thread.currentThread();
    /** For that thread: the state whose code is running. */
    private Active running;

    /** The machine's guards and actions. */
    public interface Code {
        /** Runs one with the arguments of its event, and returns the verdict of a guard. */
        boolean run(int fragment, Object[] arguments);
    }

    /** Creates a machine that is in no state yet, and whose variables are null. */
    public StateMachine(Statechart chart, int variableCount) {
        this.chart = chart;
        for (int index = 0; index < variableCount; index++) variables.add(new Box<Object>(null));
    }

    /** Enters the initial state. */
    public void start(Clock clock, Code code) {
        this.clock = Objects.requireNonNull(clock, "the clock of a machine is null");
        this.code = code;
        handler = null;
        handle(null);
        // A machine that outlives a failed transaction around its constructor needs some state to be in.
        innermost = new Box<>(innermost.getValue());
        for (int index = 0; index < variables.size(); index++) {
            variables.set(index, new Box<>(variables.get(index).getValue()));
        }
    }

    /** Returns whether a transition fired. An event that the machine's own code sends has fired none yet. */
    public boolean send(int event, Object[] arguments) {
        if (handler != Thread.currentThread()) return handle(new Event(event, arguments, null));
        waiting.setValue(new Event(event, arguments, waiting.getValue()));
        return false;
    }

    /** Returns the innermost state. */
    public Enum<?> state() {
        Active active = innermost.getValue();
        return active == null ? null : active.state.constant;
    }

    /** Returns whether the innermost state is this one, or lies within it. */
    public boolean isIn(Enum<?> constant) {
        for (Active active = innermost.getValue(); active != null; active = active.outer) {
            if (active.state.constant == constant) return true;
        }
        return false;
    }

    /** Returns the milliseconds since the entry of the state whose code asks, or else of the innermost one. */
    public long timeInState() {
        Active active = handler == Thread.currentThread() ? running : innermost.getValue();
        return active == null ? 0 : clock.millis() - active.since;
    }

    /** Returns a variable, or {@code initial} while that is null. */
    public Object get(int variable, Object initial) {
        Object value = variables.get(variable).getValue();
        return value == null ? initial : value;
    }

    /** Sets a variable. */
    public void set(int variable, Object value) {
        variables.get(variable).setValue(value);
    }

    /** Handles an event, or without one the start, and then those that wait. */
    private boolean handle(final Event event) {
        return Transactions.atomically(new Supplier<Boolean>() {
            @Override
            public Boolean get() {
                handler = Thread.currentThread();
                try {
                    boolean hasFired = event == null ? enterInitialState() : react(event);
                    while (waiting.getValue() != null) {
                        for (Event next : takeWaitingEvents()) react(next);
                    }
                    return hasFired;
                } finally {
                    handler = null;
                    running = null;
                }
            }
        });
    }

    private Deque<Event> takeWaitingEvents() {
        Deque<Event> events = new ArrayDeque<>();
        for (Event event = waiting.getValue(); event != null; event = event.previous) events.addFirst(event);
        waiting.setValue(null);
        return events;
    }

    private boolean enterInitialState() {
        enter(chart.states[0], null);
        followAutomaticTransitions();
        return true;
    }

    private boolean react(Event event) {
        Transition fired = fireFirst(event.number, event.arguments);
        if (fired == null && event.number != NONE) fired = fireFirst(NONE, null);
        if (fired != null && fired.target != null) followAutomaticTransitions();
        return fired != null;
    }

    private void followAutomaticTransitions() {
        for (int count = 0; count <= MOST_AUTOMATIC_TRANSITIONS; count++) {
            Transition fired = fireFirst(NONE, null);
            if (fired == null || fired.target == null) return;
        }
        throw new IllegalStateException("the automatic transitions through the state " + state() + " never end");
    }

    private Transition fireFirst(int event, Object[] arguments) {
        for (Active source = innermost.getValue(); source != null; source = source.outer) {
            for (Transition transition : source.state.transitions) {
                if (transition.event == event && run(transition.guard, source, arguments)) {
                    fire(transition, source, arguments);
                    return transition;
                }
            }
        }
        return null;
    }

    private void fire(Transition transition, Active source, Object[] arguments) {
        State target = transition.target;
        Active kept = innermost.getValue();
        while (target != null && kept != null && !kept.state.encloses(target)) {
            run(kept.state.exit, kept, null);
            kept = kept.outer;
        }
        run(transition.action, source, arguments);
        if (target != null) enter(target, kept);
    }

    /** Enters the states from below {@code kept} down to the target, and then the initial ones within that. */
    private void enter(State target, Active kept) {
        Deque<State> path = new ArrayDeque<>();
        for (State state = target; state != (kept == null ? null : kept.state); state = state.parent) path.addFirst(state);
        for (State state = target.initial; state != null; state = state.initial) path.addLast(state);
        Active active = kept;
        for (State state : path) {
            active = new Active(state, clock.millis(), active);
            innermost.setValue(active);
            run(state.entry, active, null);
        }
    }

    private boolean run(int fragment, Active owner, Object[] arguments) {
        running = owner;
        return fragment == NONE || code.run(fragment, arguments);
    }

    /** A state that the machine is in. */
    private static final class Active {
        final State state;
        final long since;
        final Active outer;

        Active(State state, long since, Active outer) {
            this.state = state;
            this.since = since;
            this.outer = outer;
        }
    }

    private static final class Event {
        final int number;
        final Object[] arguments;
        final Event previous;

        Event(int number, Object[] arguments, Event previous) {
            this.number = number;
            this.arguments = arguments;
            this.previous = previous;
        }
    }
}
