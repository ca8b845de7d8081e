//! Random types of exact numbers, random expressions over them, and their exact values.

use std::num::NonZero;

use bigdecimal::{BigDecimal, RoundingMode, Zero};
use fastrand::Rng;

pub(super) const PARAMETERS: [&str; 3] = ["a", "b", "c"];

const MODES: [(&str, RoundingMode); 7] = [
    ("UP", RoundingMode::Up),
    ("DOWN", RoundingMode::Down),
    ("CEILING", RoundingMode::Ceiling),
    ("FLOOR", RoundingMode::Floor),
    ("HALF_UP", RoundingMode::HalfUp),
    ("HALF_DOWN", RoundingMode::HalfDown),
    ("HALF_EVEN", RoundingMode::HalfEven),
];

/// Its bounds count in units of its last decimal.
pub(super) struct ParameterType {
    low: Option<i64>,
    high: Option<i64>,
    decimals: i64,
}

fn units(random: &mut Rng) -> i64 {
    let most = [0, 3, 20, 1_000, 1_000_000][random.usize(..5)];
    random.i64(-most..=most)
}

impl ParameterType {
    pub(super) fn random(random: &mut Rng) -> ParameterType {
        let (one, other) = (units(random), units(random));
        let [low, high] = [one.min(other), one.max(other)].map(|bound| (random.u8(..8) > 0).then_some(bound));
        ParameterType { low, high, decimals: random.i64(0..4) }
    }

    fn decimal(&self, units: i64) -> BigDecimal {
        BigDecimal::new(units.into(), self.decimals)
    }

    pub(super) fn text(&self) -> String {
        let bound = |units: Option<i64>, none: &str| units.map_or(none.into(), |it| self.decimal(it).to_plain_string());
        format!("number[{}|{}]{{{}}}", bound(self.low, "-inf"), bound(self.high, "inf"), self.decimals)
    }

    /// Mostly one where a range is at risk: a bound, or next to zero.
    pub(super) fn value(&self, random: &mut Rng) -> BigDecimal {
        let (low, high) = (self.low.unwrap_or(-1 << 60), self.high.unwrap_or(1 << 60));
        let choices = [low, high, low, high, random.i64(-1..=1).clamp(low, high), random.i64(low..=high)];
        self.decimal(choices[random.usize(..choices.len())])
    }
}

pub(super) enum Expression {
    Parameter(usize),
    Literal(BigDecimal),
    Negation(Box<Expression>),
    Operation(char, Box<[Expression; 2]>),
    /// `if (0 < 1) 2 else 3`
    Choice(Box<[Expression; 4]>),
    /// With an index into [`MODES`], unless it is the default.
    Rounded(Box<Expression>, i64, Option<usize>),
    Limited(Box<[Expression; 3]>),
}

impl Expression {
    /// It is never a literal, so no operation is one of `int`s or `double`s.
    pub(super) fn random(random: &mut Rng, depth: u32) -> Expression {
        let Some(depth) = depth.checked_sub(1) else { return Expression::Parameter(random.usize(..PARAMETERS.len())) };
        match random.u8(..12) {
            0 => Expression::random(random, depth),
            1 => Expression::Negation(Expression::random(random, depth).into()),
            2 => {
                let ([left, right], [then, otherwise]) = (pair(random, 0), pair(random, depth));
                Expression::Choice([left, right, then, otherwise].into())
            }
            3 | 4 => {
                let mode = random.bool().then(|| random.usize(..MODES.len()));
                Expression::Rounded(Expression::random(random, depth).into(), random.i64(0..4), mode)
            }
            5 => {
                // The limits must be in order: two literals are sorted, and a parameter serves as both.
                let (one, other) = (literal(random), literal(random));
                let limits = [(&one).min(&other), (&one).max(&other)].map(|it| Expression::Literal(it.clone()));
                let varying = [0, 0].map(|_| random.usize(..PARAMETERS.len()));
                let [low, high] = if varying[0] == varying[1] { varying.map(Expression::Parameter) } else { limits };
                Expression::Limited([Expression::random(random, depth), low, high].into())
            }
            _ => Expression::Operation(['+', '-', '*', '/'][random.usize(..4)], pair(random, depth).into()),
        }
    }

    pub(super) fn text(&self) -> String {
        match self {
            Expression::Parameter(index) => PARAMETERS[*index].into(),
            Expression::Literal(value) => format!("({})", value.to_plain_string()),
            Expression::Negation(operand) => format!("(-{})", operand.text()),
            Expression::Operation(symbol, operands) => {
                format!("({} {symbol} {})", operands[0].text(), operands[1].text())
            }
            Expression::Choice(parts) => {
                let [left, right, then, otherwise] = parts.each_ref().map(Expression::text);
                format!("(if ({left} < {right}) {then} else {otherwise})")
            }
            Expression::Rounded(value, decimals, None) => format!("{}.rounded({decimals})", value.text()),
            Expression::Rounded(value, decimals, Some(mode)) => {
                format!("{}.rounded({decimals}, java.math.RoundingMode.{})", value.text(), MODES[*mode].0)
            }
            Expression::Limited(parts) => {
                let [value, low, high] = parts.each_ref().map(Expression::text);
                format!("{value}.limited({low}, {high})")
            }
        }
    }

    /// Absent after a division by zero.
    pub(super) fn value(&self, arguments: &[BigDecimal]) -> Option<BigDecimal> {
        let of = |part: &Expression| part.value(arguments);
        Some(match self {
            Expression::Parameter(index) => arguments[*index].clone(),
            Expression::Literal(value) => value.clone(),
            Expression::Negation(operand) => -of(operand)?,
            Expression::Operation(symbol, operands) => match (symbol, of(&operands[0])?, of(&operands[1])?) {
                ('+', left, right) => left + right,
                ('-', left, right) => left - right,
                ('*', left, right) => left * right,
                (_, _, right) if right.is_zero() => return None,
                (_, left, right) => (left / right).with_precision_round(NonZero::new(34)?, RoundingMode::HalfEven),
            },
            Expression::Choice(parts) => of(&parts[if of(&parts[0])? < of(&parts[1])? { 2 } else { 3 }])?,
            Expression::Rounded(value, decimals, mode) => {
                of(value)?.with_scale_round(*decimals, mode.map_or(RoundingMode::HalfUp, |mode| MODES[mode].1))
            }
            Expression::Limited(parts) => of(&parts[0])?.clamp(of(&parts[1])?, of(&parts[2])?),
        })
    }
}

fn literal(random: &mut Rng) -> BigDecimal {
    BigDecimal::new(units(random).into(), random.i64(0..3))
}

/// At most one of them is a literal.
fn pair(random: &mut Rng, depth: u32) -> [Expression; 2] {
    let other =
        if random.u8(..4) == 0 { Expression::Literal(literal(random)) } else { Expression::random(random, depth) };
    let mut pair = [Expression::random(random, depth), other];
    random.shuffle(&mut pair);
    pair
}
