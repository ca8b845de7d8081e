//! The verifier's view of variables and operands, and its encoding as a `StackMapTable` (JVMS 4.7.4).

use xbase_common::{Name, Primitive};
use xbase_typed::Type;

use crate::classfile::{Bytes, Pool};

/// A verification type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Value {
    Int,
    Long,
    Float,
    Double,
    Null,
    Object(Name),
    /// The result of the `new` at this offset, before its constructor has run.
    Uninitialized(u16),
    /// A constructor's instance, before its super call.
    UninitializedThis,
}

impl Value {
    pub(crate) fn of(ty: Type) -> Option<Value> {
        Some(match ty {
            Type::Void => return None,
            Type::Primitive(Primitive::Long) => Value::Long,
            Type::Primitive(Primitive::Float) => Value::Float,
            Type::Primitive(Primitive::Double) => Value::Double,
            Type::Primitive(_) => Value::Int,
            Type::Reference(name) => Value::Object(name),
        })
    }

    pub(super) fn slots(self) -> usize {
        if matches!(self, Value::Long | Value::Double) { 2 } else { 1 }
    }

    /// Its place in a family of opcodes such as `iload`, `lload`, `fload`, `dload`, `aload`.
    pub(crate) fn opcode_offset(self) -> u8 {
        match self {
            Value::Int => 0,
            Value::Long => 1,
            Value::Float => 2,
            Value::Double => 3,
            Value::Null | Value::Object(_) | Value::Uninitialized(_) | Value::UninitializedThis => 4,
        }
    }

    fn write(self, pool: &mut Pool, out: &mut Vec<u8>) {
        let (tag, argument) = match self {
            Value::Int => (1, None),
            Value::Float => (2, None),
            Value::Double => (3, None),
            Value::Long => (4, None),
            Value::Null => (5, None),
            Value::UninitializedThis => (6, None),
            Value::Object(name) => (7, Some(pool.class(name))),
            Value::Uninitialized(offset) => (8, Some(offset)),
        };
        out.push(tag);
        argument.into_iter().for_each(|argument| out.put_index(argument));
    }
}

/// The operand stack, or the variables in scope: both grow and shrink at one end.
#[derive(Default)]
pub(super) struct Values {
    pub(super) values: Vec<Value>,
    pub(super) slots: usize,
    pub(super) max_slots: usize,
    /// How many have stayed in place since the last frame, so that comparing with it takes no longer than changing.
    untouched: usize,
}

impl Values {
    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    pub(super) fn push(&mut self, value: Value) {
        self.values.push(value);
        self.slots += value.slots();
        self.max_slots = self.max_slots.max(self.slots);
    }

    /// Changes the type of the first value, but not its size.
    pub(super) fn replace_first(&mut self, value: Value) {
        self.values[0] = value;
        self.untouched = 0;
    }

    pub(super) fn truncate(&mut self, length: usize) {
        self.slots -= self.values.drain(length..).map(Value::slots).sum::<usize>();
        self.untouched = self.untouched.min(length);
    }
}

const SAME_LOCALS_ONE_OPERAND: u8 = 64;
const SAME_LOCALS_ONE_OPERAND_EXTENDED: u8 = 247;
/// The three tags below it drop variables, and the three above it add some.
const SAME_EXTENDED: u8 = 251;
const FULL: u8 = 255;

#[derive(Default)]
pub(super) struct StackMap {
    pub(super) count: usize,
    pub(super) bytes: Vec<u8>,
    /// The offset after that of the last frame.
    base: usize,
    locals: Vec<Value>,
}

impl StackMap {
    /// Notes the variables that the next frame is relative to.
    pub(super) fn remember(&mut self, locals: &mut Values) {
        self.locals.truncate(locals.untouched);
        self.locals.extend_from_slice(&locals.values[locals.untouched..]);
        locals.untouched = locals.len();
    }

    pub(super) fn add(&mut self, offset: usize, locals: &mut Values, stack: &[Value], pool: &mut Pool) {
        let delta = offset - self.base;
        let common = self.locals.len().min(locals.len());
        let is_related = self.locals[locals.untouched..common] == locals.values[locals.untouched..common];
        let growth = locals.len() as isize - self.locals.len() as isize;
        let out = &mut self.bytes;
        let mut extended = |tag| {
            out.push(tag);
            out.put_u16(delta);
        };
        let listed = match (is_related, growth, stack.len()) {
            (true, 0, 0 | 1) if delta < 64 => {
                out.push(delta as u8 + if stack.is_empty() { 0 } else { SAME_LOCALS_ONE_OPERAND });
                stack
            }
            (true, 0, 1) => {
                extended(SAME_LOCALS_ONE_OPERAND_EXTENDED);
                stack
            }
            (true, -3..=3, 0) => {
                extended(SAME_EXTENDED.wrapping_add_signed(growth as i8));
                &locals.values[common..]
            }
            _ => {
                extended(FULL);
                out.put_u16(locals.len());
                locals.values.iter().for_each(|value| value.write(pool, out));
                out.put_u16(stack.len());
                stack
            }
        };
        listed.iter().for_each(|value| value.write(pool, out));
        self.count += 1;
        self.base = offset + 1;
        self.remember(locals);
    }
}
