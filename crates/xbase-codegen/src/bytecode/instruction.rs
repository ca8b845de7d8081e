//! The instructions that have several encodings, or refer to the constant pool.

use xbase_common::{Constant, JavaString, Name, name};
use xbase_typed::{Dispatch, FieldRef, MethodRef, Type, method_ref};

use super::opcode::*;
use super::{Code, Value};
use crate::classfile::text_pieces;
use crate::limit::{Limit, MAX_COUNT, MAX_PARAMETER_SLOTS};

impl Code<'_> {
    pub(crate) fn null(&mut self) {
        self.instruction(&[ACONST_NULL], 0, Some(Value::Null));
    }

    pub(crate) fn int(&mut self, value: i32) {
        let [_, _, high, low] = value.to_be_bytes();
        match value {
            -1..=5 => self.instruction(&[ICONST_0.wrapping_add(low)], 0, Some(Value::Int)),
            -0x80..0x80 => self.instruction(&[BIPUSH, low], 0, Some(Value::Int)),
            -0x8000..0x8000 => self.instruction(&[SIPUSH, high, low], 0, Some(Value::Int)),
            _ => self.pooled(&Constant::Int(value), Value::Int),
        }
    }

    pub(crate) fn constant(&mut self, constant: &Constant) {
        // Comparing bits keeps a negative zero apart.
        let is_among = |value: f64, small: &[f64]| small.iter().any(|small| small.to_bits() == value.to_bits());
        let (short_form, value) = match *constant {
            Constant::Int(value) => return self.int(value),
            Constant::String(ref text) => return self.string(text),
            Constant::Long(value) => (matches!(value, 0 | 1).then(|| LCONST_0 + value as u8), Value::Long),
            Constant::Float(value) => {
                (is_among(value.into(), &[0.0, 1.0, 2.0]).then(|| FCONST_0 + value as u8), Value::Float)
            }
            Constant::Double(value) => (is_among(value, &[0.0, 1.0]).then(|| DCONST_0 + value as u8), Value::Double),
        };
        match short_form {
            Some(opcode) => self.instruction(&[opcode], 0, Some(value)),
            None => self.pooled(constant, value),
        }
    }

    pub(crate) fn string(&mut self, text: &JavaString) {
        let string = Value::Object(name!("java/lang/String"));
        if text.0.len() <= MAX_COUNT / 3 || text_pieces(text).nth(1).is_none() {
            return self.pooled(&Constant::String(text.clone()), string);
        }
        let concat = method_ref!(Virtual "java/lang/String" "concat" "(Ljava/lang/String;)Ljava/lang/String;");
        for (index, piece) in text_pieces(text).enumerate() {
            self.pooled(&Constant::String(JavaString(piece.into())), string);
            if index > 0 {
                self.invoke(concat, 2, Type::string());
            }
        }
        // Equal literals are one object.
        self.invoke(method_ref!(Virtual "java/lang/String" "intern" "()Ljava/lang/String;"), 1, Type::string());
    }

    pub(crate) fn class_constant(&mut self, class: Name) {
        let index = self.pool.class(class);
        self.load_from_pool(index, Value::Object(name!("java/lang/Class")));
    }

    pub(crate) fn duplicate(&mut self) {
        self.instruction(&[DUP], 0, self.top());
    }

    pub(crate) fn discard(&mut self) {
        self.instruction(&[if self.top().map(Value::slots) == Some(2) { POP2 } else { POP }], 1, None);
    }

    pub(crate) fn get_field(&mut self, field: FieldRef) {
        let (opcode, operands) = if field.is_static { (GETSTATIC, 0) } else { (GETFIELD, 1) };
        let index = self.pool.field(field);
        self.with_index(opcode, index, operands, Value::of(field.ty));
    }

    pub(crate) fn set_field(&mut self, field: FieldRef) {
        let (opcode, operands) = if field.is_static { (PUTSTATIC, 1) } else { (PUTFIELD, 2) };
        let index = self.pool.field(field);
        self.with_index(opcode, index, operands, None);
    }

    /// The operands include the receiver.
    pub(crate) fn invoke(&mut self, method: MethodRef, operands: usize, result: Type) {
        if !self.is_reachable() {
            return;
        }
        let slots: usize = self.stack.values.iter().rev().take(operands).map(|value| value.slots()).sum();
        if slots > MAX_PARAMETER_SLOTS {
            self.pool.exceed(Limit::Parameters);
        }
        let [high, low] = self.pool.method(method).to_be_bytes();
        let bytes: &[u8] = match method.dispatch {
            Dispatch::Static | Dispatch::InterfaceStatic => &[INVOKESTATIC, high, low],
            Dispatch::Virtual => &[INVOKEVIRTUAL, high, low],
            Dispatch::Constructor | Dispatch::Special | Dispatch::InterfaceSpecial => &[INVOKESPECIAL, high, low],
            Dispatch::Interface => &[INVOKEINTERFACE, high, low, slots as u8, 0],
        };
        self.instruction(bytes, operands, Value::of(result));
    }

    /// Allocates an object. Its constructor's arguments follow, then [`Code::construct`].
    pub(crate) fn allocate(&mut self, class: Name) {
        self.with_class(NEW, class, 0, Value::Uninitialized(self.offset() as u16));
        self.duplicate();
    }

    pub(crate) fn construct(&mut self, constructor: MethodRef, arguments: usize) {
        self.invoke(MethodRef { dispatch: Dispatch::Constructor, ..constructor }, 1 + arguments, Type::Void);
        if self.is_reachable() {
            self.stack.truncate(self.stack.len() - 1);
            self.stack.push(Value::Object(constructor.owner));
        }
    }

    pub(crate) fn with_class(&mut self, opcode: u8, class: Name, operands: usize, result: Value) {
        let index = self.pool.class(class);
        self.with_index(opcode, index, operands, Some(result));
    }

    fn pooled(&mut self, constant: &Constant, value: Value) {
        let index = self.pool.constant(constant);
        self.load_from_pool(index, value);
    }

    fn load_from_pool(&mut self, index: u16, value: Value) {
        match (value.slots(), u8::try_from(index)) {
            (2, _) => self.with_index(LDC2_W, index, 0, Some(value)),
            (_, Ok(index)) => self.instruction(&[LDC, index], 0, Some(value)),
            (_, Err(_)) => self.with_index(LDC_W, index, 0, Some(value)),
        }
    }

    fn with_index(&mut self, opcode: u8, index: u16, operands: usize, result: Option<Value>) {
        let [high, low] = index.to_be_bytes();
        self.instruction(&[opcode, high, low], operands, result);
    }
}
