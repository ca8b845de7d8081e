//! The checks at run time: `as`, `instanceof`, and the parameters that Java may pass.

use xbase_common::Span;
use xbase_typed::build::At;
use xbase_typed::{self as typed, LocalId, MethodRef, Operation, method_ref};

use crate::check::Checker;
use crate::check::money::big_decimal_class;
use crate::check::tree::Expr;
use crate::types::{NumberRange, Type};

/// Brings a `BigDecimal` to the scale of a type, or throws a `ConstraintFailure` that names a place in the source.
pub(crate) struct NumberCheck {
    ty: String,
    file: String,
    line: i32,
}

impl NumberCheck {
    fn method() -> MethodRef {
        method_ref!(
            Static "xbase/runtime/NumberType" "checked"
            "(Ljava/math/BigDecimal;Ljava/lang/String;Ljava/lang/String;I)Ljava/math/BigDecimal;"
        )
    }

    fn apply(&self, value: Expr, ty: Type, span: Span) -> Expr {
        let (name, file) = (Expr::string(&self.ty, span), Expr::string(&self.file, span));
        Expr::call(Self::method(), vec![value, name, file, Expr::int(self.line, span)], ty, span)
    }

    /// For a method that is built without the checker.
    pub(crate) fn build(&self, at: At, value: typed::Expr) -> typed::Expr {
        let ty = value.ty;
        let operands = vec![value, at.string(&self.ty), at.string(&self.file), at.int(self.line)];
        at.apply(Operation::Call(Self::method()), operands, ty)
    }
}

impl Checker<'_, '_> {
    /// That of a place of this type, if it holds exact numbers.
    pub(crate) fn number_check(&self, ty: &Type, span: Span) -> Option<NumberCheck> {
        let (range, source) = (self.types.held_number(&self.types.without_tags(ty))?, self.file.source);
        Some(NumberCheck {
            ty: range.to_string(),
            file: source.file_name().into(),
            line: source.line(span.start) as i32,
        })
    }

    pub(in crate::check) fn check_number_on_entry(&self, parameter: LocalId) -> Option<Expr> {
        let value = self.read(parameter, self.local(parameter).span);
        let (ty, span) = (value.ty.clone(), value.span);
        let check = self.number_check(&ty, span)?;
        let number = value.retyped(Type::class(big_decimal_class()));
        Some(Expr::assign(parameter, check.apply(number, ty, span), span))
    }

    /// `value as Percent`. It never rounds.
    pub(in crate::check) fn cast_to_number(
        &mut self,
        value: Expr,
        target: Type,
        check: &NumberCheck,
        span: Span,
    ) -> Expr {
        let number = match self.as_exact(&value) {
            Some((exact, _)) => exact,
            None if self.inexact_number(&value).is_some() => self.report_inexact(value),
            None => self.cast_value(value, Type::class(big_decimal_class()), span),
        };
        check.apply(number, target, span)
    }

    /// The operand of a test for a type: an integer is tested by its value, where that type is an exact number.
    pub(in crate::check) fn as_tested_number(&mut self, value: Expr, tested: &Type) -> Expr {
        let exact = self.types.number_range(tested).and_then(|_| self.as_exact(&value));
        exact.map_or(value, |(exact, _)| exact)
    }
}

/// `value instanceof Percent` tells whether `as` would take a `BigDecimal`.
pub(in crate::check) fn number_test(value: Expr, range: &NumberRange, span: Span) -> Expr {
    let test = method_ref!(Static "xbase/runtime/NumberType" "isInstance" "(Ljava/lang/Object;Ljava/lang/String;)Z");
    Expr::call(test, vec![value, Expr::string(&range.to_string(), span)], Type::BOOLEAN, span)
}
