package xbase.runtime;

import java.util.ArrayList;
import java.util.List;

/** The states and transitions that all instances of one {@code machine} share. For generated code only. */
public final class Statechart {
    /** In place of a parent, a target or a fragment of code. In place of an event, it makes a transition automatic. */
    static final int NONE = -1;

    final State[] states;

    /**
     * States go by the ordinals of their constants, in which each follows its parent.
     *
     * @param stateTable for each state: its parent, its entry and its exit
     * @param transitionTable for each transition, in order: its state, its event, its guard, its action and its target
     */
    public Statechart(Enum<?>[] constants, int[] stateTable, int[] transitionTable) {
        states = new State[constants.length];
        for (int index = 0; index < states.length; index++) {
            int row = 3 * index;
            states[index] = new State(constants[index], state(stateTable[row]), stateTable[row + 1], stateTable[row + 2]);
            State parent = states[index].parent;
            if (parent != null && parent.initial == null) parent.initial = states[index];
        }
        for (int row = 0; row < transitionTable.length; row += 5) {
            states[transitionTable[row]].transitions.add(new Transition(transitionTable[row + 1],
                    transitionTable[row + 2], transitionTable[row + 3], state(transitionTable[row + 4])));
        }
    }

    private State state(int index) {
        return index == NONE ? null : states[index];
    }

    static final class State {
        final Enum<?> constant;
        final State parent;
        final int entry;
        final int exit;
        final List<Transition> transitions = new ArrayList<>();
        /** The first state within it, if it has any. */
        State initial;

        State(Enum<?> constant, State parent, int entry, int exit) {
            this.constant = constant;
            this.parent = parent;
            this.entry = entry;
            this.exit = exit;
        }

        /** No state encloses itself. */
        boolean encloses(State other) {
            for (State outer = other.parent; outer != null; outer = outer.parent) {
                if (outer == this) return true;
            }
            return false;
        }
    }

    static final class Transition {
        final int event;
        final int guard;
        final int action;
        final State target;

        Transition(int event, int guard, int action, State target) {
            this.event = event;
            this.guard = guard;
            this.action = action;
            this.target = target;
        }
    }
}
