//! Branches that never run, and results that never arrive.

use xbase_common::{Constant, Name, Span};
use xbase_typed::{LocalId, Operation, Type as Erased};

use crate::check::tree::{Expr, Kind};
use crate::problems::{Problems, Warning};
use crate::types::{Type, Types};

/// Looks at one node.
pub(super) fn check(types: &Types, expr: &Expr, problems: &mut Problems) {
    match &expr.kind {
        Kind::Loop { test_first: true, condition, body } => {
            if matches!(condition.kind, Kind::Constant(Constant::Int(0))) {
                problems.report(body.span, Warning::UnreachableLoopBody { condition: condition.span });
            }
        }
        Kind::Try { finally: Some(finally), .. } if finally.ty == Type::Never => {
            problems.report(finally.span, Warning::AbruptFinally);
        }
        Kind::If(arms, _) if arms.len() > 1 => check_type_tests(types, arms, problems),
        _ => {}
    }
}

/// `if (x instanceof Number) … else if (x instanceof Integer) …`
fn check_type_tests(types: &Types, arms: &[(Expr, Expr)], problems: &mut Problems) {
    let mut tested: Vec<(LocalId, Name, Span)> = Vec::new();
    for (condition, _) in arms {
        let Kind::Apply(Operation::InstanceOf(class), operands) = &condition.kind else { continue };
        let Kind::Read(local) = operands[0].kind else { continue };
        let covers = |other| types.erasure_fits(Erased::Reference(*class), Erased::Reference(other));
        if let Some(&(.., earlier)) = tested.iter().find(|&&(variable, other, _)| variable == local && covers(other)) {
            problems.report(condition.span, Warning::UnreachableTypeTest { earlier });
        }
        tested.push((local, *class, condition.span));
    }
}
