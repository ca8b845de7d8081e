//! Generated setters and constructors check the exact numbers that they are given, as written methods do.

use xbase_typed::Expr;
use xbase_typed::build::{At, Variable};

use crate::check::NumberCheck;
use crate::declare::Signature;
use crate::expand::Expander;

impl Expander<'_, '_, '_> {
    pub(in crate::expand) fn parameter_checks(&self, signature: &Signature) -> Vec<Option<NumberCheck>> {
        signature.parameters.iter().map(|it| self.checker.number_check(&it.ty, signature.name.span)).collect()
    }
}

/// The last of the variables is the last parameter.
pub(in crate::expand) fn read_checked(at: At, variables: &[Variable], checks: &[Option<NumberCheck>]) -> Vec<Expr> {
    let mut values: Vec<Expr> = variables.iter().map(|&variable| at.read(variable)).collect();
    for (value, check) in values.iter_mut().rev().zip(checks.iter().rev()) {
        if let Some(check) = check {
            *value = check.build(at, value.clone());
        }
    }
    values
}
