//! Machines, their states and their reactions.

use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{Machine, Reaction, State, Trigger};

use crate::writer::Writer;

impl Writer<'_> {
    pub(super) fn machine(&mut self, machine: &Machine) {
        self.token();
        if self.at(OpenParenthesis) {
            self.parameters(&machine.parameters);
        }
        self.class_body(&machine.members);
    }

    /// `end` is that of the declaration, which may or may not have braces.
    pub(super) fn state(&mut self, state: &State, end: u32) {
        self.token();
        if self.is_before(end) {
            self.class_body(&state.members);
        }
    }

    pub(super) fn reaction(&mut self, reaction: &Reaction) {
        self.group(|writer| {
            match reaction.trigger {
                Trigger::Entry | Trigger::Exit => writer.token(),
                Trigger::Event(_) => {
                    writer.word();
                    writer.token();
                }
                Trigger::Automatic => {}
            }
            if let Some(guard) = &reaction.guard {
                if reaction.event().is_some() {
                    writer.space();
                }
                writer.word();
                writer.enclosed_expression(guard);
            }
            if reaction.target.is_some() {
                writer.spaced();
                writer.token();
            }
            if let Some(action) = &reaction.action {
                writer.body(action);
            }
        });
    }
}
