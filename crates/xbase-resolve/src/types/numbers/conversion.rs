//! Which values become exact numbers by themselves: those that fit, whatever their type.

use bigdecimal::BigDecimal;
use xbase_common::{Constant, Primitive, Refinement, name};

use super::{Bound, NumberRange, parse_decimal};
use crate::types::{Conversion, Type, Types};

impl Types<'_, '_> {
    /// The range that a place asks for, if it takes exact numbers.
    pub(crate) fn expected_number(&self, place: &Type) -> Option<NumberRange> {
        match self.shallow(place) {
            &Type::Refined(Refinement::Number(text), _) => Some(NumberRange::decode(text)),
            Type::Refined(Refinement::Optional | Refinement::Supertag(_), base) => self.expected_number(base),
            &Type::Variable(index) => {
                let mut uses = self.variable(index).upper.iter().filter(|bound| !bound.declared);
                uses.find_map(|bound| self.expected_number(&bound.ty))
            }
            capture @ Type::Capture(_) => self.expected_number(&self.lower_bound(capture)?),
            _ => None,
        }
    }

    /// The same, where an open variable then stands for all of that range, and not just for its first value.
    pub(crate) fn settle_expected_number(&mut self, place: &Type) -> Option<NumberRange> {
        let range = self.expected_number(place)?;
        self.commit_if_ok(|types| types.is_subtype(&Type::number(&range), place));
        Some(range)
    }

    /// Whether it is a class such as `List<Money>` or `Pair<String, ? extends Money>`.
    pub(crate) fn has_number_argument(&self, place: &Type) -> bool {
        let Type::Class(class) = self.shallow(place) else { return false };
        class.arguments().iter().any(|argument| match argument {
            Type::Extends(bound) => self.expected_number(bound).is_some(),
            exact => self.expected_number(exact).is_some(),
        })
    }

    /// The range of an exact number, an integer or a `BigDecimal`. Any of them may be optional.
    pub(crate) fn exact_range(&self, ty: &Type, constant: Option<&Constant>) -> Option<NumberRange> {
        let ty = self.under_optional(ty);
        let integers =
            |low: i64, high: i64| NumberRange::new(Bound::Finite(low.into()), Bound::Finite(high.into()), Some(0));
        Some(match (self.unboxed(ty), constant) {
            (Some(Primitive::Boolean | Primitive::Char | Primitive::Float | Primitive::Double), _) => return None,
            (Some(_), Some(&Constant::Int(value))) => NumberRange::exactly(&value.into()),
            (Some(_), Some(&Constant::Long(value))) => NumberRange::exactly(&value.into()),
            (Some(Primitive::Byte), _) => integers(i8::MIN.into(), i8::MAX.into()),
            (Some(Primitive::Short), _) => integers(i16::MIN.into(), i16::MAX.into()),
            (Some(Primitive::Int), _) => integers(i32::MIN.into(), i32::MAX.into()),
            (Some(Primitive::Long), _) => integers(i64::MIN, i64::MAX),
            (None, _) if self.is_instance(ty, name!("java/math/BigInteger")) => NumberRange::unbounded(Some(0)),
            (None, _) if self.is_instance(ty, name!("java/math/BigDecimal")) => {
                self.number_range(ty).unwrap_or(NumberRange::unbounded(None))
            }
            (None, _) => return None,
        })
    }

    /// A fractional constant is taken for a literal. The checker reads its digits once the conversion is chosen.
    pub(in crate::types) fn convert_to_number(
        &mut self,
        from: &Type,
        constant: Option<&Constant>,
        to: &Type,
    ) -> Option<Conversion> {
        let expected = self.expected_number(to)?;
        let fits = |types: &mut Self| {
            let from = types.solve_if_bounded_below(from);
            let literal = constant.and_then(fraction).map(|value| NumberRange::exactly(&value.normalized()));
            literal.or_else(|| types.exact_range(&from, constant)).is_some_and(|range| {
                let rescaled = types.with_range(&from, &range.with_decimals(expected.decimals));
                range.has_decimals_within(&expected) && types.is_subtype(&rescaled, to)
            })
        };
        self.commit_if_ok(fits).then_some(Conversion::Number)
    }
}

fn fraction(constant: &Constant) -> Option<BigDecimal> {
    match constant {
        Constant::Float(value) => parse_decimal(&value.to_string()),
        Constant::Double(value) => parse_decimal(&value.to_string()),
        _ => None,
    }
}
