//! Interval arithmetic: the range of a result, from those of its operands.

use std::num::NonZero;

use bigdecimal::{BigDecimal, RoundingMode};

use super::{Bound, NumberRange};

/// The significant digits of a quotient at run time.
const QUOTIENT_DIGITS: NonZero<u64> = NonZero::new(34).unwrap();

impl Bound {
    fn negated(&self) -> Bound {
        match self {
            Bound::NegativeInfinity => Bound::Infinity,
            Bound::Finite(value) => Bound::Finite(-value),
            Bound::Infinity => Bound::NegativeInfinity,
        }
    }

    /// Both are lower bounds or both are upper bounds, so opposite infinities never meet.
    fn plus(&self, other: &Bound) -> Bound {
        match (self, other) {
            (Bound::Finite(left), Bound::Finite(right)) => Bound::Finite(left + right),
            (Bound::Finite(_), infinite) | (infinite, _) => infinite.clone(),
        }
    }

    /// No value is infinite, so zero times anything is zero.
    fn times(&self, other: &Bound) -> Bound {
        let zero = Bound::zero();
        match (self, other) {
            (Bound::Finite(left), Bound::Finite(right)) => Bound::Finite(left * right),
            _ if *self == zero || *other == zero => zero,
            _ if (*self > zero) == (*other > zero) => Bound::Infinity,
            _ => Bound::NegativeInfinity,
        }
    }

    /// The divisor is not negative. A zero stands for the numbers just above it.
    fn over(&self, divisor: &Bound, mode: RoundingMode) -> Bound {
        match (self, divisor) {
            (_, Bound::Infinity) => Bound::zero(),
            (Bound::Finite(left), Bound::Finite(right)) if *divisor != Bound::zero() => {
                Bound::Finite((left / right).with_precision_round(QUOTIENT_DIGITS, mode))
            }
            _ => self.times(&Bound::Infinity),
        }
    }
}

/// The decimals that hold the values of all, without rounding.
pub(crate) fn common_decimals<'r>(ranges: impl IntoIterator<Item = &'r NumberRange>) -> Option<u32> {
    ranges.into_iter().try_fold(0, |most, range| Some(range.decimals?.max(most)))
}

impl NumberRange {
    pub(crate) fn negated(&self) -> NumberRange {
        NumberRange::new(self.high.negated(), self.low.negated(), self.decimals)
    }

    pub(crate) fn plus(&self, other: &NumberRange) -> NumberRange {
        NumberRange::new(self.low.plus(&other.low), self.high.plus(&other.high), common_decimals([self, other]))
    }

    pub(crate) fn times(&self, other: &NumberRange) -> NumberRange {
        let (a, b, c, d) = (&self.low, &self.high, &other.low, &other.high);
        let mut corners = [a.times(c), a.times(d), b.times(c), b.times(d)];
        corners.sort();
        let [low, _, _, high] = corners;
        NumberRange::new(low, high, self.decimals.zip(other.decimals).map(|(left, right)| left + right))
    }

    /// A division by zero throws, so only the divisors on either side of it count.
    pub(crate) fn over(&self, divisor: &NumberRange) -> NumberRange {
        let sides = [self.over_positive(divisor), self.negated().over_positive(&divisor.negated())];
        sides.into_iter().flatten().reduce(|one, other| one.join(&other)).unwrap_or(NumberRange::unbounded(None))
    }

    fn over_positive(&self, divisor: &NumberRange) -> Option<NumberRange> {
        let zero = Bound::zero();
        let step = divisor.decimals.map_or(Bound::zero(), |it| Bound::Finite(BigDecimal::new(1.into(), it.into())));
        let (least, greatest) = ((&divisor.low).max(&step), &divisor.high);
        (*greatest > zero).then(|| {
            let low = self.low.over(if self.low >= zero { greatest } else { least }, RoundingMode::Floor);
            let high = self.high.over(if self.high >= zero { least } else { greatest }, RoundingMode::Ceiling);
            NumberRange::new(low, high, None)
        })
    }

    /// Where the mode is not known, the result holds for every one.
    pub(crate) fn rounded(&self, decimals: u32, mode: Option<RoundingMode>) -> NumberRange {
        let low = self.low.rounded(decimals, mode.unwrap_or(RoundingMode::Floor));
        NumberRange::new(low, self.high.rounded(decimals, mode.unwrap_or(RoundingMode::Ceiling)), Some(decimals))
    }

    pub(crate) fn limited(&self, least: &NumberRange, greatest: &NumberRange) -> NumberRange {
        let low = (&self.low).max(&least.low).min(&greatest.low).clone();
        let high = (&self.high).max(&least.high).min(&greatest.high).clone();
        NumberRange::new(low, high, common_decimals([self, least, greatest]))
    }

    /// Of any count of these, even none.
    pub(crate) fn sum(&self) -> NumberRange {
        self.times(&NumberRange::new(Bound::zero(), Bound::Infinity, Some(0)))
    }
}
