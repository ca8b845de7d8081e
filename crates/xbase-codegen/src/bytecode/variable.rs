//! Variables, which take slots in the order of their declarations and give them back when their scope ends.

use xbase_common::Name;
use xbase_typed::Type;

use super::opcode::{IINC, ILOAD, ILOAD_0, ISTORE, ISTORE_0, WIDE};
use super::{Code, Value};

#[derive(Clone, Copy)]
pub(crate) struct Slot {
    index: u16,
    value: Value,
}

/// An entry of the `LocalVariableTable`.
pub(super) struct NamedVariable {
    pub(super) name: Name,
    pub(super) ty: Type,
    pub(super) slot: u16,
    pub(super) start: usize,
    pub(super) end: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Scope(usize);

impl Scope {
    pub(super) const METHOD: Scope = Scope(0);
}

impl Code<'_> {
    pub(crate) fn parameter(&mut self, value: Value) -> Slot {
        let slot = self.next_slot(value);
        self.locals.push(value);
        self.stack_map.remember(&mut self.locals);
        slot
    }

    /// Notes that the super call is done, and returns the instance's slot as it now is.
    pub(crate) fn initialize_this(&mut self, class: Name) -> Slot {
        let value = Value::Object(class);
        self.locals.replace_first(value);
        Slot { index: 0, value }
    }

    /// Moves the topmost operand into a new variable.
    pub(crate) fn declare(&mut self, value: Value) -> Slot {
        let slot = self.next_slot(value);
        if self.is_reachable() {
            self.store(slot);
            self.locals.push(value);
        }
        slot
    }

    /// Shows debuggers the variable that was added last.
    pub(crate) fn name_variable(&mut self, slot: Slot, name: Name, ty: Type) {
        if self.is_reachable() {
            let variable = NamedVariable { name, ty, slot: slot.index, start: self.offset(), end: self.offset() };
            self.named_in_scope.push((self.locals.len() - 1, variable));
        }
    }

    pub(crate) fn enter_scope(&self) -> Scope {
        Scope(self.locals.len())
    }

    pub(crate) fn leave_scope(&mut self, Scope(start): Scope) {
        self.locals.truncate(start);
        while let Some((_, variable)) = self.named_in_scope.pop_if(|(place, _)| *place >= start) {
            if variable.start < self.offset() {
                self.named.push(NamedVariable { end: self.offset(), ..variable });
            }
        }
    }

    pub(crate) fn load(&mut self, slot: Slot) {
        self.access([ILOAD, ILOAD_0], slot, 0, Some(slot.value));
    }

    pub(crate) fn store(&mut self, slot: Slot) {
        self.access([ISTORE, ISTORE_0], slot, 1, None);
    }

    pub(crate) fn increment(&mut self, slot: Slot, amount: i16) {
        let ([slot_high, slot_low], [high, low]) = (slot.index.to_be_bytes(), amount.to_be_bytes());
        if slot_high == 0 && i8::try_from(amount).is_ok() {
            self.instruction(&[IINC, slot_low, low], 0, None);
        } else {
            self.instruction(&[WIDE, IINC, slot_high, slot_low, high, low], 0, None);
        }
    }

    fn next_slot(&self, value: Value) -> Slot {
        // The stores alone make a method too large long before the slots run out.
        Slot { index: self.locals.slots as u16, value }
    }

    fn access(&mut self, [general, short]: [u8; 2], slot: Slot, operands: usize, result: Option<Value>) {
        let offset = slot.value.opcode_offset();
        match slot.index.to_be_bytes() {
            [0, low @ 0..4] => self.instruction(&[short + 4 * offset + low], operands, result),
            [0, low] => self.instruction(&[general + offset, low], operands, result),
            [high, low] => self.instruction(&[WIDE, general + offset, high, low], operands, result),
        }
    }
}
