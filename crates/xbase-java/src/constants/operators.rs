use std::cmp::Ordering;

use xbase_common::Primitive;

use super::Value;

#[derive(Clone, Copy)]
pub(crate) enum UnaryOperator {
    Plus,
    Minus,
    Complement,
    Not,
}

/// `And` and `Or` are also `&&` and `||`, since a constant has no effects.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    UnsignedShiftRight,
    And,
    Or,
    Xor,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl UnaryOperator {
    pub(crate) fn apply(self, operand: &Value) -> Option<Value> {
        if let (Self::Not, Value::Boolean(value)) = (self, operand) {
            return Some(Value::Boolean(!value));
        }
        Some(match (self, operand.cast(promoted(operand, operand)?)?) {
            (Self::Plus, value) => value,
            (Self::Minus, Value::Integer(ty, value)) => Value::wrapping(ty, value.wrapping_neg()),
            (Self::Minus, Value::Float(value)) => Value::Float(-value),
            (Self::Minus, Value::Double(value)) => Value::Double(-value),
            (Self::Complement, Value::Integer(ty, value)) => Value::Integer(ty, !value),
            _ => return None,
        })
    }
}

impl BinaryOperator {
    pub(crate) fn apply(self, left: &Value, right: &Value) -> Option<Value> {
        match (left, right) {
            (Value::String(_), _) | (_, Value::String(_)) if self == Self::Add => {
                Value::string([left.to_code_units(), right.to_code_units()].concat())
            }
            (Value::String(left), Value::String(right)) => self.compare(left.partial_cmp(right)),
            (&Value::Boolean(left), &Value::Boolean(right)) => match self {
                Self::And => Some(Value::Boolean(left & right)),
                Self::Or => Some(Value::Boolean(left | right)),
                Self::Xor => Some(Value::Boolean(left ^ right)),
                _ => self.compare(left.partial_cmp(&right)),
            },
            // The language makes this a constant, but javac does not.
            (Value::Integer(Primitive::Long, _), Value::Integer(Primitive::Long, _))
                if self == Self::UnsignedShiftRight =>
            {
                None
            }
            _ => {
                let is_shift = matches!(self, Self::ShiftLeft | Self::ShiftRight | Self::UnsignedShiftRight);
                let ty = promoted(left, if is_shift { left } else { right })?;
                match (left.cast(ty)?, right.cast(ty)?) {
                    (Value::Integer(_, left), Value::Integer(_, right)) => self.on_integers(ty, left, right),
                    (Value::Float(left), Value::Float(right)) => self.on_floats(ty, left.into(), right.into()),
                    (Value::Double(left), Value::Double(right)) => self.on_floats(ty, left, right),
                    _ => None,
                }
            }
        }
    }

    fn on_integers(self, ty: Primitive, left: i64, right: i64) -> Option<Value> {
        let (distance, unsigned) = match ty {
            Primitive::Long => (right & 63, left as u64),
            _ => (right & 31, u64::from(left as u32)),
        };
        let result = match self {
            Self::Divide | Self::Remainder if right == 0 => return None,
            Self::Add => left.wrapping_add(right),
            Self::Subtract => left.wrapping_sub(right),
            Self::Multiply => left.wrapping_mul(right),
            Self::Divide => left.wrapping_div(right),
            Self::Remainder => left.wrapping_rem(right),
            Self::ShiftLeft => left << distance,
            Self::ShiftRight => left >> distance,
            Self::UnsignedShiftRight => (unsigned >> distance) as i64,
            Self::And => left & right,
            Self::Or => left | right,
            Self::Xor => left ^ right,
            _ => return self.compare(left.partial_cmp(&right)),
        };
        Some(Value::wrapping(ty, result))
    }

    /// A `double` has enough digits that rounding its result to a `float` gives what `float` arithmetic would.
    fn on_floats(self, ty: Primitive, left: f64, right: f64) -> Option<Value> {
        let result = match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
            Self::Remainder => left % right,
            _ => return self.compare(left.partial_cmp(&right)),
        };
        // Processors differ in the sign of the NaN that they give.
        Value::Double(if result.is_nan() { f64::NAN } else { result }).cast(ty)
    }

    fn compare(self, order: Option<Ordering>) -> Option<Value> {
        Some(Value::Boolean(match self {
            Self::Equal => order.is_some_and(Ordering::is_eq),
            Self::NotEqual => order.is_none_or(Ordering::is_ne),
            Self::Less => order.is_some_and(Ordering::is_lt),
            Self::LessOrEqual => order.is_some_and(Ordering::is_le),
            Self::Greater => order.is_some_and(Ordering::is_gt),
            Self::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
            _ => return None,
        }))
    }
}

impl Value {
    /// `self ? then : otherwise`, with the type that JLS 15.25 gives it.
    pub(crate) fn choose(&self, then: &Value, otherwise: &Value) -> Option<Value> {
        let Value::Boolean(condition) = *self else { return None };
        let chosen = if condition { then } else { otherwise };
        if then.primitive() == otherwise.primitive() {
            return Some(chosen.clone());
        }
        let types = [then.primitive()?, otherwise.primitive()?];
        let holds_both = |&ty: &Primitive| types.contains(&ty) && then.fits(ty) && otherwise.fits(ty);
        let narrow = [Primitive::Byte, Primitive::Short, Primitive::Char].into_iter().find(holds_both);
        chosen.cast(narrow.or_else(|| promoted(then, otherwise))?)
    }

    fn fits(&self, narrow: Primitive) -> bool {
        match (self, self.cast(narrow)) {
            (Value::Integer(Primitive::Int, value), Some(Value::Integer(_, narrowed))) => *value == narrowed,
            (Value::Integer(Primitive::Byte, _), _) if narrow == Primitive::Short => true,
            _ => self.primitive() == Some(narrow),
        }
    }
}

/// JLS 5.6.
fn promoted(left: &Value, right: &Value) -> Option<Primitive> {
    Some(left.primitive()?.max(right.primitive()?).max(Primitive::Int))
}
