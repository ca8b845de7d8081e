//! The values of constant expressions, and Java's arithmetic on them. `None` means that there is no constant.

mod operators;
mod printing;

use std::sync::Arc;

use xbase_common::{Constant, JavaString, Primitive};

pub(crate) use self::operators::{BinaryOperator, UnaryOperator};

/// A class file holds no longer one, and doubling a string again and again would exhaust the memory.
const LONGEST_STRING: usize = 0xFFFF;

#[derive(Clone)]
pub(crate) enum Value {
    Boolean(bool),
    /// Within the range of its type: `byte`, `short`, `char`, `int` or `long`.
    Integer(Primitive, i64),
    Float(f32),
    Double(f64),
    String(Arc<[u16]>),
}

impl Value {
    pub(crate) fn string(units: Vec<u16>) -> Option<Value> {
        (units.len() <= LONGEST_STRING).then(|| Value::String(units.into()))
    }

    /// `primitive` is the type of the field that holds the constant.
    pub(crate) fn from_constant(constant: &Constant, primitive: Option<Primitive>) -> Option<Value> {
        Some(match *constant {
            Constant::Int(value) if primitive? == Primitive::Boolean => Value::Boolean(value != 0),
            Constant::Int(value) => Value::Integer(Primitive::Int, value.into()).cast(primitive?)?,
            Constant::Long(value) => Value::Integer(Primitive::Long, value),
            Constant::Float(value) => Value::Float(value),
            Constant::Double(value) => Value::Double(value),
            Constant::String(JavaString(ref units)) => Value::String(units.clone()),
        })
    }

    pub(crate) fn into_constant(self) -> Constant {
        match self {
            Value::Boolean(value) => Constant::Int(value.into()),
            Value::Integer(Primitive::Long, value) => Constant::Long(value),
            Value::Integer(_, value) => Constant::Int(value as i32),
            Value::Float(value) => Constant::Float(value),
            Value::Double(value) => Constant::Double(value),
            Value::String(units) => Constant::String(JavaString(units)),
        }
    }

    /// Absent for a string.
    fn primitive(&self) -> Option<Primitive> {
        match *self {
            Value::Boolean(_) => Some(Primitive::Boolean),
            Value::Integer(primitive, _) => Some(primitive),
            Value::Float(_) => Some(Primitive::Float),
            Value::Double(_) => Some(Primitive::Double),
            Value::String(_) => None,
        }
    }

    /// JLS 5.1.2 and 5.1.3. Rust's `as` rounds and saturates just as Java does.
    pub(crate) fn cast(&self, target: Primitive) -> Option<Value> {
        Some(match (self, target) {
            (Value::Boolean(_), Primitive::Boolean) => self.clone(),
            (Value::Boolean(_) | Value::String(_), _) | (_, Primitive::Boolean) => return None,
            (&Value::Integer(_, value), Primitive::Float) => Value::Float(value as f32),
            (&Value::Integer(_, value), Primitive::Double) => Value::Double(value as f64),
            (&Value::Integer(_, value), _) => Value::wrapping(target, value),
            (&Value::Float(value), _) => Value::Double(value.into()).cast(target)?,
            (&Value::Double(value), Primitive::Float) => Value::Float(value as f32),
            (&Value::Double(value), Primitive::Double) => Value::Double(value),
            (&Value::Double(value), Primitive::Long) => Value::Integer(target, value as i64),
            (&Value::Double(value), _) => Value::wrapping(target, (value as i32).into()),
        })
    }

    pub(crate) fn cast_to_string(self) -> Option<Value> {
        matches!(self, Value::String(_)).then_some(self)
    }

    fn wrapping(primitive: Primitive, value: i64) -> Value {
        let value = match primitive {
            Primitive::Byte => (value as i8).into(),
            Primitive::Short => (value as i16).into(),
            Primitive::Char => (value as u16).into(),
            Primitive::Int => (value as i32).into(),
            _ => value,
        };
        Value::Integer(primitive, value)
    }
}
