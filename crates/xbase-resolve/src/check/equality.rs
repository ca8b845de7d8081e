//! `==`, `!=`, `===` and `!==`.

use xbase_common::{Constant, Flags, Primitive, Span};
use xbase_syntax::tree::BinaryOperator;
use xbase_typed::{Comparison, Operation, method_ref};

use super::Checker;
use super::tree::{Expr, Kind};
use crate::problems::{CallProblem, Warning};
use crate::types::{Type, promote};

impl Checker<'_, '_> {
    pub(super) fn check_equality(&mut self, operator: BinaryOperator, left: Expr, right: Expr, span: Span) -> Expr {
        let is_negated = matches!(operator, BinaryOperator::NotEqual | BinaryOperator::NotSame);
        let comparison = if is_negated { Comparison::NotEqual } else { Comparison::Equal };
        let is_identity = matches!(operator, BinaryOperator::Same | BinaryOperator::NotSame);
        if !is_identity && let Some(equal) = self.exact_equality(&left, &right, span) {
            return if is_negated { equal.negated() } else { equal };
        }
        if let Some(method) = self.host_equality(&left, &right).filter(|_| !is_identity) {
            let equal = Expr::call(method, vec![left, right], Type::BOOLEAN, span);
            return if is_negated { equal.negated() } else { equal };
        }
        if let Some(primitive) = self.common_primitive(&left.ty, &right.ty) {
            return self.compare(comparison, left, right, primitive, span);
        }
        self.check_comparable(&left.ty, &right.ty, is_identity, is_negated, span);
        let [left, right] = [left, right].map(|operand| {
            let boxed = operand.ty.boxed();
            operand.retyped(boxed)
        });
        let is_enum = left.ty.class_name().is_some_and(|class| self.types.classes.has_flag(class, Flags::ENUM));
        if is_identity || is_enum || left.ty == Type::Null || right.ty == Type::Null {
            return Expr::apply(Operation::Compare(comparison), vec![left, right], Type::BOOLEAN, span);
        }
        let equal = call_equals(left, right, span);
        if is_negated { equal.negated() } else { equal }
    }

    /// The primitive in which two values are compared, where at least one is a primitive and the other can be.
    fn common_primitive(&mut self, left: &Type, right: &Type) -> Option<Primitive> {
        if !left.is_primitive() && !right.is_primitive() {
            return None;
        }
        match self.as_primitive(left).zip(self.as_primitive(right))? {
            (Primitive::Boolean, Primitive::Boolean) => Some(Primitive::Boolean),
            (Primitive::Boolean, _) | (_, Primitive::Boolean) => None,
            (left, right) => Some(promote(left, right)),
        }
    }

    fn check_comparable(&mut self, left: &Type, right: &Type, is_identity: bool, is_negated: bool, span: Span) {
        if let (primitive @ Type::Primitive(_), Type::Null) | (Type::Null, primitive @ Type::Primitive(_)) =
            (left, right)
        {
            let ty = self.types.show(primitive);
            self.report(span, CallProblem::PrimitiveComparedWithNull { ty });
            return;
        }
        let (one, other) = (left.boxed(), right.boxed());
        if self.types.never_equals(&one, &other) || is_identity && !self.types.may_overlap(&one, &other) {
            let involves_char = [&one, &other].iter().any(|ty| self.types.unboxed(ty) == Some(Primitive::Char));
            let has_big_number = [(left, right), (right, left)]
                .into_iter()
                .any(|(big, other)| other.is_primitive() && self.big_class(big).is_some());
            let (left, right) = (self.types.show(left), self.types.show(right));
            self.warn(span, Warning::NeverEqual { left, right, is_negated, involves_char, has_big_number });
        }
    }
}

/// A string constant is never null and has no effect, so it can be the receiver, which spares a null check.
fn call_equals(left: Expr, right: Expr, span: Span) -> Expr {
    let string_equals = method_ref!(Virtual "java/lang/String" "equals" "(Ljava/lang/Object;)Z");
    let objects_equals = method_ref!(Static "java/util/Objects" "equals" "(Ljava/lang/Object;Ljava/lang/Object;)Z");
    let is_string_constant = |operand: &Expr| matches!(operand.kind, Kind::Constant(Constant::String(_)));
    let (method, operands) = if is_string_constant(&left) {
        (string_equals, vec![left, right])
    } else if is_string_constant(&right) && left.ty == Type::string() {
        (string_equals, vec![right, left])
    } else {
        (objects_equals, vec![left, right])
    };
    Expr::call(method, operands, Type::BOOLEAN, span)
}
