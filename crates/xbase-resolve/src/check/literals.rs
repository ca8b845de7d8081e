//! Literals of single values.

use xbase_common::{Constant, Primitive, Span, name};
use xbase_syntax::tree::{self, Literal};
use xbase_typed::{Operation, method_ref};

use super::Checker;
use super::tree::{Expr, Kind};
use crate::problems::TypeProblem;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_literal(&mut self, literal: &Literal, span: Span) -> Expr {
        let number = |constant, primitive| Expr::new(Kind::Constant(constant), Type::Primitive(primitive), span);
        match *literal {
            Literal::Null => Expr::null(span),
            Literal::Boolean(value) => Expr::boolean(value, span),
            Literal::Int(value) => Expr::int(value, span),
            Literal::Long(value) => number(Constant::Long(value), Primitive::Long),
            Literal::Float(value) => number(Constant::Float(value), Primitive::Float),
            Literal::Double(value) => number(Constant::Double(value), Primitive::Double),
            Literal::String(ref text) => {
                self.warn_of_dollar_interpolation(span);
                Expr::new(Kind::Constant(Constant::String(text.clone())), Type::string(), span)
            }
            Literal::BigInteger { ref digits, radix, exponent } => big_integer(digits, radix, exponent, span),
            Literal::BigDecimal(ref text) => big_decimal(text, span),
        }
    }

    pub(super) fn check_interpolation(&mut self, parts: &'p [tree::Expr], span: Span) -> Expr {
        let parts = parts.iter().map(|part| self.check_value(part)).collect();
        Expr::apply(Operation::Concatenate, parts, Type::string(), span)
    }

    pub(super) fn check_type_literal(&mut self, written: &tree::Type, span: Span) -> Expr {
        let ty = self.type_resolver().result_type(written);
        self.named_class(ty, span)
    }

    /// A type that stands where a value is expected.
    pub(super) fn named_class(&mut self, ty: Type, span: Span) -> Expr {
        if ty == Type::Error {
            Expr::error(span)
        } else if self.types.is_reifiable(&ty) {
            self.class_literal(ty, span)
        } else {
            let ty = self.types.show(&ty);
            self.report(span, TypeProblem::UnreifiableClassLiteral { ty })
        }
    }

    pub(crate) fn class_literal(&self, ty: Type, span: Span) -> Expr {
        let class = Type::generic(name!("java/lang/Class"), [ty.boxed()]);
        Expr::new(Kind::ClassLiteral(ty), class, span)
    }
}

fn long(value: i64, span: Span) -> Expr {
    Expr::new(Kind::Constant(Constant::Long(value)), Type::Primitive(Primitive::Long), span)
}

fn big_integer(digits: &str, radix: u32, exponent: u32, span: Span) -> Expr {
    let call = |method, operands| Expr::call(method, operands, Type::class(name!("java/math/BigInteger")), span);
    let small = |value| {
        call(method_ref!(Static "java/math/BigInteger" "valueOf" "(J)Ljava/math/BigInteger;"), vec![long(value, span)])
    };
    let significand = i64::from_str_radix(digits, radix).map(small).unwrap_or_else(|_| {
        let parse = method_ref!(Constructor "java/math/BigInteger" "<init>" "(Ljava/lang/String;I)V");
        call(parse, vec![Expr::string(digits, span), Expr::int(radix as i32, span)])
    });
    if exponent == 0 {
        return significand;
    }
    let power = method_ref!(Virtual "java/math/BigInteger" "pow" "(I)Ljava/math/BigInteger;");
    let multiply =
        method_ref!(Virtual "java/math/BigInteger" "multiply" "(Ljava/math/BigInteger;)Ljava/math/BigInteger;");
    call(multiply, vec![significand, call(power, vec![small(10), Expr::int(exponent as i32, span)])])
}

pub(super) fn big_decimal(text: &str, span: Span) -> Expr {
    let ty = Type::class(name!("java/math/BigDecimal"));
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    match format!("{whole}{fraction}").parse::<i64>() {
        Ok(unscaled) => {
            let scaled = method_ref!(Static "java/math/BigDecimal" "valueOf" "(JI)Ljava/math/BigDecimal;");
            Expr::call(scaled, vec![long(unscaled, span), Expr::int(fraction.len() as i32, span)], ty, span)
        }
        Err(_) => {
            let parse = method_ref!(Constructor "java/math/BigDecimal" "<init>" "(Ljava/lang/String;)V");
            Expr::call(parse, vec![Expr::string(text, span)], ty, span)
        }
    }
}
