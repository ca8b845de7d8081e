//! `as` and `instanceof`.

use xbase_common::{Primitive, Span, name};
use xbase_syntax::tree::{self, ExprKind};
use xbase_typed::{Operation, Type as Erased};

use super::tree::{Expr, Kind};
use super::{Checker, numbers, syntax};
use crate::declare::Declared;
use crate::problems::{TypeProblem, Warning};
use crate::types::{Conversion, Type};

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_cast(&mut self, operand: &'p tree::Expr, written: &tree::Type, span: Span) -> Expr {
        let Declared { ty, constraint } = self.type_resolver().declared_type(written);
        let value = if self.types.without_tags(&ty) == ty {
            let value = self.cast_operand(operand, &ty);
            self.cast_value(value, ty, span)
        } else {
            self.cast_to_tag(operand, ty, span)
        };
        self.constrain(value, constraint)
    }

    pub(super) fn cast_operand(&mut self, operand: &'p tree::Expr, target: &Type) -> Expr {
        let fills_array =
            matches!((&syntax::without_parentheses(operand).kind, target), (ExprKind::Collection(..), Type::Array(_)));
        if fills_array || syntax::needs_target_type(operand) {
            return self.check_against(operand, target.clone()).retyped(target.clone());
        }
        let value = self.check_value(operand);
        let value = if self.types.is_optional(target) { value } else { self.unpack_or_fail(value, operand.span) };
        self.revealed(value)
    }

    pub(super) fn cast_value(&mut self, value: Expr, target: Type, span: Span) -> Expr {
        if value.ty == target {
            return value;
        }
        if let Some(check) = self.number_check(&target, span) {
            return self.cast_to_number(value, target, &check, span);
        }
        if matches!(value.kind, Kind::PolymorphicCall(..)) && value.ty.is_object() {
            return Expr { ty: target, ..value };
        }
        // A cast must not bound an unconstrained variable, or `map.get(k) as String` would type the whole map.
        self.check_closures_that_bound(&value.ty);
        let source = if self.types.is_unconstrained(&value.ty) { Type::object() } else { self.types.solve(&value.ty) };
        let value = Expr {
            ty: if target.is_primitive() && source.is_object() { value.ty.clone() } else { source.clone() },
            ..value
        };
        let is_numeric = |primitive: Option<Primitive>| primitive.is_some_and(|it| it != Primitive::Boolean);
        if target.is_primitive() && is_numeric(self.types.unboxed(&target)) && is_numeric(self.types.unboxed(&source)) {
            return self.convert_to_primitive(value, target);
        }
        let may_be_one = !target.is_primitive() && self.types.may_overlap(&source.boxed(), &target);
        match self.conversion(&value, &target) {
            Some(Conversion::Function) if may_be_one && !self.types.is_function_type(&source) => {
                self.cast_or_adapt(value, target, span)
            }
            Some(conversion) => self.apply_conversion(value, conversion, &target).retyped(target),
            None if may_be_one => downcast(value, target, span),
            None if self.could_be_wrapped(&source, &target) => match target {
                Type::Array(_) => self.iterable_as_array(value, target),
                _ => downcast(self.array_as_list(value), target, span),
            },
            None => {
                let (from, to) = (self.types.show(&source), self.types.show(&target));
                let fits_box = target.is_primitive() && self.types.may_overlap(&source, &target.boxed());
                let wrapper = fits_box.then(|| self.types.show(&target.boxed()));
                self.report(span, TypeProblem::ImpossibleCast { from, to, wrapper }).retyped(target)
            }
        }
    }

    /// `f as =>T` becomes `if (f instanceof Function0) f else [| f.get]`.
    fn cast_or_adapt(&mut self, value: Expr, target: Type, span: Span) -> Expr {
        let mut statements = Vec::new();
        let value = self.evaluate_once(value, &mut statements);
        let is_one = self.type_test(value.clone(), &target, span, span);
        let adapted = self.apply_conversion(value.clone(), Conversion::Function, &target);
        Expr::choice(is_one, downcast(value, target.clone(), span), adapted, target).after(statements)
    }

    /// Whether one is an array and the other its counterpart among the collections, with elements that may be the same.
    fn could_be_wrapped(&mut self, source: &Type, target: &Type) -> bool {
        let is_counterpart = match (self.types.array_element(source), target) {
            (Some(_), Type::Class(class)) => self.types.classes.is_subclass(name!("java/util/List"), class.name),
            (None, Type::Array(_)) => true,
            _ => false,
        };
        let elements = self.types.element_type(source).zip(self.types.element_type(target));
        is_counterpart && elements.is_some_and(|(from, to)| self.types.may_overlap(&from.boxed(), &to.boxed()))
    }

    pub(super) fn check_instance_of(&mut self, operand: &'p tree::Expr, written: &tree::Type, span: Span) -> Expr {
        let value = self.check_value(operand);
        let declared = self.type_resolver().declared_type(written);
        let tested = &declared.ty;
        let is_known = declared.constraint.is_some() && self.types.probe(|types| types.is_subtype(&value.ty, tested));
        let is_number = self.types.number_range(tested).is_some() && self.types.without_tags(tested) == *tested;
        if !is_known && !is_number && !self.types.is_reifiable(tested) {
            let ty = self.types.show(tested);
            self.report(written.span, TypeProblem::UnreifiableTest { ty });
        }
        if declared.constraint.is_none()
            && value.ty.is_primitive()
            && *tested != Type::Error
            && self.types.may_overlap(&value.ty.boxed(), tested)
        {
            let (value, tested) = (self.types.show(&value.ty), self.types.show(tested));
            self.warn(span, Warning::NeedlessTypeTest { value, tested });
        }
        self.note_tested_field(operand, &value);
        self.constrained_test(value, &declared, written.span, span)
    }

    pub(super) fn type_test(&mut self, value: Expr, tested: &Type, type_span: Span, span: Span) -> Expr {
        let source = self.types.solve_if_bounded_below(&value.ty).boxed();
        let Erased::Reference(class) = self.types.erase(tested) else {
            let (primitive, wrapper) = (self.types.show(tested), self.types.show(&tested.boxed()));
            return self.report(type_span, TypeProblem::PrimitiveTest { primitive, wrapper }).retyped(Type::BOOLEAN);
        };
        if !self.types.may_overlap(&source, tested) {
            let (value, tested) = (self.types.show(&source), self.types.show(tested));
            self.report(type_span, TypeProblem::ImpossibleTest { value, tested });
        }
        match self.types.number_range(tested) {
            Some(range) => numbers::number_test(value, &range, span),
            None => Expr::apply(Operation::InstanceOf(class), vec![value], Type::BOOLEAN, span),
        }
    }
}

fn downcast(value: Expr, target: Type, span: Span) -> Expr {
    Expr::apply(Operation::Cast, vec![value], target, span)
}
