//! The operators of exact numbers. They apply where one operand is such a number, and the other can be.

use xbase_common::{Span, name};
use xbase_syntax::tree::{BinaryOperator, UnaryOperator};
use xbase_typed::{Comparison, MethodRef, Operation, method_ref};

use crate::check::Checker;
use crate::check::operators::OperatorUse;
use crate::check::tree::Expr;
use crate::types::{NumberRange, Type};

/// What an operator does with two exact numbers.
enum Meaning {
    Calculate(MethodRef, fn(&NumberRange, &NumberRange) -> NumberRange),
    Compare(Comparison),
    Order,
}

fn meaning_of(operator: BinaryOperator) -> Option<Meaning> {
    let add = method_ref!(Virtual "java/math/BigDecimal" "add" "(Ljava/math/BigDecimal;)Ljava/math/BigDecimal;");
    Some(match operator {
        BinaryOperator::Add => Meaning::Calculate(add, NumberRange::plus),
        BinaryOperator::Subtract => {
            Meaning::Calculate(MethodRef { name: name!("subtract"), ..add }, |left, right| left.plus(&right.negated()))
        }
        BinaryOperator::Multiply => {
            Meaning::Calculate(MethodRef { name: name!("multiply"), ..add }, NumberRange::times)
        }
        BinaryOperator::Divide => {
            let divide = method_ref!(
                Static "xbase/runtime/NumberType" "quotient"
                "(Ljava/math/BigDecimal;Ljava/math/BigDecimal;)Ljava/math/BigDecimal;"
            );
            Meaning::Calculate(divide, NumberRange::over)
        }
        BinaryOperator::Less => Meaning::Compare(Comparison::Less),
        BinaryOperator::LessOrEqual => Meaning::Compare(Comparison::LessOrEqual),
        BinaryOperator::Greater => Meaning::Compare(Comparison::Greater),
        BinaryOperator::GreaterOrEqual => Meaning::Compare(Comparison::GreaterOrEqual),
        BinaryOperator::Spaceship => Meaning::Order,
        _ => return None,
    })
}

impl Checker<'_, '_> {
    pub(in crate::check) fn exact_operation(&mut self, used: OperatorUse, left: &Expr, right: &Expr) -> Option<Expr> {
        if !self.has_exact_operand(left, right) {
            return None;
        }
        let (meaning, span) = (meaning_of(used.operator)?, used.span);
        let Some(((left, one), (right, other))) = self.as_exact(left).zip(self.as_exact(right)) else {
            return self.refuse_inexact_operand([left, right], span);
        };
        let compare = method_ref!(Virtual "java/math/BigDecimal" "compareTo" "(Ljava/math/BigDecimal;)I");
        let operands = vec![left, right];
        Some(match meaning {
            Meaning::Calculate(method, range) => Expr::call(method, operands, Type::number(&range(&one, &other)), span),
            Meaning::Order => Expr::call(compare, operands, Type::INT, span),
            Meaning::Compare(comparison) => {
                let order = Expr::call(compare, operands, Type::INT, span);
                Expr::apply(Operation::Compare(comparison), vec![order, Expr::int(0, span)], Type::BOOLEAN, span)
            }
        })
    }

    /// `left == right`, by value.
    pub(in crate::check) fn exact_equality(&mut self, left: &Expr, right: &Expr, span: Span) -> Option<Expr> {
        if !self.has_exact_operand(left, right) {
            return None;
        }
        let Some(((left, _), (right, _))) = self.as_exact(left).zip(self.as_exact(right)) else {
            return self.refuse_inexact_operand([left, right], span).map(|error| error.retyped(Type::BOOLEAN));
        };
        let are_equal =
            method_ref!(Static "xbase/runtime/NumberType" "areEqual" "(Ljava/math/BigDecimal;Ljava/math/BigDecimal;)Z");
        Some(Expr::call(are_equal, vec![left, right], Type::BOOLEAN, span))
    }

    pub(in crate::check) fn exact_sign(&mut self, operator: UnaryOperator, value: &Expr, span: Span) -> Option<Expr> {
        if !self.types.is_likely_number(&value.ty) {
            return None;
        }
        let ty = self.resolve_type(&value.ty);
        let range = self.types.number_range(&ty)?;
        let negate = method_ref!(Virtual "java/math/BigDecimal" "negate" "()Ljava/math/BigDecimal;");
        match operator {
            UnaryOperator::Plus => Some(value.clone()),
            UnaryOperator::Minus => Some(Expr::call(negate, vec![value.clone()], Type::number(&range.negated()), span)),
            UnaryOperator::Not | UnaryOperator::Complement => None,
        }
    }

    pub(in crate::check) fn has_exact_operand(&self, left: &Expr, right: &Expr) -> bool {
        self.types.is_likely_number(&left.ty) || self.types.is_likely_number(&right.ty)
    }

    fn refuse_inexact_operand(&mut self, operands: [&Expr; 2], span: Span) -> Option<Expr> {
        let (operand, problem) = operands.into_iter().find_map(|it| Some((it, self.inexact_number(it)?)))?;
        self.report(operand.span, problem);
        Some(Expr::error(span).after(operands.map(Expr::clone).into()))
    }
}
