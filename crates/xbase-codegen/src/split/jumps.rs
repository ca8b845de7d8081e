//! Lets a piece leave for labels that stay behind in its caller.
//!
//! The piece gets labels of its own in their place, and counts how many of their ends it passes. It counts after every
//! `finally` block inside it has run, since one may abandon a jump.
//!
//! ```text
//! piece:  passed = 0; a: { b: { value = …; passed++ }; passed++ }
//! caller: if (passed == 0) leave a else if (passed == 1) leave b; value
//! ```

use xbase_typed::build::{At, Variable};
use xbase_typed::{Arm, Comparison, Expr, ExprKind, LabelId, Type};

/// The labels around the expression that it leaves for.
pub(super) fn outer_labels(expr: &Expr) -> Vec<LabelId> {
    let mut labels = if let ExprKind::Leave(label) = expr.kind { vec![label] } else { Vec::new() };
    expr.for_each_child(|child| {
        for label in outer_labels(child) {
            if !labels.contains(&label) && !matches!(expr.kind, ExprKind::Labeled(own, _) if own == label) {
                labels.push(label);
            }
        }
    });
    labels
}

/// The body of the piece. The first label is outermost.
pub(super) fn intercept(body: Expr, labels: &[LabelId], passed: Variable) -> Expr {
    let at = At(body.span);
    let enclose = |inner, &label| at.labeled(label, at.block(vec![inner, at.increment(passed, at.int(1))], Type::Void));
    at.block(vec![at.declare(passed.id, at.int(0)), labels.iter().rfold(body, enclose)], Type::Void)
}

/// What the caller does after the call.
pub(super) fn resume(at: At, labels: &[LabelId], passed: Variable) -> Expr {
    let arm = |(count, &label)| Arm {
        condition: at.compare(at.read(passed), Comparison::Equal, at.int(count)),
        body: at.leave(label),
    };
    let arms = (0..).zip(labels).map(arm).collect();
    at.expr(ExprKind::If { arms, otherwise: Box::new(at.nothing()) }, Type::Void)
}
