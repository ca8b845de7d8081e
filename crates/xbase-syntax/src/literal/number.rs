use xbase_common::{Diagnostic, Span};

use crate::tree::Literal;
use crate::{MAX_BIG_INTEGER_EXPONENT, codes};

/// The value of a number token.
pub(crate) fn number(text: &str, span: Span) -> Result<Literal, Box<Diagnostic>> {
    if let Ok(value) = text.parse() {
        return Ok(Literal::Int(value));
    }
    let text = normalize(text);
    let value = match text.as_bytes() {
        [b'0', b'x', ..] => bit_pattern(&text[2..], 16),
        [b'0', b'b', b'0'..=b'9', ..] => bit_pattern(&text[2..], 2),
        _ => decimal(&text),
    };
    value.map_err(|fault| {
        Box::new(match fault {
            Fault::Malformed(help) => Diagnostic::new(codes::MALFORMED_NUMBER, span, "malformed number").help(help),
            Fault::OutOfRange { ty, help } => {
                let message = format!("this number is out of the range of `{ty}`");
                Diagnostic::new(codes::NUMBER_OUT_OF_RANGE, span, message).help(help)
            }
        })
    })
}

/// The value of a number that is only in range after a minus.
pub(crate) fn most_negative(text: &str) -> Option<Literal> {
    match normalize(text).trim_start_matches('0') {
        "2147483648" => Some(Literal::Int(i32::MIN)),
        "9223372036854775808l" => Some(Literal::Long(i64::MIN)),
        _ => None,
    }
}

enum Fault {
    Malformed(&'static str),
    OutOfRange { ty: &'static str, help: String },
}

fn out_of_range(ty: &'static str, help: impl Into<String>) -> Fault {
    Fault::OutOfRange { ty, help: help.into() }
}

fn normalize(text: &str) -> String {
    text.chars().filter(|&character| character != '_').map(|character| character.to_ascii_lowercase()).collect()
}

/// Hexadecimal and binary numbers may set the sign bit.
fn bit_pattern(text: &str, radix: u32) -> Result<Literal, Fault> {
    let (digits, suffix) = text.split_at(text.find(|digit: char| !digit.is_digit(radix)).unwrap_or(text.len()));
    match suffix {
        _ if digits.is_empty() || suffix.starts_with(|digit: char| digit.is_ascii_digit()) => {
            Err(Fault::Malformed("`0x` takes hexadecimal digits, and `0b` takes zeros and ones"))
        }
        "" => u32::from_str_radix(digits, radix)
            .map(|bits| Literal::Int(bits as i32))
            .map_err(|_| out_of_range("int", "add `#L` for a `long`, or `#BI` for a `BigInteger`")),
        "#l" => u64::from_str_radix(digits, radix)
            .map(|bits| Literal::Long(bits as i64))
            .map_err(|_| out_of_range("long", "use the suffix `#BI` for a `BigInteger`")),
        "#bi" => Ok(Literal::BigInteger { digits: digits.into(), radix, exponent: 0 }),
        _ => Err(Fault::Malformed("the suffixes of hexadecimal and binary numbers are `#L` and `#BI`")),
    }
}

fn decimal(text: &str) -> Result<Literal, Fault> {
    let (number, suffix) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let (mantissa, exponent) = number.split_once('e').unwrap_or((number, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all_digits = |part: &str| part.bytes().all(|digit| digit.is_ascii_digit());
    let well_formed = all_digits(whole) && all_digits(fraction) && all_digits(exponent.trim_start_matches(['+', '-']));
    let is_integer = whole == number;
    let is_zero = mantissa.trim_matches(['0', '.']).is_empty();
    // Too many digits for an `i64` are out of every range, and so is `i64::MAX`.
    let exponent = exponent.parse().unwrap_or(i64::MAX);
    let scale = (fraction.len() as i64).saturating_sub(exponent);
    match suffix {
        "" if is_integer && well_formed => (number.parse().map(Literal::Int))
            .map_err(|_| out_of_range("int", "add `L` for a `long`, or `bi` for a `BigInteger`")),
        "l" if is_integer && well_formed => (number.parse().map(Literal::Long))
            .map_err(|_| out_of_range("long", "use the suffix `bi` for a `BigInteger`")),
        "l" if well_formed => Err(Fault::Malformed("a `long` has neither a fraction nor an exponent")),
        "f" if well_formed => match number.parse::<f32>() {
            Ok(value) if value.is_finite() && (value == 0.0) == is_zero => Ok(Literal::Float(value)),
            _ => Err(out_of_range("float", "use the suffix `d` for a `double`, or `bd` for a `BigDecimal`")),
        },
        "" | "d" if well_formed => match number.parse::<f64>() {
            Ok(value) if value.is_finite() && (value == 0.0) == is_zero => Ok(Literal::Double(value)),
            _ => Err(out_of_range("double", "use the suffix `bd` for a `BigDecimal`")),
        },
        "bd" if well_formed => match (i32::try_from(exponent), i32::try_from(scale)) {
            (Ok(_), Ok(_)) => Ok(Literal::BigDecimal(number.into())),
            _ => Err(out_of_range("BigDecimal", "its exponent must fit an `int`")),
        },
        "bi" if well_formed => big_integer(format!("{whole}{fraction}"), scale),
        _ => Err(Fault::Malformed("the suffixes of numbers are `L`, `f`, `d`, `bi` and `bd`")),
    }
}

/// `digits`, divided by ten to the `scale`.
fn big_integer(mut digits: String, scale: i64) -> Result<Literal, Fault> {
    if scale < -i64::from(MAX_BIG_INTEGER_EXPONENT) {
        return Err(out_of_range(
            "BigInteger",
            format!("the exponent of a literal is at most {MAX_BIG_INTEGER_EXPONENT}"),
        ));
    }
    let fraction = digits.split_off(digits.len().saturating_sub(scale.max(0) as usize));
    if fraction.bytes().any(|digit| digit != b'0') {
        return Err(Fault::Malformed("a `BigInteger` is a whole number; use the suffix `bd` for a `BigDecimal`"));
    }
    let digits = if digits.is_empty() { "0".into() } else { digits.into() };
    Ok(Literal::BigInteger { digits, radix: 10, exponent: (-scale).max(0) as u32 })
}
