//! Types that have members. Each member starts a line.

use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{Class, Declaration, Enum, EnumConstant, Record, Type};

use crate::writer::Writer;

impl Writer<'_> {
    pub(super) fn class(&mut self, class: &Class) {
        self.token();
        self.angles();
        self.indented_group(|writer| {
            writer.supertypes(class.superclass.as_slice());
            writer.supertypes(&class.interfaces);
        });
        self.class_body(&class.members);
    }

    /// `end` is that of the declaration, which may or may not have braces.
    pub(super) fn record(&mut self, record: &Record, end: u32) {
        self.token();
        self.angles();
        if self.at(OpenParenthesis) && self.is_before(end) {
            self.parameters(&record.components);
        }
        self.indented_group(|writer| writer.supertypes(&record.interfaces));
        self.constraint(record.condition.as_ref());
        if self.at(OpenBrace) && self.is_before(end) {
            self.class_body(&record.members);
        }
    }

    pub(super) fn enumeration(&mut self, enumeration: &Enum) {
        self.token();
        self.angles();
        self.indented_group(|writer| writer.supertypes(&enumeration.interfaces));
        self.space();
        if enumeration.members.is_empty() {
            return self.group(|writer| writer.enclosed(" ", |writer| writer.constants(&enumeration.constants)));
        }
        self.token();
        let inside = |writer: &mut Self| {
            writer.constants(&enumeration.constants);
            writer.token();
            writer.item_line(true);
            writer.members(&enumeration.members);
        };
        self.group(|writer| writer.contents(" ", " ", true, inside));
    }

    pub(super) fn class_body(&mut self, members: &[Declaration]) {
        self.space();
        self.token();
        self.group(|writer| writer.contents(" ", " ", true, |writer| writer.members(members)));
    }

    fn members(&mut self, members: &[Declaration]) {
        for (index, member) in members.iter().enumerate() {
            if index > 0 {
                self.item_line(true);
            }
            self.declaration(member);
            self.optional(Semicolon);
        }
    }

    /// `extends A, B` or `implements A, B`, if there are any.
    fn supertypes(&mut self, types: &[Type]) {
        if let Some(last) = types.last() {
            self.authors_line(" ");
            self.word();
            self.words_until(last.span.end);
        }
    }

    fn constants(&mut self, constants: &[EnumConstant]) {
        let is_plain = |constant: &EnumConstant| constant.value.is_none() && constant.annotations.is_empty();
        let write = if constants.iter().all(is_plain) { Self::filled_items } else { Self::items };
        write(self, constants, |writer: &mut Self, constant: &EnumConstant| {
            writer.marks(&constant.annotations, constant.name.span.start);
            writer.token();
            if let Some(value) = &constant.value {
                writer.spaced();
                writer.expression(value);
            }
        });
    }
}
