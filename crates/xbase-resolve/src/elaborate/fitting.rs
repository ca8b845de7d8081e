//! The conversions between erased types: widening, boxing, unboxing and the casts that generics hide.

use xbase_common::{Diagnostic, Primitive, Span};
use xbase_typed::{Expr, ExprKind, Operation, Type as Erased};

use super::{Elaborator, node};
use crate::classes::dotted;
use crate::codes;
use crate::types::Type;

impl Elaborator<'_, '_, '_> {
    /// Makes a value, which the checker knows to be a `ty`, fit a place of type `wanted`.
    pub(super) fn fit(&mut self, value: Expr, ty: &Type, wanted: Erased) -> Expr {
        let span = value.span;
        match (value.ty, wanted) {
            (from, to) if to == Erased::Void || self.types.erasure_fits(from, to) => value,
            (Erased::Void, _) => node(ExprKind::Block(vec![value, default_value(wanted, span)]), wanted, span),
            (Erased::Primitive(_), Erased::Primitive(_)) => step(Operation::Convert, value, wanted),
            (Erased::Primitive(from), Erased::Reference(class)) => {
                let boxed = Primitive::from_wrapper(class).unwrap_or(from);
                let value = self.fit(value, ty, Erased::Primitive(boxed));
                let value = step(Operation::Box(boxed), value, Erased::Reference(boxed.wrapper()));
                self.fit(value, ty, wanted)
            }
            (Erased::Reference(_), Erased::Primitive(to)) => {
                let ty = self.types.solve(ty);
                let boxed = self.types.unboxed(&ty).unwrap_or(to);
                let value = self.fit(value, &ty, Erased::Reference(boxed.wrapper()));
                self.fit(step(Operation::Unbox(boxed), value, Erased::Primitive(boxed)), &ty, wanted)
            }
            _ => {
                self.check_access(wanted, "this value would have to be cast to", span);
                step(Operation::Cast, value, wanted)
            }
        }
    }

    pub(super) fn check_access(&mut self, target: Erased, need: &str, span: Span) {
        match (target, target.element()) {
            (_, Some(element)) => self.check_access(element, need, span),
            (Erased::Reference(name), _)
                if self.types.classes.find(name).is_some_and(|it| !self.types.can_access(it)) =>
            {
                let message = format!("{need} `{}`, which is not accessible", dotted(name));
                self.diagnostics.push(Diagnostic::new(codes::INACCESSIBLE, span, message));
            }
            _ => {}
        }
    }
}

fn step(operation: Operation, operand: Expr, ty: Erased) -> Expr {
    let span = operand.span;
    node(ExprKind::Apply(operation, vec![operand]), ty, span)
}

/// Null, zero or nothing.
pub(super) fn default_value(ty: Erased, span: Span) -> Expr {
    let kind = match ty {
        Erased::Void => ExprKind::Block(Vec::new()),
        Erased::Reference(_) => ExprKind::Null,
        Erased::Primitive(primitive) => ExprKind::Constant(crate::check::zero(primitive)),
    };
    node(kind, ty, span)
}
