//! A `return` without a value in a body that is there to give one.

use super::visit;
use crate::check::tree::{Expr, Kind};
use crate::problems::{Problems, Warning};
use crate::types::Type;

/// `body` is that of a method or a closure. One that merely ends in a call with a result may be meant as `void`.
pub(super) fn check(body: &Expr, result: &Type, problems: &mut Problems) {
    if *result == Type::Void || *result == Type::Void.boxed() {
        return;
    }
    let (mut bare, mut value) = (Vec::new(), None);
    visit(body, &mut |expr| match &expr.kind {
        Kind::Return(None) => bare.push(expr.span),
        Kind::Return(Some(returned)) if returned.ty != Type::Null => value = value.or(Some(returned.span)),
        _ => {}
    });
    let end = body.last_statement();
    let Some(value) = value.or(end.is_without_effect().then_some(end.span)) else { return };
    for span in bare {
        problems.report(span, Warning::ReturnYieldsNull { value });
    }
}
