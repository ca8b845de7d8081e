//! What a value adds to a string.

use std::fmt::LowerExp;

use xbase_common::Primitive;

use super::Value;

impl Value {
    pub(super) fn to_code_units(&self) -> Vec<u16> {
        let text = match *self {
            Value::String(ref units) => return units.to_vec(),
            Value::Integer(Primitive::Char, unit) => return vec![unit as u16],
            Value::Integer(_, value) => value.to_string(),
            Value::Boolean(value) => value.to_string(),
            Value::Float(value) => floating_point(value),
            Value::Double(value) => floating_point(value),
        };
        text.encode_utf16().collect()
    }
}

/// As `Double.toString` since Java 19: the fewest digits that tell the number from its neighbours, but at least two.
fn floating_point(value: impl LowerExp) -> String {
    let shortest = format!("{value:e}");
    let scientific = if shortest.contains('.') { shortest } else { format!("{value:.1e}") };
    let Some((significand, exponent)) = scientific.split_once('e') else {
        return scientific.replace("inf", "Infinity");
    };
    let sign = if significand.starts_with('-') { "-" } else { "" };
    let digits = significand.replace(['-', '.'], "");
    let digits = digits.trim_end_matches('0');
    match exponent.parse::<isize>() {
        Ok(exponent @ -3..0) => format!("{sign}0.{}{digits}", "0".repeat(exponent.unsigned_abs() - 1)),
        Ok(exponent @ 0..7) => {
            let whole_digits = exponent.unsigned_abs() + 1;
            let padded = format!("{digits:0<width$}", width = whole_digits + 1);
            format!("{sign}{}.{}", &padded[..whole_digits], &padded[whole_digits..])
        }
        _ => format!("{significand}E{exponent}"),
    }
}
