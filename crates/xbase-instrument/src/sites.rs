//! What stands where in a source, as far as the passes need to know.

use std::collections::{HashMap, HashSet};

use xbase_common::{Name, Span};

use crate::Mutable;

#[derive(Default)]
pub struct Sites {
    /// By the span of a written expression.
    pub roles: HashMap<Span, Vec<Role>>,
    /// What to call each function, constructor and reaction, by the span of its name.
    pub functions: HashMap<Span, Name>,
    pub closures: HashSet<Span>,
    /// By where they end. Their code starts later than they do, at the name.
    pub calls: HashMap<u32, Vec<Call>>,
    /// By where they end.
    pub assignments: HashMap<u32, Vec<Assignment>>,
    pub mutables: Vec<Mutable>,
    /// The tests and the script, which are not what tests are there to check.
    pub untested: Vec<Span>,
    /// The closures that a host has put around its rules.
    pub rules: HashSet<Span>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Statement,
    /// Of an `if`, a loop or a transition.
    Condition,
    /// The body of a case of a `switch`, with what stands before it.
    Case(Span),
    /// The body of a table's row, likewise.
    Row(Span),
}

pub struct Call {
    pub span: Span,
    /// As it is written: that of a property has no `get`.
    pub name: Name,
    pub is_constructor: bool,
    /// It has neither parentheses nor arguments.
    pub is_property: bool,
    /// Its value is dropped.
    pub is_statement: bool,
}

pub struct Assignment {
    pub target: Span,
    /// It ends where the assigned value starts.
    pub operator: Span,
}

impl Sites {
    pub(crate) fn roles(&self, span: Span) -> &[Role] {
        self.roles.get(&span).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn is_tested(&self, span: Span) -> bool {
        !self.untested.iter().any(|&region| contains(region, span))
    }
}

pub(crate) fn contains(outer: Span, inner: Span) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}
