//! Classes of every kind: their headers, and the frame of their bodies.

use std::collections::hash_map::Entry;

use xbase_common::{Flags, Name};

use super::{Detail, Parser};
use crate::syntax::lexer::Kind;
use crate::syntax::tree::{Class, ClassKind, Field, Members, Modifiers, Parameter, qualified};

impl Parser<'_> {
    /// Consumes the keyword, if a class starts here.
    pub(super) fn class_keyword(&mut self) -> Option<ClassKind> {
        let kind = match self.peek() {
            "class" => ClassKind::Class,
            "interface" => ClassKind::Interface,
            "enum" => ClassKind::Enum,
            "record" if self.at_record() => ClassKind::Record,
            "@" if self.text_of(self.after(self.token)) == "interface" => {
                self.advance();
                ClassKind::Annotation
            }
            _ => return None,
        };
        self.advance();
        Some(kind)
    }

    fn at_record(&self) -> bool {
        let name = self.after(self.token);
        self.is_identifier(name) && matches!(self.after(name).kind, Kind::Symbol(b'(' | b'<'))
    }

    /// From its name on. Adds it to the file, and to the members of `outer`.
    pub(super) fn class(&mut self, kind: ClassKind, modifiers: Modifiers, outer: Option<&mut Class>) -> Option<()> {
        let (simple_name, name_span) = self.declared_name()?;
        let name = Name::new(&match &outer {
            Some(outer) => format!("{}${simple_name}", outer.name),
            None => qualified(&self.file.package, &simple_name),
        });
        let flags = modifiers.flags | implicit_flags(kind, outer.as_ref().map(|outer| outer.kind));
        let mut class = Class {
            name,
            simple_name,
            name_span,
            outer: outer.as_ref().map(|outer| outer.name),
            kind,
            modifiers: Modifiers { flags, ..modifiers },
            type_parameters: Vec::new(),
            superclass: None,
            interfaces: Vec::new(),
            permits: Vec::new(),
            components: Vec::new(),
            members: Members::default(),
        };
        // A broken header leaves the members worth having.
        let _ = self.class_header(&mut class);
        while !self.at(b'{') && !self.at_end_of_declaration() {
            self.advance();
        }
        if self.detail == Detail::TopLevel || self.nested(|parser| parser.class_body(&mut class)).is_none() {
            self.skip_block();
        }
        if class.members.has_constant_with_body {
            class.modifiers.flags -= Flags::FINAL;
            class.modifiers.is_sealed = true;
        }
        if let Entry::Vacant(entry) = self.file.classes.entry(name) {
            entry.insert(class);
            if let Some(outer) = outer {
                outer.members.classes.push(name);
            }
        }
        Some(())
    }

    fn class_header(&mut self, class: &mut Class) -> Option<()> {
        class.type_parameters = self.type_parameters()?;
        if class.kind == ClassKind::Record {
            class.components = self.parameters()?;
            for Parameter { name, name_span, modifiers, ty, .. } in class.components.iter().cloned() {
                let modifiers = Modifiers { flags: Flags::PRIVATE | Flags::FINAL, ..modifiers };
                class.members.add_field(Field { name, name_span, modifiers, ty: Some(ty), value: None });
            }
        }
        if class.kind == ClassKind::Class && self.eat_word("extends") {
            class.superclass = Some(self.class_type()?);
        }
        class.interfaces = self.clause(if class.kind.is_interface() { "extends" } else { "implements" })?;
        class.permits = self.clause("permits")?;
        Some(())
    }

    fn class_body(&mut self, class: &mut Class) -> Option<()> {
        self.expect(b'{')?;
        if class.kind == ClassKind::Enum {
            while self.attempt(|parser| parser.enum_constant(&mut class.members)).is_some() && self.eat(b',') {}
        }
        while !self.eat(b'}') && !self.at_end() {
            let start = self.token.start;
            if self.member(class).is_none() {
                self.recover(start);
            }
        }
        Some(())
    }

    fn enum_constant(&mut self, members: &mut Members) -> Option<()> {
        let flags = Flags::PUBLIC | Flags::STATIC | Flags::FINAL | Flags::ENUM;
        let modifiers = Modifiers { flags, ..self.modifiers() };
        let (name, name_span) = self.declared_name()?;
        self.skip_arguments();
        members.has_constant_with_body |= self.skip_block();
        members.add_field(Field { name, name_span, modifiers, ty: None, value: None });
        Some(())
    }
}

fn implicit_flags(kind: ClassKind, outer: Option<ClassKind>) -> Flags {
    let of_kind = match kind {
        ClassKind::Class => Flags::empty(),
        ClassKind::Interface => Flags::INTERFACE | Flags::ABSTRACT,
        ClassKind::Annotation => Flags::INTERFACE | Flags::ABSTRACT | Flags::ANNOTATION,
        ClassKind::Enum => Flags::ENUM | Flags::FINAL,
        ClassKind::Record => Flags::FINAL,
    };
    match outer {
        Some(outer) if outer.is_interface() => of_kind | Flags::PUBLIC | Flags::STATIC,
        Some(_) if kind != ClassKind::Class => of_kind | Flags::STATIC,
        _ => of_kind,
    }
}
