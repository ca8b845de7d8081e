//! Exact numbers: how literals, integers and other numbers become one, at the scale that a place asks for.

mod branches;
mod casts;
mod library;
mod operators;

use bigdecimal::BigDecimal;
use xbase_common::{Constant, Primitive, Span, name};
use xbase_typed::method_ref;

pub(crate) use self::casts::NumberCheck;
pub(super) use self::casts::number_test;
use super::Checker;
use super::literals::big_decimal;
use super::money::big_decimal_class;
use super::tree::{Expr, Kind};
use crate::problems::NumberProblem;
use crate::types::{NumberRange, Type, parse_decimal};

impl Checker<'_, '_> {
    /// The digits of a number literal, as they are written.
    fn literal_value(&self, value: &Expr) -> Option<BigDecimal> {
        let is_big = [big_decimal_class(), name!("java/math/BigInteger")].map(Some).contains(&value.ty.class_name());
        let suffix: &[char] = match (&value.kind, self.constant(value)) {
            (_, Some(Constant::Int(integer))) if value.ty == Type::INT => return Some(integer.into()),
            (_, Some(Constant::Long(integer))) => return Some(integer.into()),
            (Kind::Constant(Constant::Float(_) | Constant::Double(_)), _) => &['d', 'D', 'f', 'F'],
            (Kind::Apply(..), _) if is_big => &['b', 'B', 'd', 'D', 'i', 'I'],
            _ => return None,
        };
        parse_decimal(self.number_literal(value)?.trim_end_matches(suffix))
    }

    /// Lets the choice of an overload see that `2.5bd` fits where `2.5` does.
    pub(super) fn approximate_big_literal(&self, value: &Expr) -> Option<Constant> {
        value.ty.class_name().filter(|class| class.starts_with("java/math/"))?;
        self.literal_value(value)?.to_string().parse().ok().map(Constant::Double)
    }

    /// Gives a literal the decimals of a place that takes exact numbers, unless that would lose a digit.
    pub(super) fn read_literal_for(&mut self, value: Expr, place: &Type) -> Expr {
        let Some(expected) = self.types.settle_expected_number(place) else { return value };
        let Some(written) = self.literal_value(&value) else { return self.literal_branches(&value).unwrap_or(value) };
        let rescaled = expected.decimals.map(|decimals| written.with_scale(decimals.into()));
        literal(rescaled.as_ref().filter(|rescaled| **rescaled == written).unwrap_or(&written), value.span)
    }

    /// The value as an exact number with its own decimals, and its range. Nothing, where it could not be one.
    fn as_exact(&mut self, value: &Expr) -> Option<(Expr, NumberRange)> {
        let written = self.literal_value(value).map(|written| literal(&written, value.span));
        let mut value = written.or_else(|| self.literal_branches(value)).unwrap_or_else(|| value.clone());
        self.check_closures_that_bound(&value.ty);
        value.ty = self.types.solve_if_bounded_below(&value.ty);
        let range = self.types.exact_range(&value.ty, self.constant(&value).as_ref())?;
        if self.types.held_number(&value.ty).is_some() {
            return Some((value, range));
        }
        let (ty, span) = (self.types.with_range(&value.ty, &range), value.span);
        let exact = if value.ty.is_primitive() {
            Expr { ty, ..self.integer_as(big_decimal_class(), value) }
        } else if self.types.is_instance(&value.ty, big_decimal_class()) {
            value.retyped(ty)
        } else {
            let convert = method_ref!(
                Static "xbase/runtime/ExactNumbers" "toBigDecimal" "(Ljava/lang/Object;)Ljava/math/BigDecimal;"
            );
            Expr::call(convert, vec![value], ty, span)
        };
        Some((exact, range))
    }

    /// An exact number of this range, with at least as many decimals as it has. Without a count it stays as it is.
    fn rescaled(&self, value: Expr, range: &NumberRange, decimals: Option<u32>) -> Expr {
        let Some(count) = decimals.filter(|_| decimals != range.decimals) else { return value };
        let ty = self.types.with_range(&value.ty, &range.with_decimals(decimals));
        with_scale(value, count, ty)
    }

    /// Carries out [`crate::types::Conversion::Number`].
    pub(super) fn convert_number(&mut self, value: Expr, target: &Type) -> Expr {
        let decimals = self.types.expected_number(target).and_then(|expected| expected.decimals);
        match self.as_exact(&value) {
            Some((exact, range)) => self.rescaled(exact, &range, decimals),
            None => self.report_inexact(value),
        }
    }

    /// Why a value does not fit a place for exact numbers, if it is a number at all.
    pub(super) fn number_misfit(&mut self, value: &Expr, target: &Type) -> Option<NumberProblem> {
        let expected = self.types.expected_number(target)?;
        let Some((_, found)) = self.as_exact(value) else { return self.inexact_number(value) };
        let (within, fits_decimals) = (found.has_bounds_within(&expected), found.has_decimals_within(&expected));
        if within && fits_decimals {
            return None;
        }
        let rounding = expected.decimals.filter(|_| !fits_decimals);
        let (low, high) = ((&found.low).max(&expected.low), (&found.high).min(&expected.high));
        let limits = [(&expected.low, &expected.high), (low, high)]
            .into_iter()
            .find(|(low, high)| !within && low.finite().and(high.finite()).is_some() && low <= high)
            .map(|(low, high)| (low.to_string(), high.to_string()));
        Some(NumberProblem::MayNotFit {
            found: found.to_string(),
            expected: expected.to_string(),
            rounding,
            limits,
            may_leave_bounds: !within,
        })
    }

    fn inexact_number(&mut self, value: &Expr) -> Option<NumberProblem> {
        let is_floating = matches!(self.as_primitive(&value.ty), Some(Primitive::Float | Primitive::Double));
        is_floating.then(|| NumberProblem::Inexact { ty: self.types.show(&value.ty) })
    }

    fn report_inexact(&mut self, value: Expr) -> Expr {
        let span = value.span;
        let ty = self.types.show(&value.ty);
        self.report(span, NumberProblem::Inexact { ty });
        value.into_error(span)
    }
}

fn literal(value: &BigDecimal, span: Span) -> Expr {
    // The scale of `1e3` is negative.
    let value = value.with_scale(value.fractional_digit_count().max(0));
    Expr { ty: Type::number(&NumberRange::exactly(&value)), ..big_decimal(&value.to_plain_string(), span) }
}

fn with_scale(value: Expr, decimals: u32, ty: Type) -> Expr {
    let rescale =
        method_ref!(Static "xbase/runtime/NumberType" "rescaled" "(Ljava/math/BigDecimal;I)Ljava/math/BigDecimal;");
    let span = value.span;
    Expr::call(rescale, vec![value, Expr::int(decimals as i32, span)], ty, span)
}
