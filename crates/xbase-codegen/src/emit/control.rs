//! `if`, loops and labels.

use xbase_common::Span;
use xbase_typed::{Arm, Expr, LabelId, Loop, Type};

use super::{Emitter, is_inert};
use crate::bytecode::{Label, Value};

/// The end of a labeled expression.
#[derive(Clone, Copy)]
pub(super) struct Target {
    label: LabelId,
    end: Label,
    /// How many guards are around it.
    guards: usize,
}

impl<'a> Emitter<'a> {
    pub(super) fn choose(&mut self, arms: &'a [Arm], otherwise: &'a Expr, ty: Type) {
        let end = self.code.label();
        let has_otherwise = ty != Type::Void || !is_inert(otherwise);
        for (index, arm) in arms.iter().enumerate() {
            let next = self.code.label();
            self.jump_when(false, &arm.condition, next);
            self.flow_into(ty, &arm.body);
            if has_otherwise || index + 1 < arms.len() {
                self.code.jump(end);
            }
            self.code.place(next);
        }
        self.flow_into(ty, otherwise);
        self.code.join(end, Value::of(ty));
    }

    pub(super) fn labeled(&mut self, label: LabelId, body: &'a Expr) {
        let end = self.code.label();
        self.targets.push(Target { label, end, guards: self.guards.len() });
        self.effect(body);
        self.targets.pop();
        self.code.place(end);
    }

    pub(super) fn leave(&mut self, label: LabelId, span: Span) {
        let target = *self.targets.iter().rfind(|target| target.label == label).expect("a `Leave` is inside its label");
        self.leave_guards(target.guards, Type::Void, span, |emitter| emitter.code.jump(target.end));
    }

    /// The shapes are javac's, which HotSpot's loop optimisations expect.
    pub(super) fn repeat(&mut self, Loop { test_first, condition, body }: &'a Loop) {
        let head = self.code.loop_head();
        if *test_first {
            let end = self.code.label();
            self.jump_when(false, condition, end);
            self.effect(body);
            self.code.jump(head);
            self.code.place(end);
        } else {
            self.effect(body);
            self.jump_when(true, condition, head);
        }
    }
}
