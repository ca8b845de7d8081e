//! The values of a column, and the places between them.

use bigdecimal::{BigDecimal, RoundingMode};
use xbase_typed::Comparison;

/// A `char`, a boolean and an enum constant go by their numbers.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Number(BigDecimal),
    /// In UTF-16, by which Java orders strings.
    Text(Vec<u16>),
}

impl From<i64> for Value {
    fn from(number: i64) -> Value {
        Value::Number(number.into())
    }
}

/// A comparison with a constant, which stands on the right.
#[derive(Clone)]
pub(crate) struct Bound {
    pub(crate) comparison: Comparison,
    pub(crate) value: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    /// Numbers with so many decimals.
    Steps(i64),
    /// There is a number between any two.
    Dense,
    Text,
}

/// The place just before or just after a value. Only a dense order needs the latter, so each place has one form.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cut {
    pub(super) value: Value,
    pub(super) is_after: bool,
}

impl Order {
    pub(super) fn cut(self, value: &Value, is_after: bool) -> Cut {
        let next = match (self, value) {
            (Order::Steps(decimals), Value::Number(number)) if is_after => {
                Value::Number(number.with_scale_round(decimals, RoundingMode::Floor) + step(decimals))
            }
            (Order::Steps(decimals), Value::Number(number)) => {
                Value::Number(number.with_scale_round(decimals, RoundingMode::Ceiling))
            }
            (Order::Text, Value::Text(text)) if is_after => Value::Text([text, &[0][..]].concat()),
            _ => return Cut { value: value.clone(), is_after },
        };
        Cut { value: next, is_after: false }
    }

    /// The greatest value before a cut, if there is one.
    pub(super) fn last_before(self, cut: &Cut) -> Option<Value> {
        match (self, &cut.value) {
            (Order::Steps(decimals), Value::Number(number)) => Some(Value::Number(number - step(decimals))),
            (Order::Text, Value::Text(text)) => text.strip_suffix(&[0]).map(|text| Value::Text(text.to_vec())),
            _ => cut.is_after.then(|| cut.value.clone()),
        }
    }

    /// A value between two cuts. It lies at an edge if it can, since that is where tables go wrong.
    pub(super) fn example(self, from: Option<&Cut>, to: Option<&Cut>) -> Value {
        let fits = |value: &Value| to.is_none_or(|to| self.cut(value, false) < *to);
        match (from.map(|cut| (&cut.value, cut.is_after)), to) {
            (Some((Value::Text(text), _)), _) if text.last() == Some(&0) => {
                let readable = Value::Text([&text[..text.len() - 1], &[u16::from(b'x')]].concat());
                Some(readable).filter(fits).unwrap_or_else(|| Value::Text(text.clone()))
            }
            (None, _) if self == Order::Text => Value::Text(Vec::new()),
            (Some((Value::Number(low), true)), _) => {
                let whole = Value::Number(low.with_scale_round(0, RoundingMode::Floor) + 1);
                match to.map(|cut| &cut.value) {
                    Some(Value::Number(high)) if !fits(&whole) => Value::Number((low + high).half()),
                    _ => whole,
                }
            }
            (Some((first, _)), _) => first.clone(),
            (None, Some(to)) => match (self.last_before(to), &to.value) {
                (Some(last), _) => last,
                (None, Value::Number(high)) => Value::Number(high - 1),
                (None, text) => text.clone(),
            },
            (None, None) => Value::from(0),
        }
    }
}

fn step(decimals: i64) -> BigDecimal {
    BigDecimal::new(1.into(), decimals)
}
