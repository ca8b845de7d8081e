//! Empties the operand stack where it must be, by keeping earlier operands in variables.
//!
//! A handler clears the stack. The verifier refuses a backward jump under an unfinished `new`, and HotSpot enters
//! compiled code in a running loop only on an empty stack. A jump may run a `finally` block that holds either.
//! All ways to the end of a label must bring the same stack.

use xbase_typed::build::{At, Variable, rewrite};
use xbase_typed::{Expr, ExprKind, Local, Method, Operation, Type};

use super::is_super_call;

pub(crate) fn spill(method: &mut Method) {
    visit(&mut method.body, &mut method.locals);
}

/// Returns whether the expression must start on an empty stack.
fn visit(expr: &mut Expr, locals: &mut Vec<Local>) -> bool {
    let (mut position, mut last_demanding) = (0, None);
    expr.for_each_child_mut(|child| {
        if visit(child, locals) {
            last_demanding = Some(position);
        }
        position += 1;
    });
    match (&mut expr.kind, last_demanding) {
        (ExprKind::Try(_) | ExprKind::Loop(_) | ExprKind::Synchronized { .. } | ExprKind::Return(_), _) => true,
        (ExprKind::Labeled(..) | ExprKind::Leave(_), _) => true,
        (ExprKind::Apply(operation, operands), Some(last)) => {
            if last > 0 || starts_with_an_object(*operation) {
                let declarations = store(*operation, &mut operands[..=last], locals);
                rewrite(expr, |expr| At(expr.span).after(declarations, expr));
            }
            true
        }
        _ => last_demanding.is_some(),
    }
}

/// Whether something lies on the stack even under the first operand.
fn starts_with_an_object(operation: Operation) -> bool {
    matches!(operation, Operation::New(_) | Operation::ArrayOf | Operation::Concatenate) || is_super_call(operation)
}

/// Replaces operands by variables, and returns their declarations.
fn store(operation: Operation, operands: &mut [Expr], locals: &mut Vec<Local>) -> Vec<Expr> {
    let mut declarations = Vec::new();
    for operand in operands.iter_mut().filter(|operand| !matches!(operand.kind, ExprKind::Null | ExprKind::Constant(_)))
    {
        let at = At(operand.span);
        rewrite(operand, |value| {
            let mut variable = Variable::temporary(locals, value.ty);
            declarations.push(at.declare(variable.id, value));
            // A later operand may change the object, so its text is taken now.
            if operation == Operation::Concatenate && is_mutable(variable.ty) {
                let text = at.apply(Operation::Concatenate, vec![at.read(variable)], Type::string());
                variable = Variable::temporary(locals, text.ty);
                declarations.push(at.declare(variable.id, text));
            }
            at.read(variable)
        });
    }
    declarations
}

fn is_mutable(ty: Type) -> bool {
    matches!(ty, Type::Reference(_)) && ty != Type::string()
}
