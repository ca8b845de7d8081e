//! The content of the `Code` attribute (JVMS 4.7.3).

use xbase_common::name;

use super::Code;
use super::variable::Scope;
use crate::classfile::{Attributes, Bytes};
use crate::limit::MAX_COUNT;

/// The code does not fit one method.
pub(crate) struct TooLarge;

impl Code<'_> {
    pub(crate) fn write(mut self, out: &mut Vec<u8>) -> Result<(), TooLarge> {
        self.leave_scope(Scope::METHOD);
        let counts =
            [self.offset(), self.stack.max_slots, self.locals.max_slots, self.handlers.len(), self.named.len()];
        if counts.iter().any(|&count| count > MAX_COUNT) {
            return Err(TooLarge);
        }
        self.resolve_jumps()?;

        out.put_u16(self.stack.max_slots);
        out.put_u16(self.locals.max_slots);
        out.extend((self.offset() as u32).to_be_bytes());
        out.extend_from_slice(&self.bytes);
        out.put_u16(self.handlers.len());
        for handler in &self.handlers {
            [handler.range.start, handler.range.end, handler.offset].into_iter().for_each(|offset| out.put_u16(offset));
            out.put_index(handler.class.map_or(0, |class| self.pool.class(class)));
        }

        let mut attributes = Attributes::begin(out);
        let tables = [
            (name!("StackMapTable"), self.stack_map.count, &self.stack_map.bytes),
            (name!("LineNumberTable"), self.lines.count, &self.lines.bytes),
        ];
        for (name, count, bytes) in tables.into_iter().filter(|table| table.1 > 0) {
            attributes.add(self.pool.name(name), |out| {
                out.put_u16(count);
                out.extend_from_slice(bytes);
            });
        }
        if !self.named.is_empty() {
            attributes.add(self.pool.name(name!("LocalVariableTable")), |out| self.write_named_variables(out));
        }
        Ok(())
    }

    fn write_named_variables(&mut self, out: &mut Vec<u8>) {
        out.put_u16(self.named.len());
        // Debuggers list them in this order, and expect the parameters in theirs.
        self.named.sort_by_key(|variable| (variable.start, variable.slot));
        for variable in &self.named {
            out.put_u16(variable.start);
            out.put_u16(variable.end - variable.start);
            out.put_index(self.pool.name(variable.name));
            out.put_index(self.pool.descriptor(variable.ty));
            out.put_index(variable.slot);
        }
    }
}
