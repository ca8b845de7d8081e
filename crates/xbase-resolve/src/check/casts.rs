//! `as` and `instanceof`.

use xbase_common::{Diagnostic, Primitive, Span};
use xbase_syntax::tree::{self, ExprKind};
use xbase_typed::{Operation, Type as Erased};

use super::type_names::Declared;
use super::{Checker, walk};
use crate::checked::{Expr, Kind};
use crate::codes;
use crate::types::{Conversion, Type};

impl<'p> Checker<'_, 'p> {
    pub(super) fn cast(&mut self, operand: &'p tree::Expr, written: &tree::Type, span: Span) -> Expr {
        let Declared { ty, constraint } = self.declared_type(written);
        let value = self.cast_to(operand, ty, span);
        self.constrain(value, constraint)
    }

    fn cast_to(&mut self, operand: &'p tree::Expr, target: Type, span: Span) -> Expr {
        let fills_array =
            matches!((&walk::without_parentheses(operand).kind, &target), (ExprKind::Collection(..), Type::Array(_)));
        if fills_array || walk::awaits_target(operand) {
            return self.operand_of(operand, target.clone()).viewed_as(target);
        }
        let value = self.operand(operand);
        if matches!(value.kind, Kind::PolymorphicCall(..)) && value.ty.is_object() {
            return Expr { ty: target, ..value };
        }
        // A cast is no evidence of what an unknown type is, or `map.get(k) as String` would type the whole map.
        self.inform(&value.ty);
        let source = if self.types.is_unknown(&value.ty) { Type::object() } else { self.types.solve(&value.ty) };
        let value = Expr {
            ty: if target.is_primitive() && source.is_object() { value.ty.clone() } else { source.clone() },
            ..value
        };
        let is_numeric = |primitive: Option<Primitive>| primitive.is_some_and(|it| it != Primitive::Boolean);
        if target.is_primitive() && is_numeric(self.types.unboxed(&target)) && is_numeric(self.types.unboxed(&source)) {
            return self.in_primitive(value, target);
        }
        let may_be_one = !source.is_primitive() && !target.is_primitive() && self.types.may_overlap(&source, &target);
        match self.conversion(&value, &target) {
            Some(Conversion::Function) | None if may_be_one && !self.types.is_function_type(&source) => {
                downcast(value, target, span)
            }
            Some(conversion) => self.apply_conversion(value, conversion, &target).viewed_as(target),
            None if may_be_one => downcast(value, target, span),
            None => {
                let (from, to) = (self.types.show(&source), self.types.show(&target));
                let mut error =
                    Diagnostic::new(codes::IMPOSSIBLE_CAST, span, format!("`{from}` cannot be cast to `{to}`"));
                if target.is_primitive() && self.types.may_overlap(&source, &target.boxed()) {
                    error = error.help(format!("cast it to `{}`", self.types.show(&target.boxed())));
                }
                self.report(error).viewed_as(target)
            }
        }
    }

    pub(super) fn instance_of(&mut self, operand: &'p tree::Expr, written: &tree::Type, span: Span) -> Expr {
        let value = self.operand(operand);
        let declared = self.declared_type(written);
        let tested = &declared.ty;
        let is_known = declared.constraint.is_some() && self.types.probe(|types| types.is_subtype(&value.ty, tested));
        if !is_known && !self.types.is_reifiable(tested) {
            let message =
                format!("`{}` cannot be tested for, because type arguments are erased", self.types.show(tested));
            self.report(
                Diagnostic::new(codes::UNTESTABLE_TYPE, written.span, message).help("use `?` for each type argument"),
            );
        }
        self.constrained_test(value, &declared, written.span, span)
    }

    pub(super) fn type_test(&mut self, value: Expr, tested: &Type, type_span: Span, span: Span) -> Expr {
        let source = self.types.settle_top(&value.ty).boxed();
        let Erased::Reference(class) = self.types.erase(tested) else {
            let (primitive, wrapper) = (self.types.show(tested), self.types.show(&tested.boxed()));
            let error = Diagnostic::new(
                codes::MISPLACED_TYPE,
                type_span,
                format!("no object is of the primitive type `{primitive}`"),
            );
            return self.report(error.help(format!("test for `{wrapper}`"))).viewed_as(Type::BOOLEAN);
        };
        if !self.types.may_overlap(&source, tested) {
            let message = format!("`{}` is never `{}`", self.types.show(&source), self.types.show(tested));
            self.error(codes::IMPOSSIBLE_CAST, type_span, message);
        }
        Expr::apply(Operation::InstanceOf(class), vec![value], Type::BOOLEAN, span)
    }
}

fn downcast(value: Expr, target: Type, span: Span) -> Expr {
    Expr::apply(Operation::Cast, vec![value], target, span)
}
