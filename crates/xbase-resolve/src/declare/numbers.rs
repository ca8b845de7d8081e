//! The written types of exact numbers.

use xbase_common::Name;
use xbase_syntax::tree::NumberType;

use crate::problems::NumberProblem;
use crate::types::{Bound, MOST_DIGITS, NumberRange};

pub(super) fn written_range(written: &NumberType) -> Result<NumberRange, NumberProblem> {
    let bound = |text: Name| Bound::parse(&text).ok_or(NumberProblem::BadBound { text, limit: MOST_DIGITS });
    let (low, high) = match written.range {
        Some((low, high)) => (bound(low)?, bound(high)?),
        None => (Bound::NegativeInfinity, Bound::Infinity),
    };
    let decimals = match written.decimals {
        None => Some(low.decimals().max(high.decimals())),
        Some(text) if text == "inf" => None,
        Some(text) => {
            let count = text.parse().ok().filter(|&count| count <= MOST_DIGITS);
            Some(count.ok_or(NumberProblem::BadDecimals { text, limit: MOST_DIGITS })?)
        }
    };
    NumberRange::between(&low, &high, decimals).ok_or(NumberProblem::EmptyRange)
}
