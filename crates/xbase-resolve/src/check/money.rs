//! Big numbers beside primitives. Each conversion is exact, and is tried only where the code would be an error.

use xbase_common::{Constant, Name, Primitive, name};
use xbase_syntax::tree::BinaryOperator;
use xbase_typed::method_ref;

use super::calls::{Argument, Call};
use super::literals::big_decimal;
use super::operators::{OperatorUse, is_relational};
use super::tree::{Expr, Kind};
use super::{Checker, Expect};
use crate::problems::Warning;
use crate::types::{Type, widens};

pub(super) fn big_decimal_class() -> Name {
    name!("java/math/BigDecimal")
}

fn big_integer_class() -> Name {
    name!("java/math/BigInteger")
}

fn is_arithmetic(operator: BinaryOperator) -> bool {
    use BinaryOperator::{Add, Divide, Multiply, Subtract};
    matches!(operator, Add | Subtract | Multiply | Divide)
}

impl<'p> Checker<'_, 'p> {
    /// In `price * count` and `60 < price`, gives the primitive the type of the other operand, if it can.
    pub(super) fn convert_beside_big_number(&mut self, operator: BinaryOperator, call: &mut Call<'p>) -> bool {
        let ([left], [Argument::Checked(right, _)]) = (&mut call.receivers[..], &mut call.arguments[..]) else {
            return false;
        };
        (is_arithmetic(operator) || is_relational(operator) || operator == BinaryOperator::Spaceship)
            && (self.convert_beside(right, &left.ty) || self.convert_beside(left, &right.ty))
    }

    /// The library has always given `1.19 * price` a meaning, as a `double`. It is exact only where that would not fit.
    pub(super) fn settle_double_before_decimal(&mut self, used: OperatorUse, call: &mut Call<'p>, expect: &Expect) {
        let ([left], [Argument::Checked(right, _)]) = (&mut call.receivers[..], &call.arguments[..]) else { return };
        let is_decimal = |ty: &Type| ty.class_name() == Some(big_decimal_class());
        if !is_arithmetic(used.operator)
            || self.types.unboxed(&left.ty) != Some(Primitive::Double)
            || !self.types.likely_types(&right.ty).iter().any(|ty| is_decimal(self.types.shallow(ty)))
        {
            return;
        }
        let double = Type::Primitive(Primitive::Double).boxed();
        let demanded = expect.ty().filter(|expected| !self.types.probe(|types| types.is_subtype(&double, expected)));
        if !demanded.is_some_and(|expected| self.read_as_big_number(left, expected)) {
            self.warn(used.span, Warning::DecimalBecomesDouble);
        }
    }

    fn convert_beside(&mut self, operand: &mut Expr, other: &Type) -> bool {
        let Some(class) = self.big_class(other) else { return false };
        if self.read_as_big_number(operand, other) {
            return true;
        }
        let is_integer = |number| number != Primitive::Char && widens(number, Primitive::Long);
        let converts = self.as_number(&operand.ty).is_some_and(is_integer);
        if converts {
            *operand = self.integer_as(class, operand.clone());
        }
        converts
    }

    /// Makes a number literal the big number that is expected, and tells whether it could.
    pub(super) fn read_as_big_number(&mut self, value: &mut Expr, expected: &Type) -> bool {
        let (Kind::Constant(constant), Some(text)) = (&value.kind, self.number_literal(value)) else { return false };
        let Some(class) = self.big_class(expected) else { return false };
        *value = match constant {
            Constant::Int(_) | Constant::Long(_) => self.integer_as(class, value.clone()),
            _ if class == big_decimal_class() => {
                big_decimal(text.replace('_', "").trim_end_matches(['d', 'D', 'f', 'F']), value.span)
            }
            _ => return false,
        };
        true
    }

    /// The text of a value that is written as one number, perhaps with a sign.
    pub(super) fn number_literal(&self, value: &Expr) -> Option<&'p str> {
        let text = self.file.source.slice(value.span);
        let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
        let tokens =
            digits.starts_with(|first: char| first.is_ascii_digit()).then(|| xbase_syntax::lex(digits).tokens)?;
        (tokens.len() == 1).then_some(text)
    }

    pub(super) fn big_class(&mut self, ty: &Type) -> Option<Name> {
        let likely = self.types.likely_types(ty);
        let is_it = |class: &Name| likely.iter().any(|ty| self.types.is_instance(ty, *class));
        [big_decimal_class(), big_integer_class()].into_iter().find(is_it).filter(|_| self.file.dialect.additions)
    }

    pub(super) fn integer_as(&mut self, class: Name, integer: Expr) -> Expr {
        let value_of = if class == big_decimal_class() {
            method_ref!(Static "java/math/BigDecimal" "valueOf" "(J)Ljava/math/BigDecimal;")
        } else {
            method_ref!(Static "java/math/BigInteger" "valueOf" "(J)Ljava/math/BigInteger;")
        };
        let span = integer.span;
        let wide = self.convert_to_primitive(integer, Type::Primitive(Primitive::Long));
        Expr::call(value_of, vec![wide], Type::class(class), span)
    }
}
