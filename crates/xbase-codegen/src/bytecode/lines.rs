//! The `LineNumberTable` (JVMS 4.7.12).

use std::ops::Range;

use xbase_common::Source;

use crate::classfile::Bytes;

pub(super) struct Lines<'a> {
    source: &'a Source,
    /// The place in the source of the next instruction.
    position: Option<u32>,
    /// The text of the line in the last entry.
    current: Range<u32>,
    pub(super) count: usize,
    pub(super) bytes: Vec<u8>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(source: &'a Source) -> Lines<'a> {
        Lines { source, position: None, current: 0..0, count: 0, bytes: Vec::new() }
    }

    pub(super) fn mark(&mut self, position: u32) {
        self.position = Some(position);
    }

    /// Adds an entry if the instruction at `offset` is on another line than the last.
    pub(super) fn record(&mut self, offset: usize) {
        let Some(position) = self.position.filter(|position| !self.current.contains(position)) else { return };
        let line = self.source.line(position);
        self.current = self.source.line_start(line).unwrap_or(0)..self.source.line_start(line + 1).unwrap_or(u32::MAX);
        self.count += 1;
        self.bytes.put_u16(offset);
        // The format ends at line 65,535. Zero is at least not some other line.
        self.bytes.put_index(u16::try_from(line).unwrap_or(0));
    }
}
