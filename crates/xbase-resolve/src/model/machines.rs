//! What the stages share about a `machine`.

use xbase_common::{Name, name};
use xbase_syntax::tree::{Function, Reaction};
use xbase_typed::{FieldRef, Type};

/// A reaction, with what it needs to know of the machine around it.
#[derive(Clone, Copy)]
pub(crate) struct PlacedReaction<'a> {
    pub(crate) reaction: &'a Reaction,
    /// Among all reactions of the machine.
    pub(crate) number: usize,
    pub(crate) state: Numbered<Name>,
    /// Absent also where it names an event that does not exist.
    pub(crate) event: Option<Numbered<&'a Function>>,
}

/// A state or an event, with its position among those of its machine.
#[derive(Clone, Copy)]
pub(crate) struct Numbered<T> {
    pub(crate) number: usize,
    pub(crate) item: T,
}

pub(crate) fn state_enum_of(machine: Name) -> Name {
    Name::new(&format!("{machine}$State"))
}

/// The field with the runtime's `StateMachine`, which holds the state and the variables.
pub(crate) fn interpreter_field(machine: Name) -> FieldRef {
    let ty = Type::Reference(name!("xbase/runtime/StateMachine"));
    FieldRef { owner: machine, name: name!("$machine"), ty, is_static: false }
}
