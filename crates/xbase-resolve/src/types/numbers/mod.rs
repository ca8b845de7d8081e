//! Exact numbers: `BigDecimal`s within a range, whose scale is their type's count of decimals.

mod range;

use xbase_common::{Refinement, name};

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
}
