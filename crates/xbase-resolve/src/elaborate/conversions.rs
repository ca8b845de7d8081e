//! The conversions between erased types: widening, boxing, unboxing and the casts that generics hide.

use xbase_common::{Name, Primitive, Span};
use xbase_typed::{Expr, ExprKind, Operation, Type as Erased};

use super::Elaborator;
use super::expressions::node;
use crate::problems::NameProblem;
use crate::types::Type;

impl Elaborator<'_, '_, '_> {
    /// Makes a value, which the checker knows to be a `ty`, fit a place of type `expected`.
    pub(super) fn convert(&mut self, value: Expr, ty: &Type, expected: Erased) -> Expr {
        let span = value.span;
        match (value.ty, expected) {
            (from, to) if to == Erased::Void || self.types.erasure_fits(from, to) => value,
            (Erased::Void, _) => node(ExprKind::Block(vec![value, default_value(expected, span)]), expected, span),
            (Erased::Primitive(_), Erased::Primitive(_)) => step(Operation::Convert, value, expected),
            (Erased::Primitive(from), Erased::Reference(class)) => {
                let boxed = Primitive::from_wrapper(class).unwrap_or(from);
                let value = self.convert(value, ty, Erased::Primitive(boxed));
                let value = step(Operation::Box(boxed), value, Erased::Reference(boxed.wrapper()));
                self.convert(value, ty, expected)
            }
            (Erased::Reference(_), Erased::Primitive(to)) => {
                let ty = self.types.solve(ty);
                let boxed = self.types.unboxed(&ty).unwrap_or(to);
                let value = self.convert(value, &ty, Erased::Reference(boxed.wrapper()));
                self.convert(step(Operation::Unbox(boxed), value, Erased::Primitive(boxed)), &ty, expected)
            }
            _ => {
                if let Some(class) = self.inaccessible_class(expected) {
                    self.problems.report(span, NameProblem::CastToInaccessibleClass { class });
                }
                step(Operation::Cast, value, expected)
            }
        }
    }

    /// The class in a type, if the JVM would not let this code name it.
    pub(super) fn inaccessible_class(&self, ty: Erased) -> Option<Name> {
        if let Some(element) = ty.element() {
            return self.inaccessible_class(element);
        }
        let Erased::Reference(name) = ty else { return None };
        self.types.classes.find(name).filter(|class| !self.types.can_access(class)).map(|class| class.name)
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
