//! Values that are known at compile time, computed exactly as the JVM would.

use xbase_common::{Constant, JavaString, Primitive};
use xbase_typed::{Arithmetic, Comparison, Operation};

use super::Checker;
use super::tree::{Expr, Kind};
use crate::types::Type;

impl Checker<'_, '_> {
    /// Operators fold as they are checked, so a constant is a literal by now, or a `val` that holds one.
    pub(crate) fn constant(&self, expr: &Expr) -> Option<Constant> {
        match &expr.kind {
            Kind::Constant(constant) => Some(constant.clone()),
            Kind::Read(local) => self.local(*local).constant.clone(),
            _ => None,
        }
    }

    pub(super) fn constant_truth(&self, condition: &Expr) -> Option<bool> {
        self.constant(condition).map(|constant| constant != Constant::Int(0))
    }
}

/// A concatenation of constants. How the JVM prints a fraction is not known here.
pub(crate) fn constant_text(value: &Expr) -> Option<JavaString> {
    utf16_of(value).map(|text| JavaString(text.into()))
}

fn utf16_of(value: &Expr) -> Option<Vec<u16>> {
    let text = match (&value.kind, &value.ty) {
        (Kind::Apply(Operation::Concatenate, parts), _) => {
            return parts.iter().map(utf16_of).collect::<Option<Vec<_>>>().map(|parts| parts.concat());
        }
        (Kind::Constant(Constant::String(text)), _) => return Some(text.0.to_vec()),
        (&Kind::Constant(Constant::Int(letter)), Type::Primitive(Primitive::Char)) => return Some(vec![letter as u16]),
        (Kind::Constant(Constant::Int(truth)), Type::Primitive(Primitive::Boolean)) => (*truth != 0).to_string(),
        (Kind::Constant(Constant::Int(number)), _) => number.to_string(),
        (Kind::Constant(Constant::Long(number)), _) => number.to_string(),
        _ => return None,
    };
    Some(text.encode_utf16().collect())
}

pub(crate) fn zero(primitive: Primitive) -> Constant {
    convert(&Constant::Int(0), primitive)
}

pub(super) fn convert(constant: &Constant, to: Primitive) -> Constant {
    let (int, long, float, double) = match *constant {
        Constant::Int(value) => (value, value.into(), value as f32, value.into()),
        Constant::Long(value) => (value as i32, value, value as f32, value as f64),
        Constant::Float(value) => (value as i32, value as i64, value, value.into()),
        Constant::Double(value) => (value as i32, value as i64, value as f32, value),
        Constant::String(_) => return constant.clone(),
    };
    match to {
        Primitive::Boolean | Primitive::Int => Constant::Int(int),
        Primitive::Byte => Constant::Int((int as i8).into()),
        Primitive::Short => Constant::Int((int as i16).into()),
        Primitive::Char => Constant::Int((int as u16).into()),
        Primitive::Long => Constant::Long(long),
        Primitive::Float => Constant::Float(float),
        Primitive::Double => Constant::Double(double),
    }
}

/// Absent where the JVM would throw.
pub(super) fn calculate(operator: Arithmetic, left: &Constant, right: &Constant) -> Option<Constant> {
    macro_rules! integral {
        ($left:expr, $right:expr, $unsigned:ty) => {
            match operator {
                Arithmetic::Add => $left.wrapping_add($right),
                Arithmetic::Subtract => $left.wrapping_sub($right),
                Arithmetic::Multiply => $left.wrapping_mul($right),
                Arithmetic::Divide | Arithmetic::Remainder if $right == 0 => return None,
                Arithmetic::Divide => $left.wrapping_div($right),
                Arithmetic::Remainder => $left.wrapping_rem($right),
                Arithmetic::ShiftLeft => $left.wrapping_shl($right as u32),
                Arithmetic::ShiftRight => $left.wrapping_shr($right as u32),
                Arithmetic::UnsignedShiftRight => ($left as $unsigned).wrapping_shr($right as u32).cast_signed(),
                Arithmetic::And => $left & $right,
                Arithmetic::Or => $left | $right,
                Arithmetic::Xor => $left ^ $right,
            }
        };
    }
    macro_rules! fractional {
        ($left:expr, $right:expr) => {
            match operator {
                Arithmetic::Add => $left + $right,
                Arithmetic::Subtract => $left - $right,
                Arithmetic::Multiply => $left * $right,
                Arithmetic::Divide => $left / $right,
                Arithmetic::Remainder => $left % $right,
                _ => return None,
            }
        };
    }
    Some(match (left, right) {
        (&Constant::Int(left), &Constant::Int(right)) => Constant::Int(integral!(left, right, u32)),
        (&Constant::Long(left), &Constant::Long(right)) => Constant::Long(integral!(left, right, u64)),
        (&Constant::Long(left), &Constant::Int(distance)) => Constant::Long(integral!(left, i64::from(distance), u64)),
        (&Constant::Float(left), &Constant::Float(right)) => Constant::Float(fractional!(left, right)),
        (&Constant::Double(left), &Constant::Double(right)) => Constant::Double(fractional!(left, right)),
        _ => return None,
    })
}

pub(super) fn negate(constant: &Constant) -> Option<Constant> {
    Some(match *constant {
        Constant::Int(value) => Constant::Int(value.wrapping_neg()),
        Constant::Long(value) => Constant::Long(value.wrapping_neg()),
        Constant::Float(value) => Constant::Float(-value),
        Constant::Double(value) => Constant::Double(-value),
        Constant::String(_) => return None,
    })
}

pub(super) fn compare(comparison: Comparison, left: &Constant, right: &Constant) -> Option<bool> {
    let order = match (left, right) {
        (Constant::Int(left), Constant::Int(right)) => left.partial_cmp(right),
        (Constant::Long(left), Constant::Long(right)) => left.partial_cmp(right),
        (Constant::Float(left), Constant::Float(right)) => left.partial_cmp(right),
        (Constant::Double(left), Constant::Double(right)) => left.partial_cmp(right),
        _ => return None,
    };
    let Some(order) = order else { return Some(comparison == Comparison::NotEqual) };
    Some(match comparison {
        Comparison::Equal => order.is_eq(),
        Comparison::NotEqual => order.is_ne(),
        Comparison::Less => order.is_lt(),
        Comparison::LessOrEqual => order.is_le(),
        Comparison::Greater => order.is_gt(),
        Comparison::GreaterOrEqual => order.is_ge(),
    })
}
