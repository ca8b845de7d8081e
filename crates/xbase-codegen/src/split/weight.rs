//! A rough measure of code: one unit, which is about one node, becomes at most a dozen bytes.

use xbase_typed::{Expr, ExprKind, Operation, SwitchCase};

pub(super) fn weight(expr: &Expr) -> usize {
    weight_with(expr, &|_| 0)
}

/// `growth` is what a node will yet gain.
pub(crate) fn weight_with(expr: &Expr, growth: &impl Fn(&Expr) -> usize) -> usize {
    measure(expr, growth).weight
}

pub(super) fn has_return(expr: &Expr) -> bool {
    let mut found = matches!(expr.kind, ExprKind::Return(_));
    expr.for_each_child(|child| found = found || has_return(child));
    found
}

/// Without the children.
pub(super) fn own_weight(expr: &Expr) -> usize {
    match &expr.kind {
        ExprKind::Switch(switch) => 3 + switch.cases.iter().map(keys_weight).sum::<usize>(),
        ExprKind::Try(attempt) => 2 + attempt.catches.iter().map(|catch| 1 + catch.classes.len()).sum::<usize>(),
        ExprKind::Synchronized { .. } => 3,
        ExprKind::Apply(Operation::Concatenate, parts) => 1 + parts.len(),
        _ => 1,
    }
}

pub(super) fn keys_weight(case: &SwitchCase) -> usize {
    2 * case.keys.len()
}

/// Whether code is added to each jump inside it, so that it weighs more than its parts.
pub(super) fn has_exit_code(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Synchronized { .. }) || finally(expr).is_some()
}

fn finally(expr: &Expr) -> Option<&Expr> {
    if let ExprKind::Try(attempt) = &expr.kind { attempt.finally.as_ref() } else { None }
}

#[derive(Clone, Copy)]
struct Measure {
    weight: usize,
    /// `Return`s and `Leave`s, also those that stay inside.
    jumps: usize,
}

impl Measure {
    fn add(&mut self, other: Measure, copies: usize) {
        self.weight = self.weight.saturating_add(other.weight.saturating_mul(copies));
        self.jumps = self.jumps.saturating_add(other.jumps.saturating_mul(copies));
    }
}

fn measure(expr: &Expr, growth: &impl Fn(&Expr) -> usize) -> Measure {
    let is_jump = matches!(expr.kind, ExprKind::Return(_) | ExprKind::Leave(_));
    let mut total = Measure { weight: own_weight(expr) + growth(expr), jumps: is_jump.into() };
    let finally = finally(expr);
    expr.for_each_child(|child| {
        // It comes last, and is copied to each jump, to the normal exit and to the handler.
        let is_finally = finally.is_some_and(|finally| std::ptr::eq(finally, child));
        total.add(measure(child, growth), if is_finally { total.jumps.saturating_add(2) } else { 1 });
    });
    if matches!(expr.kind, ExprKind::Synchronized { .. }) {
        total.weight = total.weight.saturating_add(total.jumps);
    }
    total
}
