//! Branches that end in exact numbers get one scale, so that their join keeps a count of decimals.

use super::literal;
use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::types::{NumberRange, Type, common_decimals};

fn has_value(branch: &Expr) -> bool {
    !matches!(branch.ty, Type::Null | Type::Never | Type::Void)
}

impl Checker<'_, '_> {
    /// Changes nothing unless one of them is an exact number, and all the others can be.
    pub(in crate::check) fn merge_numbers(&mut self, branches: &mut [&mut Expr]) {
        if !branches.iter().any(|branch| self.types.is_likely_number(&branch.ty)) {
            return;
        }
        let values = branches.iter().filter(|branch| has_value(branch));
        let Some(exact) = values.map(|value| self.as_exact(value)).collect::<Option<Vec<_>>>() else { return };
        let decimals = common_decimals(exact.iter().map(|(_, range)| range));
        for (branch, (value, range)) in branches.iter_mut().filter(|branch| has_value(branch)).zip(exact) {
            **branch = self.rescaled(value, &range, decimals);
        }
    }

    /// The same for the end and the `return`s of a body whose result is inferred. `returned` has their types.
    pub(in crate::check) fn merge_returned_numbers(&mut self, body: &mut Expr, returned: &mut Vec<Type>) {
        if returned.is_empty() || !returned.iter().chain([&body.ty]).any(|ty| self.types.is_likely_number(ty)) {
            return;
        }
        let mut ranges = Vec::new();
        for_each_exit(body, &mut |value| ranges.push(self.as_exact(value).map(|(_, range)| range)));
        let Some(ranges) = ranges.into_iter().collect::<Option<Vec<_>>>() else { return };
        let decimals = common_decimals(&ranges);
        returned.retain(|ty| matches!(ty, Type::Void | Type::Null));
        for_each_exit(body, &mut |value| {
            if let Some((exact, range)) = self.as_exact(value) {
                *value = self.rescaled(exact, &range, decimals);
            }
            returned.push(value.ty.clone());
        });
    }

    /// `if (reduced) 1.07 else 1.19` is as exact as its literals are.
    pub(super) fn literal_branches(&self, value: &Expr) -> Option<Expr> {
        if !matches!(value.last_statement().kind, Kind::If(..) | Kind::Switch { .. }) {
            return None;
        }
        let (mut value, mut literals) = (value.clone(), Vec::new());
        value.for_each_outcome(&mut |outcome| {
            if outcome.ty != Type::Never {
                literals.push(self.literal_value(outcome).map(|it| NumberRange::exactly(&it)));
            }
        });
        let ranges: Vec<NumberRange> = literals.into_iter().collect::<Option<_>>()?;
        let decimals = common_decimals(&ranges)?;
        let merged = ranges.into_iter().reduce(|one, other| one.join(&other))?.with_decimals(Some(decimals));
        self.read_outcomes(&mut value, decimals, &Type::number(&merged));
        Some(value)
    }

    fn read_outcomes(&self, value: &mut Expr, decimals: u32, ty: &Type) {
        if let Some(written) = self.literal_value(value) {
            *value = literal(&written.with_scale(decimals.into()), value.span);
        } else if value.ty != Type::Never {
            value.ty = ty.clone();
            value.branches_mut().into_iter().flatten().for_each(|branch| self.read_outcomes(branch, decimals, ty));
        }
    }
}

/// Visits the values with which a body can end.
fn for_each_exit(body: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    for_each_returned(body, visit);
    if has_value(body) {
        visit(body);
    }
}

fn for_each_returned(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    expr.for_each_child_mut(|child| for_each_returned(child, visit));
    if let Kind::Return(Some(value)) = &mut expr.kind
        && has_value(value)
    {
        visit(value);
    }
}
