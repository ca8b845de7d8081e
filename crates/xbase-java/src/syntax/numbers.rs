//! The values of numeric literals.

use xbase_common::Primitive;

use crate::constants::Value;

pub(super) fn number(literal: &str) -> Option<Value> {
    let literal = literal.replace('_', "").to_ascii_lowercase();
    if let Some(digits) = literal.strip_prefix("0x") {
        return if digits.contains('p') { hexadecimal_float(digits) } else { integer(digits, 16) };
    }
    if let Some(digits) = literal.strip_prefix("0b") {
        integer(digits, 2)
    } else if let Some(digits) = literal.strip_suffix('f') {
        digits.parse().ok().map(Value::Float)
    } else if literal.contains(['.', 'e', 'd']) {
        literal.trim_end_matches('d').parse().ok().map(Value::Double)
    } else {
        integer(&literal, if literal.starts_with('0') { 8 } else { 10 })
    }
}

/// It wraps around, which also makes `-2147483648` right.
fn integer(digits: &str, radix: u32) -> Option<Value> {
    Some(match digits.strip_suffix('l') {
        Some(digits) => Value::Integer(Primitive::Long, u64::from_str_radix(digits, radix).ok()? as i64),
        None => Value::Integer(Primitive::Int, (u32::from_str_radix(digits, radix).ok()? as i32).into()),
    })
}

/// `1.8p-3f`, after the `0x`.
fn hexadecimal_float(literal: &str) -> Option<Value> {
    let (digits, exponent) = literal.trim_end_matches(['f', 'd']).split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut exponent = i64::from(exponent.parse::<i32>().ok()?) - 4 * fraction.len() as i64;
    let mut significand = 0;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if significand >> 60 == 0 {
            significand = significand << 4 | digit;
        } else {
            // Digits this far down matter only in that they break a tie.
            significand |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    Some(match literal.ends_with('f') {
        true => Value::Float(rounded(significand, exponent, f32::MANTISSA_DIGITS, f32::MIN_EXP) as f32),
        false => Value::Double(rounded(significand, exponent, f64::MANTISSA_DIGITS, f64::MIN_EXP)),
    })
}

/// `significand * 2^exponent`, rounded to even in a format with this precision and this least normal exponent.
fn rounded(significand: u64, exponent: i64, precision: u32, least_exponent: i32) -> f64 {
    let (length, precision) = (i64::from(u64::BITS - significand.leading_zeros()), i64::from(precision));
    let excess = (length - precision).max(i64::from(least_exponent) - precision - exponent).clamp(0, 100);
    let (significand, unit) = (u128::from(significand), 1 << excess);
    let (kept, dropped) = (significand / unit, significand % unit);
    let rounds_up = 2 * dropped > unit || 2 * dropped == unit && kept % 2 == 1;
    // In two steps, since the power alone may be out of range.
    let exponent = (exponent + excess).clamp(-2000, 2000);
    let power_of_two = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    (kept + u128::from(rounds_up)) as f64 * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
}
