//! `try`, `synchronized`, and the jumps that leave them.
//!
//! The shapes are javac's: HotSpot compiles a method only if it can pair the monitors on every path. A `finally` block
//! is copied to each exit. Where the copies multiply beyond a method's size, splitting turns them into calls.

use std::ops::Range;

use xbase_common::{Span, name};
use xbase_typed::{Expr, Try, Type};

use super::Emitter;
use crate::bytecode::opcode::{ATHROW, IRETURN, MONITORENTER, MONITOREXIT, RETURN};
use crate::bytecode::{Slot, Value};

/// Code that handlers cover.
pub(super) struct Guard<'a> {
    exit: Exit<'a>,
    /// What a jump runs on its way out interrupts the cover.
    ranges: Vec<Range<usize>>,
    open_since: usize,
    /// How many labeled expressions are around it.
    targets: usize,
}

/// What happens on every way out.
#[derive(Clone, Copy)]
enum Exit<'a> {
    Nothing,
    Finally(&'a Expr),
    Unlock(Slot),
}

impl Guard<'_> {
    fn close(&mut self, end: usize) {
        if self.open_since < end {
            self.ranges.push(self.open_since..end);
        }
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn attempt(&mut self, attempt: &'a Try, ty: Type) {
        let Some(finally) = &attempt.finally else { return self.catch(attempt, ty) };
        let ranges = self.guard(Exit::Finally(finally), |emitter| emitter.catch(attempt, ty));
        self.set_aside(ty, |emitter| emitter.effect(finally));
        self.rethrow_after(&ranges, ty, |emitter, _| emitter.effect(finally));
    }

    pub(super) fn synchronized(&mut self, lock: &'a Expr, body: &'a Expr, ty: Type, span: Span) {
        self.value(lock);
        let scope = self.code.enter_scope();
        self.code.mark(span);
        self.code.duplicate();
        let lock = self.code.declare(Value::Object(name!("java/lang/Object")));
        self.code.instruction(&[MONITORENTER], 1, None);
        let ranges = self.guard(Exit::Unlock(lock), |emitter| {
            emitter.flow_into(ty, body);
            emitter.unlock(lock);
        });
        self.rethrow_after(&ranges, ty, |emitter, handler| {
            emitter.unlock(lock);
            emitter.code.add_handler(std::slice::from_ref(&(handler..emitter.code.offset())), handler, None);
        });
        self.code.leave_scope(scope);
    }

    pub(super) fn return_early(&mut self, value: Option<&'a Expr>, span: Span) {
        let result = self.method.result;
        match value {
            Some(value) => self.flow_into(result, value),
            None => self.default_value(result),
        }
        self.leave_guards(0, result, span, Self::leave_method);
    }

    pub(super) fn leave_method(&mut self) {
        match Value::of(self.method.result) {
            Some(result) => self.code.terminate(IRETURN + result.opcode_offset(), 1),
            None => self.code.terminate(RETURN, 0),
        }
    }

    /// Leaves all but the `kept` outermost guards, with an operand of type `carried`, and ends with `jump`.
    pub(super) fn leave_guards(&mut self, kept: usize, carried: Type, span: Span, jump: impl FnOnce(&mut Self)) {
        let outermost = (kept..self.guards.len()).find(|&index| !matches!(self.guards[index].exit, Exit::Nothing));
        let mut left = Vec::new();
        if let Some(outermost) = outermost.filter(|_| self.code.is_reachable()) {
            self.set_aside(carried, |emitter| left = emitter.run_exits(outermost));
        }
        self.code.mark(span);
        jump(self);
        let open_since = self.code.offset();
        self.guards.extend(left.into_iter().rev().map(|guard| Guard { open_since, ..guard }));
    }

    /// Runs the exits of the guards from `outermost` on, and returns those guards, innermost first.
    fn run_exits(&mut self, outermost: usize) -> Vec<Guard<'a>> {
        let mut left = Vec::new();
        while self.guards.len() > outermost
            && let Some(mut guard) = self.guards.pop()
        {
            if let Exit::Unlock(lock) = guard.exit {
                self.unlock(lock);
            }
            guard.close(self.code.offset());
            if let Exit::Finally(finally) = guard.exit {
                // The block does not see the labels inside its `try`.
                let inner = self.targets.split_off(guard.targets);
                self.effect(finally);
                self.targets.extend(inner);
            }
            left.push(guard);
        }
        left
    }

    fn catch(&mut self, attempt: &'a Try, ty: Type) {
        let ranges = self.guard(Exit::Nothing, |emitter| emitter.flow_into(ty, &attempt.body));
        if ranges.is_empty() {
            return;
        }
        let end = self.code.label();
        for catch in &attempt.catches {
            self.code.jump(end);
            let exception = Value::of(self.local(catch.variable).ty).expect("an exception has a type");
            let handler = self.code.begin_handler(exception);
            catch.classes.iter().for_each(|&class| self.code.add_handler(&ranges, handler, Some(class)));
            let scope = self.code.enter_scope();
            self.declare(catch.variable);
            self.flow_into(ty, &catch.body);
            self.code.leave_scope(scope);
        }
        self.code.join(end, Value::of(ty));
    }

    /// Emits guarded code, and returns the ranges to cover. None of them is empty.
    fn guard(&mut self, exit: Exit<'a>, body: impl FnOnce(&mut Self)) -> Vec<Range<usize>> {
        self.guards.push(Guard {
            exit,
            ranges: Vec::new(),
            open_since: self.code.offset(),
            targets: self.targets.len(),
        });
        body(self);
        let mut guard = self.guards.pop().expect("the body leaves the guards as it found them");
        guard.close(self.code.offset());
        guard.ranges
    }

    /// Adds a handler for any exception, which runs `exit` and throws it again. The normal path carries a `ty`.
    fn rethrow_after(&mut self, ranges: &[Range<usize>], ty: Type, exit: impl FnOnce(&mut Self, usize)) {
        if ranges.is_empty() {
            return;
        }
        let end = self.code.label();
        self.code.jump(end);
        let throwable = name!("java/lang/Throwable");
        let handler = self.code.begin_handler(Value::Object(throwable));
        self.code.add_handler(ranges, handler, None);
        self.set_aside(Type::Reference(throwable), |emitter| exit(emitter, handler));
        self.code.terminate(ATHROW, 1);
        self.code.join(end, Value::of(ty));
    }

    /// Keeps the topmost operand, if `ty` says that there is one, in a variable while other code runs.
    fn set_aside(&mut self, ty: Type, meanwhile: impl FnOnce(&mut Self)) {
        let scope = self.code.enter_scope();
        let slot = Value::of(ty).map(|value| self.code.declare(value));
        meanwhile(self);
        slot.into_iter().for_each(|slot| self.code.load(slot));
        self.code.leave_scope(scope);
    }

    fn unlock(&mut self, lock: Slot) {
        self.code.load(lock);
        self.code.instruction(&[MONITOREXIT], 1, None);
    }
}
