//! What is never used in a `machine`, and what it has twice. Any guard may hold, or not.

use std::iter::successors;

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_common::{Name, Span};
use xbase_syntax::tree::{ChartState, Machine, Reaction, State, Trigger};

use crate::problems::{MachineProblem, MachineWarning, Problems};

pub(crate) fn check_statechart(machine: &Machine, problems: &mut Problems) {
    let chart = machine.chart();
    if chart.is_empty() {
        return problems.report(machine.name.span, MachineProblem::NoState { machine: machine.name.name });
    }
    for ChartState { state, .. } in &chart {
        check_reactions(state, problems);
    }
    let reactions = || chart.iter().flat_map(|it| it.state.reactions());
    let mut events = FxHashMap::default();
    for event in machine.events().map(|event| event.name) {
        if let Some(first) = events.insert(event.name, event.span) {
            problems.report(event.span, MachineProblem::RepeatedEvent { name: event.name, first });
        }
    }
    // Beside a misspelt name, these would only repeat its error.
    let used: FxHashSet<Name> = reactions().filter_map(Reaction::event).map(|event| event.name).collect();
    if used.iter().all(|name| events.contains_key(name)) {
        for event in machine.events().filter(|event| !used.contains(&event.name.name)) {
            problems.report(event.name.span, MachineWarning::UnusedEvent { name: event.name.name });
        }
    }
    let Some(is_reached) = reached_states(&chart) else { return };
    for (position, ChartState { state, parent }) in chart.iter().enumerate() {
        if !is_reached[position] && parent.is_none_or(|parent| is_reached[parent]) {
            problems.report(state.name.span, MachineWarning::UnreachableState { name: state.name.name });
        }
    }
}

fn check_reactions(state: &State, problems: &mut Problems) {
    let mut unguarded: FxHashMap<_, Span> = FxHashMap::default();
    for reaction in state.reactions() {
        let key = (std::mem::discriminant(&reaction.trigger), reaction.trigger.name());
        match (unguarded.get(&key), reaction.trigger) {
            (Some(&first), Trigger::Entry | Trigger::Exit) => {
                problems.report(reaction.head, MachineProblem::Repeated { word: key.1, first });
            }
            (Some(&earlier), _) => problems.report(reaction.head, MachineWarning::DeadTransition { earlier }),
            (None, _) if reaction.guard.is_none() => _ = unguarded.insert(key, reaction.head),
            (None, _) => {}
        }
    }
}

/// For each state, whether the machine can be in it. Absent if a target is unknown or ambiguous.
fn reached_states(chart: &[ChartState]) -> Option<Vec<bool>> {
    let positions: FxHashMap<Name, usize> = chart.iter().enumerate().map(|(at, it)| (it.state.name.name, at)).collect();
    let mut targets = chart.iter().flat_map(|it| it.state.reactions()).filter_map(|it| it.target);
    if positions.len() < chart.len() || targets.any(|target| !positions.contains_key(&target.name)) {
        return None;
    }
    let initial_of = |&state: &usize| chart.get(state + 1).filter(|next| next.parent == Some(state)).map(|_| state + 1);
    let (mut is_reached, mut entered) = (vec![false; chart.len()], vec![0]);
    while let Some(target) = entered.pop() {
        let innermost = successors(Some(target), initial_of).last();
        for state in successors(innermost, |&state| chart[state].parent) {
            if std::mem::replace(&mut is_reached[state], true) {
                break;
            }
            entered.extend(chart[state].state.reactions().filter_map(|it| it.target).map(|it| positions[&it.name]));
        }
    }
    Some(is_reached)
}
