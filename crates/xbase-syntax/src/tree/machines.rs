//! State machines.

use xbase_common::{Name, Span};

use super::{Declaration, DeclarationKind, Enum, Expr, Function, Identifier, Parameter};

/// `machine Name(parameters) { members }`
#[derive(Clone, Debug)]
pub struct Machine {
    pub name: Identifier,
    pub parameters: Vec<Parameter>,
    /// Events, states, fields, methods and types.
    pub members: Vec<Declaration>,
    /// The enum `State` that it implies, whose name has an empty span. Its constants are those of [`Machine::chart`].
    pub state_enum: Enum,
}

/// `state Name { members }`, where the braces are optional
#[derive(Clone, Debug)]
pub struct State {
    pub name: Identifier,
    /// Reactions and states.
    pub members: Vec<Declaration>,
}

/// What a state does. A transition has a target, an action or both; `entry` and `exit` have only an action.
#[derive(Clone, Debug)]
pub struct Reaction {
    pub trigger: Trigger,
    /// Its first word, and the name of its event.
    pub head: Span,
    pub guard: Option<Expr>,
    pub target: Option<Identifier>,
    pub action: Option<Expr>,
}

#[derive(Clone, Copy, Debug)]
pub enum Trigger {
    Entry,
    Exit,
    /// `on name`
    Event(Identifier),
    /// It starts with its guard.
    Automatic,
}

/// A state among all those of its machine.
#[derive(Clone, Copy, Debug)]
pub struct ChartState<'t> {
    pub state: &'t State,
    /// Its position in the chart.
    pub parent: Option<usize>,
}

impl Machine {
    /// The states of all levels, in the order of the text. So the one after a parent is its initial state.
    pub fn chart(&self) -> Vec<ChartState<'_>> {
        chart_of(&self.members)
    }

    pub fn events(&self) -> impl Iterator<Item = &Function> {
        self.members.iter().filter_map(|member| match &member.kind {
            DeclarationKind::Event(event) => Some(&**event),
            _ => None,
        })
    }
}

pub(crate) fn chart_of(members: &[Declaration]) -> Vec<ChartState<'_>> {
    fn add<'t>(members: &'t [Declaration], parent: Option<usize>, chart: &mut Vec<ChartState<'t>>) {
        for member in members {
            if let DeclarationKind::State(state) = &member.kind {
                chart.push(ChartState { state, parent });
                add(&state.members, Some(chart.len() - 1), chart);
            }
        }
    }
    let mut chart = Vec::new();
    add(members, None, &mut chart);
    chart
}

impl State {
    pub fn reactions(&self) -> impl Iterator<Item = &Reaction> {
        self.members.iter().filter_map(|member| match &member.kind {
            DeclarationKind::Reaction(reaction) => Some(&**reaction),
            _ => None,
        })
    }
}

impl Reaction {
    pub fn is_transition(&self) -> bool {
        matches!(self.trigger, Trigger::Event(_) | Trigger::Automatic)
    }

    pub fn event(&self) -> Option<Identifier> {
        match self.trigger {
            Trigger::Event(name) => Some(name),
            _ => None,
        }
    }
}

impl Trigger {
    /// The event's name, or the word for what else sets it off.
    pub fn name(self) -> Name {
        match self {
            Trigger::Entry => Name::new("entry"),
            Trigger::Exit => Name::new("exit"),
            Trigger::Event(event) => event.name,
            Trigger::Automatic => Name::new("tick"),
        }
    }
}
