//! Finds the receivers that became optional only after they were used, as `x` does in `val f = [x | x.hashCode]`.

use xbase_typed::Operation;

use crate::check::tree::{Expr, Kind};
use crate::problems::{OptionalProblem, OptionalUse, Problems};
use crate::types::{Type, Types};

/// Looks at one node.
pub(super) fn check(types: &mut Types, expr: &Expr, problems: &mut Problems) {
    let (value, usage) = match &expr.kind {
        Kind::Apply(Operation::Call(method), operands) if method.dispatch.has_receiver() => {
            (&operands[0], OptionalUse::Receiver { member: method.name, dot: None, is_implicit: false })
        }
        Kind::Synchronized { lock, .. } => (&**lock, OptionalUse::Locked),
        _ => return,
    };
    if matches!(value.ty, Type::Variable(_) | Type::Capture(_)) && types.is_optional(&value.ty) {
        problems.report(
            value.span,
            OptionalProblem::NotUnpacked { ty: types.show(&value.ty), usage, can_be_tested: false },
        );
    }
}
