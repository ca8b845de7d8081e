//! Which objects the variables of one method may hold, and which objects those may hold, at any time.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use xbase_typed::{Expr, LocalId};

use super::summary::Receiver;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Object {
    /// Any that others may see.
    Foreign,
    This,
    /// A parameter of a function type, for whose effects the caller answers.
    GivenFunction,
    /// All that one expression of the method makes, by its address.
    Made(usize),
}

/// The objects that a value may be.
pub(super) type Value = BTreeSet<Object>;

pub(super) fn foreign() -> Value {
    Value::from([Object::Foreign])
}

pub(super) fn as_receiver(value: &Value) -> Receiver {
    Receiver {
        may_be_this: value.contains(&Object::This),
        may_be_foreign: value.contains(&Object::Foreign) || value.contains(&Object::GivenFunction),
    }
}

/// It only grows, so walking the code until nothing is added covers loops, and closures that run later.
#[derive(Default)]
pub(super) struct Heap {
    variables: FxHashMap<LocalId, Value>,
    elements: FxHashMap<Object, Value>,
    pub(super) has_grown: bool,
}

impl Heap {
    /// A variable that the code does not declare is one that it captures.
    pub(super) fn read(&self, variable: LocalId) -> Value {
        self.variables.get(&variable).cloned().unwrap_or_else(foreign)
    }

    pub(super) fn assign(&mut self, variable: LocalId, value: &Value) {
        self.has_grown |= include(self.variables.entry(variable).or_default(), value);
    }

    pub(super) fn make(&mut self, site: &Expr, elements: &Value) -> Value {
        let made = Value::from([Object::Made(std::ptr::from_ref(site).addr())]);
        self.store(&made, elements);
        made
    }

    pub(super) fn store(&mut self, container: &Value, value: &Value) {
        for &object in container {
            self.has_grown |= include(self.elements.entry(object).or_default(), value);
        }
    }

    pub(super) fn elements(&self, container: &Value) -> Value {
        let mut all = Value::new();
        for object in container {
            match object {
                Object::Made(_) => all.extend(self.elements.get(object).into_iter().flatten()),
                _ => all.extend([Object::Foreign]),
            }
        }
        all
    }
}

/// Says whether that added any.
fn include(known: &mut Value, further: &Value) -> bool {
    let before = known.len();
    known.extend(further);
    known.len() > before
}
