//! Mistakes in the states and transitions of a `machine`.

use xbase_common::{Diagnostic, Name, Span};

use super::{Suggestion, codes};

#[derive(Clone)]
pub(crate) enum MachineProblem {
    NoState {
        machine: Name,
    },
    UnknownState {
        machine: Name,
        name: Name,
        suggestion: Suggestion,
    },
    UnknownEvent {
        machine: Name,
        name: Name,
        suggestion: Suggestion,
    },
    /// A second `entry` or `exit`.
    Repeated {
        word: Name,
        first: Span,
    },
    RepeatedEvent {
        name: Name,
        first: Span,
    },
    NamedLikeObjectMethod {
        event: Name,
    },
}

#[derive(Clone)]
pub(crate) enum MachineWarning {
    UnreachableState { name: Name },
    UnusedEvent { name: Name },
    DeadTransition { earlier: Span },
}

impl MachineProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        let unknown = |message: String, suggestion: Suggestion, declaration: String| {
            let error = Diagnostic::new(codes::UNKNOWN_IN_MACHINE, span, message);
            match suggestion {
                Suggestion::None => error.help(format!("declare it in the machine: `{declaration}`")),
                suggestion => suggestion.add_to(error),
            }
        };
        match self {
            MachineProblem::NoState { machine } => {
                Diagnostic::new(codes::WRONG_DECLARATION, span, format!("the machine `{machine}` has no state"))
                    .help("add one, as in `state Idle`. It starts in the first")
            }
            MachineProblem::UnknownState { machine, name, suggestion } => {
                unknown(format!("`{machine}` has no state `{name}`"), suggestion, format!("state {name}"))
            }
            MachineProblem::UnknownEvent { machine, name, suggestion } => {
                unknown(format!("`{machine}` has no event `{name}`"), suggestion, format!("event {name}"))
            }
            MachineProblem::Repeated { word, first } => {
                Diagnostic::new(codes::DUPLICATE_DECLARATION, span, format!("this state has a second `{word}`"))
                    .label(first, "the first one")
            }
            MachineProblem::RepeatedEvent { name, first } => {
                Diagnostic::new(codes::DUPLICATE_DECLARATION, span, format!("there is a second event `{name}`"))
                    .label(first, "the first one")
                    .note("events cannot be overloaded, since a transition goes by the name alone")
            }
            MachineProblem::NamedLikeObjectMethod { event } => {
                let message = format!("an event is a method, and every object has a method `{event}` already");
                Diagnostic::new(codes::WRONG_DECLARATION, span, message).help("give the event another name")
            }
        }
    }
}

impl MachineWarning {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        match self {
            MachineWarning::UnreachableState { name } => {
                Diagnostic::new(codes::UNREACHABLE_STATE, span, format!("the state `{name}` cannot be reached"))
                    .help(format!("lead a transition to it with `-> {name}`, or remove it"))
            }
            MachineWarning::UnusedEvent { name } => {
                Diagnostic::new(codes::UNUSED_EVENT, span, format!("no state reacts to `{name}`"))
                    .help(format!("give a state a transition `on {name}`, or remove the event"))
            }
            MachineWarning::DeadTransition { earlier } => {
                Diagnostic::new(codes::DEAD_TRANSITION, span, "this transition never fires")
                    .label(earlier, "this one has no guard, and is tried first")
            }
        }
    }
}
