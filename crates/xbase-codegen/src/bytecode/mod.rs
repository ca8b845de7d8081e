//! An assembler that keeps the verifier content: it tracks types and reachability, and writes the frames.
//!
//! It drops every instruction that cannot be reached, so its user need not ask. A frame is simply the state in which
//! a jump's target is emitted. That holds for every jump to it, because a variable has one type, has a value
//! throughout its scope, and no jump enters a scope.

mod attribute;
mod frame;
mod instruction;
mod jump;
mod lines;
pub(crate) mod opcode;
mod variable;

use xbase_common::{Source, Span};

pub(crate) use self::attribute::TooLarge;
pub(crate) use self::frame::Value;
use self::frame::{StackMap, Values};
pub(crate) use self::jump::Label;
use self::jump::{Handler, Jump, Target};
use self::lines::Lines;
use self::variable::NamedVariable;
pub(crate) use self::variable::Slot;
use crate::classfile::Pool;
use crate::limit::MAX_COUNT;

/// The code of one method.
pub(crate) struct Code<'a> {
    pub(crate) pool: &'a mut Pool,
    bytes: Vec<u8>,
    is_reachable: bool,
    /// The next instruction is a jump's target. Its frame waits for it, as more labels may be placed here.
    needs_frame: bool,
    stack: Values,
    locals: Values,
    stack_map: StackMap,
    targets: Vec<Target>,
    jumps: Vec<Jump>,
    handlers: Vec<Handler>,
    lines: Lines<'a>,
    /// The named variables in scope, with their places in `locals`.
    named_in_scope: Vec<(usize, NamedVariable)>,
    named: Vec<NamedVariable>,
}

impl<'a> Code<'a> {
    pub(crate) fn new(pool: &'a mut Pool, source: &'a Source) -> Code<'a> {
        Code {
            pool,
            bytes: Vec::with_capacity(128),
            is_reachable: true,
            needs_frame: false,
            stack: Values::default(),
            locals: Values::default(),
            stack_map: StackMap::default(),
            targets: Vec::new(),
            jumps: Vec::new(),
            handlers: Vec::new(),
            lines: Lines::new(source),
            named_in_scope: Vec::new(),
            named: Vec::new(),
        }
    }

    pub(crate) fn offset(&self) -> usize {
        self.bytes.len()
    }

    /// Nothing counts as reachable once the method is too large, which cuts the futile work short.
    pub(crate) fn is_reachable(&self) -> bool {
        self.is_reachable && self.offset() <= MAX_COUNT
    }

    /// Says which source the next instructions come from.
    pub(crate) fn mark(&mut self, span: Span) {
        if span != Span::NOWHERE {
            self.pool.span = span;
            self.lines.mark(span.start);
        }
    }

    /// The topmost operand, where code is reachable.
    pub(crate) fn top(&self) -> Option<Value> {
        self.stack.values.last().copied().filter(|_| self.is_reachable())
    }

    /// Emits an instruction that replaces `operands` values on the stack by its result.
    pub(crate) fn instruction(&mut self, bytes: &[u8], operands: usize, result: Option<Value>) {
        if !self.is_reachable() {
            return;
        }
        if std::mem::take(&mut self.needs_frame) {
            self.stack_map.add(self.bytes.len(), &mut self.locals, &self.stack.values, self.pool);
        }
        self.lines.record(self.bytes.len());
        self.bytes.extend_from_slice(bytes);
        self.stack.truncate(self.stack.len() - operands);
        result.into_iter().for_each(|result| self.stack.push(result));
    }

    /// Emits an instruction after which control does not go on.
    pub(crate) fn terminate(&mut self, opcode: u8, operands: usize) {
        self.instruction(&[opcode], operands, None);
        self.is_reachable = false;
    }
}
