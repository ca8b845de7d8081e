//! Whether control can get past an expression.
//!
//! The emitter sees this for itself within a method. A call hides it, so the caller of a piece must be told.

use xbase_common::Constant;
use xbase_typed::{Expr, ExprKind, Operation};

pub(super) fn completes(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Return(_) | ExprKind::Throw(_) | ExprKind::Leave(_) => false,
        // It stands for a call or for a loop that may end, so the code after it is well-typed even if it is never reached.
        ExprKind::Labeled(..) => true,
        ExprKind::All(_) | ExprKind::Any(_) => outcomes(expr).contains(&true),
        ExprKind::If { arms, otherwise } => {
            for arm in arms {
                let [fails, holds] = outcomes(&arm.condition);
                if holds && completes(&arm.body) {
                    return true;
                }
                if !fails {
                    return false;
                }
            }
            completes(otherwise)
        }
        ExprKind::Switch(switch) => {
            completes(&switch.subject)
                && (completes(&switch.otherwise) || switch.cases.iter().any(|case| completes(&case.body)))
        }
        ExprKind::Loop(repetition) => {
            let [fails, _] = outcomes(&repetition.condition);
            fails && (repetition.test_first || completes(&repetition.body))
        }
        ExprKind::Try(attempt) => {
            attempt.finally.as_ref().is_none_or(completes)
                && (completes(&attempt.body) || attempt.catches.iter().any(|catch| completes(&catch.body)))
        }
        _ => {
            let mut all = true;
            expr.for_each_child(|child| all = all && completes(child));
            all
        }
    }
}

/// Whether a condition can be false, and whether it can be true.
pub(super) fn outcomes(condition: &Expr) -> [bool; 2] {
    match &condition.kind {
        ExprKind::Constant(Constant::Int(value)) => [*value == 0, *value != 0],
        ExprKind::Apply(Operation::Not, operands) => {
            let [fails, holds] = outcomes(&operands[0]);
            [holds, fails]
        }
        ExprKind::All(parts) => parts
            .iter()
            .map(outcomes)
            .fold([false, true], |[fails, holds], part| [fails || holds && part[0], holds && part[1]]),
        ExprKind::Any(parts) => parts
            .iter()
            .map(outcomes)
            .fold([true, false], |[fails, holds], part| [fails && part[0], holds || fails && part[1]]),
        ExprKind::Block(statements) => match statements.split_last() {
            Some((last, others)) if others.iter().all(completes) => outcomes(last),
            Some(_) => [false; 2],
            None => [true; 2],
        },
        _ => [completes(condition); 2],
    }
}
