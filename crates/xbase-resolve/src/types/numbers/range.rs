//! What is known of an exact number: its bounds and its decimals.

use std::fmt;

use bigdecimal::{BigDecimal, RoundingMode};
use xbase_common::Name;

/// How many digits a bound may have on either side of its point. Without a limit, each squaring would double them.
pub(crate) const MOST_DIGITS: u32 = 100;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Bound {
    NegativeInfinity,
    Finite(BigDecimal),
    Infinity,
}

/// The values from `low` to `high`, both included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NumberRange {
    pub(crate) low: Bound,
    pub(crate) high: Bound,
    /// The scale of every value. Where it is absent, each has its own.
    pub(crate) decimals: Option<u32>,
}

/// Reads a decimal that has at most [`MOST_DIGITS`] on either side of its point.
pub(crate) fn parse_decimal(text: &str) -> Option<BigDecimal> {
    let value: BigDecimal = (text.len() < 4 * MOST_DIGITS as usize).then(|| text.replace('_', "").parse().ok())??;
    let is_short = value.fractional_digit_count().unsigned_abs() <= MOST_DIGITS.into();
    (is_short && !is_too_large(&value)).then_some(value)
}

fn is_too_large(value: &BigDecimal) -> bool {
    value.digits() as i64 - value.fractional_digit_count() > MOST_DIGITS.into()
}

fn decimals_of(value: &BigDecimal) -> u32 {
    value.fractional_digit_count().try_into().unwrap_or(0)
}

impl Bound {
    pub(crate) fn zero() -> Bound {
        Bound::Finite(0.into())
    }

    pub(crate) fn parse(text: &str) -> Option<Bound> {
        match text {
            "-inf" => Some(Bound::NegativeInfinity),
            "inf" => Some(Bound::Infinity),
            _ => parse_decimal(text).map(Bound::Finite),
        }
    }

    pub(crate) fn finite(&self) -> Option<&BigDecimal> {
        if let Bound::Finite(value) = self { Some(value) } else { None }
    }

    /// As many as it is written with.
    pub(crate) fn decimals(&self) -> u32 {
        self.finite().map_or(0, decimals_of)
    }

    pub(crate) fn rounded(&self, decimals: u32, mode: RoundingMode) -> Bound {
        match self {
            Bound::Finite(value) if decimals_of(value) > decimals => {
                Bound::Finite(value.with_scale_round(decimals.into(), mode))
            }
            _ => self.clone(),
        }
    }
}

impl NumberRange {
    /// Widens what has too many digits.
    pub(crate) fn new(low: Bound, high: Bound, decimals: Option<u32>) -> NumberRange {
        let shortened = |bound: Bound, mode, infinity| match bound.rounded(MOST_DIGITS, mode) {
            Bound::Finite(value) if is_too_large(&value) => infinity,
            Bound::Finite(value) => Bound::Finite(value.normalized()),
            infinite => infinite,
        };
        NumberRange {
            low: shortened(low, RoundingMode::Floor, Bound::NegativeInfinity),
            high: shortened(high, RoundingMode::Ceiling, Bound::Infinity),
            decimals: decimals.filter(|&decimals| decimals <= MOST_DIGITS),
        }
    }

    pub(crate) fn unbounded(decimals: Option<u32>) -> NumberRange {
        NumberRange { low: Bound::NegativeInfinity, high: Bound::Infinity, decimals }
    }

    /// One value, with the decimals that it is written with.
    pub(crate) fn exactly(value: &BigDecimal) -> NumberRange {
        let bound = Bound::Finite(value.clone());
        NumberRange::new(bound.clone(), bound, Some(decimals_of(value)))
    }

    /// The values between the bounds that have no more decimals, if there are any.
    pub(crate) fn between(low: &Bound, high: &Bound, decimals: Option<u32>) -> Option<NumberRange> {
        let digits = decimals.unwrap_or(MOST_DIGITS);
        let (low, high) = (low.rounded(digits, RoundingMode::Ceiling), high.rounded(digits, RoundingMode::Floor));
        let has_values = low <= high && low != Bound::Infinity && high != Bound::NegativeInfinity;
        has_values.then(|| NumberRange::new(low, high, decimals))
    }

    /// The text of its refinement, such as `0 inf 2`. Class files keep it, so it never changes.
    pub(super) fn encode(&self) -> Name {
        Name::new(&format!("{} {} {}", self.low, self.high, self.decimals_text()))
    }

    /// A damaged class file promises nothing.
    pub(crate) fn decode(text: Name) -> NumberRange {
        let parse = || {
            let [low, high, decimals] = text.split(' ').collect::<Vec<_>>()[..] else { return None };
            let decimals = decimals.parse().ok().filter(|&decimals| decimals <= MOST_DIGITS);
            NumberRange::between(&Bound::parse(low)?, &Bound::parse(high)?, decimals)
        };
        parse().unwrap_or(NumberRange::unbounded(None))
    }

    fn decimals_text(&self) -> String {
        self.decimals.map_or("inf".into(), |decimals| decimals.to_string())
    }

    pub(crate) fn with_decimals(&self, decimals: Option<u32>) -> NumberRange {
        NumberRange { decimals, ..self.clone() }
    }

    pub(crate) fn has_bounds_within(&self, other: &NumberRange) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub(crate) fn has_decimals_within(&self, other: &NumberRange) -> bool {
        other.decimals.is_none_or(|most| self.decimals.is_some_and(|own| own <= most))
    }

    /// Whether its values are the other's as they are, without a change of scale.
    pub(crate) fn is_subtype_of(&self, other: &NumberRange) -> bool {
        self.has_bounds_within(other) && (other.decimals.is_none() || other.decimals == self.decimals)
    }

    /// The narrowest of which both are subtypes.
    pub(crate) fn join(&self, other: &NumberRange) -> NumberRange {
        NumberRange {
            low: (&self.low).min(&other.low).clone(),
            high: (&self.high).max(&other.high).clone(),
            decimals: self.decimals.filter(|_| self.decimals == other.decimals),
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Bound::NegativeInfinity => f.write_str("-inf"),
            Bound::Finite(value) => f.write_str(&value.to_plain_string()),
            Bound::Infinity => f.write_str("inf"),
        }
    }
}

/// As it is written in a source.
impl fmt::Display for NumberRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "number[{}|{}]{{{}}}", self.low, self.high, self.decimals_text())
    }
}
