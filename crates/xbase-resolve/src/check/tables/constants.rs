//! The constants of cells, read as values of their subject's type, and written back.

use bigdecimal::num_bigint::BigInt;
use bigdecimal::{BigDecimal, ToPrimitive};
use xbase_common::{Constant, Primitive};
use xbase_syntax::tree::{self, ExprKind, Literal, UnaryOperator};
use xbase_typed::Operation;

use super::subjects::Sort;
use crate::check::tree::{Expr, Kind};
use crate::check::{Checker, constant_text, syntax};
use crate::problems::TableProblem;
use crate::types::Type;
use crate::types::tables::Value;

/// Enough for any `double`. Without a limit, rounding `1e999999999bd` would fill the memory.
const GREATEST_EXPONENT: u64 = 400;

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_table_constant(&mut self, written: &'p tree::Expr, sort: &Sort) -> Option<Value> {
        if let (Sort::Enum(class, constants), Some(name)) = (sort, syntax::plain_name(written))
            && let Some(field) = self.bare_enum_constant(*class, name)
        {
            return constants.iter().position(|&it| it == field.name).map(|ordinal| Value::from(ordinal as i64));
        }
        let checked = self.check_value(written);
        let value = self.value_of(written, &checked, sort);
        if value.is_none() && checked.ty != Type::Error {
            let ty = self.types.show(&sort.ty());
            self.report(written.span, TableProblem::NotConstant { ty });
        }
        value
    }

    fn value_of(&self, written: &tree::Expr, checked: &Expr, sort: &Sort) -> Option<Value> {
        let constant = self.constant(checked).or_else(|| constant_text(checked).map(Constant::String));
        match (sort, constant) {
            (Sort::Enum(class, constants), _) => {
                let Kind::Apply(Operation::GetField(field), _) = &checked.kind else { return None };
                let ordinal = constants.iter().position(|&it| it == field.name).filter(|_| field.owner == *class)?;
                Some(Value::from(ordinal as i64))
            }
            (Sort::String, Some(Constant::String(text))) => Some(Value::Text(text.0.to_vec())),
            (Sort::String, _) => None,
            (Sort::Primitive(Primitive::Char), Some(Constant::String(text))) => {
                (text.0.len() == 1).then(|| Value::from(i64::from(text.0[0])))
            }
            _ if matches!(sort, Sort::Primitive(Primitive::Boolean)) != (checked.ty == Type::BOOLEAN) => None,
            (_, constant) => {
                let number = match constant {
                    Some(constant) => self.number_of(checked, constant)?,
                    None => big_literal(written)?,
                };
                rounded_to(sort, number).map(Value::Number)
            }
        }
    }

    /// A literal such as `0.1` means what it says, and not the nearest `double`.
    fn number_of(&self, checked: &Expr, constant: Constant) -> Option<BigDecimal> {
        let shortest = match constant {
            Constant::Int(number) => return Some(number.into()),
            Constant::Long(number) => return Some(number.into()),
            Constant::Float(number) => format!("{number:?}"),
            Constant::Double(number) => format!("{number:?}"),
            Constant::String(_) => return None,
        };
        let written = self.number_literal(checked).map(|text| text.replace('_', ""));
        parse_number(written.unwrap_or(shortest).trim_end_matches(['d', 'D', 'f', 'F']))
    }
}

pub(super) fn parse_number(text: &str) -> Option<BigDecimal> {
    let number: BigDecimal = text.parse().ok()?;
    (number.fractional_digit_count().unsigned_abs() <= GREATEST_EXPONENT).then_some(number)
}

fn big_literal(written: &tree::Expr) -> Option<BigDecimal> {
    match &syntax::without_parentheses(written).kind {
        ExprKind::Unary { operator: UnaryOperator::Minus, operand } => big_literal(operand).map(|number| -number),
        ExprKind::Literal(Literal::BigDecimal(text)) => parse_number(text),
        ExprKind::Literal(Literal::BigInteger { digits, radix, exponent }) => {
            parse_number(&format!("{}e{exponent}", BigInt::parse_bytes(digits.as_bytes(), *radix)?))
        }
        _ => None,
    }
}

/// Constants that are the same `float` or `double` must be the same to the analysis.
fn rounded_to(sort: &Sort, number: BigDecimal) -> Option<BigDecimal> {
    match sort {
        Sort::Primitive(Primitive::Float) => parse_number(&format!("{:?}", nearest::<f32>(&number))),
        Sort::Primitive(Primitive::Double) => parse_number(&format!("{:?}", nearest::<f64>(&number))),
        _ => Some(number),
    }
}

pub(super) fn nearest<Float: std::str::FromStr + Default>(number: &BigDecimal) -> Float {
    number.to_scientific_notation().parse().unwrap_or_default()
}

/// As a cell would have it.
pub(super) fn spell(value: &Value, sort: &Sort) -> String {
    let number = match value {
        Value::Text(text) => return quoted(text),
        Value::Number(number) => number,
    };
    let small = number.to_usize().unwrap_or_default();
    let suffix = match sort {
        Sort::Enum(_, constants) => return constants[small].to_string(),
        Sort::Primitive(Primitive::Boolean) => return (small == 1).to_string(),
        Sort::Primitive(Primitive::Char) => return quoted(&[small as u16]),
        Sort::Primitive(Primitive::Float | Primitive::Double) => return format!("{:?}", nearest::<f64>(number)),
        _ if number.to_i32().is_some() => "",
        Sort::Primitive(_) => "L",
        Sort::BigInteger => "bi",
        _ => "bd",
    };
    format!("{}{suffix}", number.to_plain_string())
}

fn quoted(text: &[u16]) -> String {
    let spell_unit = |&unit: &u16| match char::from_u32(unit.into()) {
        Some(special @ ('\'' | '\\')) => format!("\\{special}"),
        Some(plain) if matches!(plain, ' '..='~') || plain.is_alphanumeric() => plain.to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    format!("'{}'", text.iter().map(spell_unit).collect::<String>())
}
