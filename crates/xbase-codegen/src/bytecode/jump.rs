//! Labels, and the ways to reach them: jumps, switches and handlers.

use std::ops::Range;

use xbase_common::Name;

use super::opcode::{GOTO, LOOKUPSWITCH, TABLESWITCH};
use super::{Code, TooLarge, Value};

#[derive(Clone, Copy)]
pub(crate) struct Label(usize);

#[derive(Default)]
pub(super) struct Target {
    offset: usize,
    /// The number of operands that the jumps bring, if there are any jumps.
    height: Option<usize>,
}

/// A distance to fill in when all labels are placed.
pub(super) struct Jump {
    instruction: usize,
    field: Range<usize>,
    label: Label,
}

pub(super) struct Handler {
    pub(super) range: Range<usize>,
    pub(super) offset: usize,
    /// Absent for any exception.
    pub(super) class: Option<Name>,
}

impl Code<'_> {
    pub(crate) fn label(&mut self) -> Label {
        self.targets.push(Target::default());
        Label(self.targets.len() - 1)
    }

    /// Places a label that later code jumps back to.
    pub(crate) fn loop_head(&mut self) -> Label {
        let label = self.label();
        self.targets[label.0].offset = self.offset();
        self.needs_frame |= self.is_reachable;
        label
    }

    /// Places a label after all jumps to it.
    pub(crate) fn place(&mut self, label: Label) {
        self.join(label, None);
    }

    /// Places a label to which each path brings a result, whose type becomes the given one.
    pub(crate) fn join(&mut self, label: Label, result: Option<Value>) {
        let Some(height) = self.targets[label.0].height else { return };
        self.targets[label.0].offset = self.offset();
        self.resume(height - usize::from(result.is_some()), result);
    }

    /// Emits a conditional jump.
    pub(crate) fn jump_if(&mut self, opcode: u8, operands: usize, label: Label) {
        if self.is_reachable() {
            let instruction = self.offset();
            self.instruction(&[opcode], operands, None);
            self.distance(instruction, label, 2);
        }
    }

    pub(crate) fn jump(&mut self, label: Label) {
        self.jump_if(GOTO, 0, label);
        self.is_reachable = false;
    }

    /// Jumps by the topmost `int`. The keys are distinct and ascending.
    pub(crate) fn switch(&mut self, cases: &[(i32, Label)], default: Label) {
        if !self.is_reachable() {
            return;
        }
        let instruction = self.offset();
        let table = dense_range(cases);
        self.terminate(if table.is_some() { TABLESWITCH } else { LOOKUPSWITCH }, 1);
        self.bytes.resize(self.offset().next_multiple_of(4), 0);
        self.distance(instruction, default, 4);
        if let Some([low, high]) = table {
            self.bytes.extend([low, high].map(i32::to_be_bytes).as_flattened());
            let mut cases = cases.iter().peekable();
            for key in low..=high {
                let label = cases.next_if(|case| case.0 == key).map_or(default, |case| case.1);
                self.distance(instruction, label, 4);
            }
        } else {
            self.bytes.extend((cases.len() as u32).to_be_bytes());
            for &(key, label) in cases {
                self.bytes.extend(key.to_be_bytes());
                self.distance(instruction, label, 4);
            }
        }
    }

    /// Starts a handler, whose only operand is the exception.
    pub(crate) fn begin_handler(&mut self, exception: Value) -> usize {
        self.resume(0, Some(exception));
        self.offset()
    }

    /// The JVM tries handlers in the order in which they are added.
    pub(crate) fn add_handler(&mut self, ranges: &[Range<usize>], offset: usize, class: Option<Name>) {
        self.handlers.extend(ranges.iter().map(|range| Handler { range: range.clone(), offset, class }));
    }

    /// There is no `goto_w`: HotSpot would not compile a method of that size, so it is better split.
    pub(super) fn resolve_jumps(&mut self) -> Result<(), TooLarge> {
        for Jump { instruction, field, label } in self.jumps.drain(..) {
            let distance = self.targets[label.0].offset as i32 - instruction as i32;
            match &mut self.bytes[field] {
                short @ [_, _] => short.copy_from_slice(&i16::try_from(distance).or(Err(TooLarge))?.to_be_bytes()),
                long => long.copy_from_slice(&distance.to_be_bytes()),
            }
        }
        Ok(())
    }

    fn resume(&mut self, height: usize, top: Option<Value>) {
        self.stack.truncate(height);
        top.into_iter().for_each(|top| self.stack.push(top));
        self.is_reachable = true;
        self.needs_frame = true;
    }

    fn distance(&mut self, instruction: usize, label: Label, size: usize) {
        let field = self.offset()..self.offset() + size;
        self.bytes.resize(field.end, 0);
        self.jumps.push(Jump { instruction, field, label });
        self.targets[label.0].height = Some(self.stack.len());
    }
}

/// The lowest and highest key, if the speed of a table is worth its gaps.
fn dense_range(cases: &[(i32, Label)]) -> Option<[i32; 2]> {
    let (low, high) = (cases.first()?.0, cases.last()?.0);
    (i64::from(high) - i64::from(low) + 10 < 5 * cases.len() as i64).then_some([low, high])
}
