//! The methods of the library whose results have a range: `rounded`, `limited` and `sum`.

use bigdecimal::RoundingMode;
use xbase_common::{Constant, Span};
use xbase_typed::{MethodRef, Operation};

use super::{literal, with_scale};
use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::problems::NumberProblem;
use crate::types::{MOST_DIGITS, NumberRange, Type};

impl Checker<'_, '_> {
    /// The call with the type that its operands give it, if it is one of these.
    pub(in crate::check) fn exact_call(&mut self, method: MethodRef, operands: &[Expr], span: Span) -> Option<Expr> {
        let result = match (method.owner.as_str(), method.name.as_str()) {
            ("xbase/runtime/Numbers", "rounded") => self.rounded(method, operands, span),
            ("xbase/runtime/Numbers", "limited") => self.limited(method, operands, span),
            ("xbase/runtime/Sums$OfBigDecimal", "sum") => Ok(self.sum(method, &operands[0], span)?),
            _ => return None,
        };
        Some(result.unwrap_or_else(|inexact| self.report_inexact(inexact.clone())))
    }

    fn rounded<'e>(&mut self, method: MethodRef, operands: &'e [Expr], span: Span) -> Result<Expr, &'e Expr> {
        let (value, range) = self.exact_operand(&operands[0])?;
        let mode = operands.get(2).map_or(Some(RoundingMode::HalfUp), named_mode);
        let range = match self.constant(&operands[1]) {
            Some(Constant::Int(count)) if (0..=MOST_DIGITS as i32).contains(&count) => {
                range.rounded(count as u32, mode)
            }
            _ => NumberRange::unbounded(None),
        };
        Ok(Expr::call(method, [&[value], &operands[1..]].concat(), Type::number(&range), span))
    }

    fn limited<'e>(&mut self, method: MethodRef, operands: &'e [Expr], span: Span) -> Result<Expr, &'e Expr> {
        let (value, own) = self.exact_operand(&operands[0])?;
        let ((low, least), (high, greatest)) = (self.limit(&operands[1])?, self.limit(&operands[2])?);
        if least.low > greatest.high {
            return Ok(self.report(span, NumberProblem::EmptyRange).after(vec![value, low, high]));
        }
        let range = own.limited(&least, &greatest);
        Ok(at_its_scale(Expr::call(method, vec![value, low, high], Type::number(&range), span), &range))
    }

    /// The zeros at the end of a literal add no decimals to the result.
    fn limit<'e>(&mut self, operand: &'e Expr) -> Result<(Expr, NumberRange), &'e Expr> {
        let shortest = self.literal_value(operand).map(|written| literal(&written.normalized(), operand.span));
        self.exact_operand(shortest.as_ref().unwrap_or(operand)).map_err(|_| operand)
    }

    /// One that has an error already is left as it is.
    fn exact_operand<'e>(&mut self, operand: &'e Expr) -> Result<(Expr, NumberRange), &'e Expr> {
        let erroneous = self.types.is_error(&operand.ty).then(|| (operand.clone(), NumberRange::unbounded(None)));
        erroneous.or_else(|| self.as_exact(operand)).ok_or(operand)
    }

    fn sum(&mut self, method: MethodRef, numbers: &Expr, span: Span) -> Option<Expr> {
        let element = self.types.element_type(&numbers.ty)?;
        self.check_closures_that_bound(&element);
        let element = self.types.is_likely_number(&element).then(|| self.resolve_type(&element))?;
        let range = self.types.number_range(&element)?.sum();
        Some(at_its_scale(Expr::call(method, vec![numbers.clone()], Type::number(&range), span), &range))
    }
}

/// For a call whose result may have fewer decimals than its type.
fn at_its_scale(call: Expr, range: &NumberRange) -> Expr {
    match range.decimals {
        Some(decimals) => with_scale(call, decimals, Type::number(range)),
        None => call,
    }
}

fn named_mode(mode: &Expr) -> Option<RoundingMode> {
    let Kind::Apply(Operation::GetField(field), _) = mode.kind else { return None };
    Some(match (field.owner == "java/math/RoundingMode").then_some(field.name.as_str())? {
        "UP" => RoundingMode::Up,
        "DOWN" => RoundingMode::Down,
        "CEILING" => RoundingMode::Ceiling,
        "FLOOR" => RoundingMode::Floor,
        "HALF_UP" => RoundingMode::HalfUp,
        "HALF_DOWN" => RoundingMode::HalfDown,
        "HALF_EVEN" => RoundingMode::HalfEven,
        _ => return None,
    })
}
