//! Ways to add code around an expression that leave its value and the order of its effects alone.

use xbase_typed::build::{At, Variable, take};
use xbase_typed::{Expr, ExprKind, Local, Operation, Type};

pub(crate) fn prepend(expr: &mut Expr, step: Expr, ty: Type) {
    let span = expr.span;
    *expr = At(span).block(vec![Expr { span, ..step }, take(expr)], ty);
}

/// Runs a statement after the expression. `observer` makes it from a read of the value.
pub(crate) fn observe(expr: &mut Expr, locals: &mut Vec<Local>, observer: impl FnOnce(Expr) -> Expr) {
    let at = At(expr.span);
    // Where a value is wanted, only code that never completes has none.
    if expr.ty == Type::Void {
        return;
    }
    if matches!(expr.kind, ExprKind::Null | ExprKind::Constant(_)) {
        *expr = at.after(vec![observer(expr.clone())], take(expr));
        return;
    }
    let value = Variable::temporary(locals, expr.ty);
    *expr = at.after(vec![at.declare(value.id, take(expr)), observer(at.read(value))], at.read(value));
}

/// The code after `while (true)` may lack a value, so such a condition must stay as it is.
pub(crate) fn is_constant(condition: &Expr) -> bool {
    let mut is_made_of_constants = match &condition.kind {
        ExprKind::Apply(operation, _) => operation.access().is_none() && !matches!(operation, Operation::New(_)),
        kind => matches!(kind, ExprKind::Constant(_) | ExprKind::All(_) | ExprKind::Any(_)),
    };
    condition.for_each_child(|child| is_made_of_constants = is_made_of_constants && is_constant(child));
    is_made_of_constants
}
