//! Exact numbers: `BigDecimal`s within a range, whose scale is their type's count of decimals.

mod arithmetic;
mod conversion;
mod range;

use xbase_common::{Refinement, name};

pub(crate) use self::arithmetic::common_decimals;
pub(crate) use self::range::{Bound, MOST_DIGITS, NumberRange, parse_decimal};
use super::{Type, Types};

impl Type {
    pub(crate) fn number(range: &NumberRange) -> Type {
        Type::refined(Refinement::Number(range.encode()), Type::class(name!("java/math/BigDecimal")))
    }
}

impl Types<'_, '_> {
    /// The range of an exact number, or of a type below one.
    pub(crate) fn number_range(&self, ty: &Type) -> Option<NumberRange> {
        match self.shallow(ty) {
            &Type::Refined(Refinement::Number(text), _) => Some(NumberRange::decode(text)),
            Type::Intersection(all) => all.iter().find_map(|part| self.number_range(part)),
            other => self.number_range(&self.upper_bound(other)?),
        }
    }

    /// The same, where it may be optional.
    pub(crate) fn held_number(&self, ty: &Type) -> Option<NumberRange> {
        self.number_range(self.under_optional(ty))
    }

    /// Whether it holds exact numbers, or would once it is solved.
    pub(crate) fn is_likely_number(&self, ty: &Type) -> bool {
        !matches!(ty, Type::Primitive(_) | Type::Class(_))
            && self.likely_types(self.under_optional(ty)).iter().any(|likely| self.held_number(likely).is_some())
    }

    pub(crate) fn under_optional<'t>(&'t self, ty: &'t Type) -> &'t Type {
        match self.shallow(ty) {
            Type::Refined(Refinement::Optional, base) => self.shallow(base),
            other => other,
        }
    }

    /// The number of that range, which is optional if `ty` is.
    pub(crate) fn with_range(&self, ty: &Type, range: &NumberRange) -> Type {
        match self.shallow(ty) {
            Type::Refined(Refinement::Optional, _) => Type::refined(Refinement::Optional, Type::number(range)),
            _ => Type::number(range),
        }
    }

    /// What a variable needs, to which other numbers are assigned later. A tag stays.
    pub(crate) fn without_bounds(&self, ty: Type) -> Type {
        match *self.under_optional(&ty) {
            Type::Refined(Refinement::Number(text), _) => {
                self.with_range(&ty, &NumberRange::unbounded(NumberRange::decode(text).decimals))
            }
            _ => ty,
        }
    }

    /// A test shows the bounds of a value, but leaves its scale as it is.
    pub(super) fn narrow_number(&self, known: &Type, tested: &Type) -> Option<Type> {
        let tested = self.number_range(tested)?;
        let known = self.held_number(known).unwrap_or(NumberRange::unbounded(None));
        let (low, high) = ((&known.low).max(&tested.low), (&known.high).min(&tested.high));
        Some(Type::number(&NumberRange::between(low, high, known.decimals).unwrap_or(known.clone())))
    }
}
