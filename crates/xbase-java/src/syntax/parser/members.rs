//! Fields, methods and constructors.

use xbase_common::{Flags, name};

use super::Parser;
use crate::syntax::lexer::Kind;
use crate::syntax::tree::{Class, ClassKind, Field, Method, Modifiers, Parameter, Type, TypeParameter};

impl Parser<'_> {
    pub(super) fn member(&mut self, class: &mut Class) -> Option<()> {
        let modifiers = self.modifiers();
        if self.eat(b';') || self.skip_block() {
            return Some(());
        }
        if let Some(kind) = self.class_keyword() {
            return self.class(kind, modifiers, Some(class));
        }
        let type_parameters = self.type_parameters()?;
        // Annotations may also follow the type parameters.
        let mut modifiers = modifiers;
        modifiers.annotations.extend(self.modifiers().annotations);
        if self.peek() == class.simple_name.as_str() && matches!(self.after(self.token).kind, Kind::Symbol(b'(' | b'{'))
        {
            return self.method(class, modifiers, type_parameters, None);
        }
        let ty = if self.eat_word("void") { Type::Void } else { self.ty()? };
        if self.after(self.token).kind == Kind::Symbol(b'(') {
            self.method(class, modifiers, type_parameters, Some(ty))
        } else if matches!(ty, Type::Void) {
            None
        } else {
            self.fields(class, modifiers, &ty)
        }
    }

    fn fields(&mut self, class: &mut Class, mut modifiers: Modifiers, ty: &Type) -> Option<()> {
        if class.kind.is_interface() {
            modifiers.flags |= Flags::PUBLIC | Flags::STATIC | Flags::FINAL;
        }
        loop {
            let (name, name_span) = self.declared_name()?;
            let ty = self.dimensions(ty.clone())?;
            let mut value = None;
            if self.eat(b'=') {
                if modifiers.flags.contains(Flags::FINAL) && may_be_constant(&ty) {
                    value = self.attempt(Self::constant_expression);
                }
                self.skip_expression();
            }
            class.members.add_field(Field { name, name_span, modifiers: modifiers.clone(), ty: Some(ty), value });
            if !self.eat(b',') {
                return Some(());
            }
        }
    }

    /// From its name on. A constructor has no result.
    fn method(
        &mut self,
        class: &mut Class,
        mut modifiers: Modifiers,
        type_parameters: Vec<TypeParameter>,
        result: Option<Type>,
    ) -> Option<()> {
        let (name, name_span) = self.declared_name()?;
        let is_compact_constructor = class.kind == ClassKind::Record && self.at(b'{');
        let parameters = if is_compact_constructor { class.components.clone() } else { self.parameters()? };
        let (name, result) = match result {
            Some(result) => (name, self.dimensions(result)?),
            None => (name!("<init>"), Type::Void),
        };
        let exceptions = self.clause("throws")?;
        let has_default = class.kind == ClassKind::Annotation && self.eat_word("default");
        if has_default {
            self.skip_expression();
        }
        let has_body = self.skip_block();

        let flags = &mut modifiers.flags;
        flags.set(Flags::VARARGS, parameters.last().is_some_and(|last| last.is_variadic));
        if class.kind.is_interface() {
            flags.set(Flags::PUBLIC, !flags.contains(Flags::PRIVATE));
            flags.set(Flags::ABSTRACT, !has_body);
        } else if class.kind == ClassKind::Enum && name == name!("<init>") {
            flags.insert(Flags::PRIVATE);
        }
        let method =
            Method { name, name_span, modifiers, type_parameters, parameters, result, exceptions, has_default };
        class.members.methods.push(method);
        Some(())
    }

    pub(super) fn parameters(&mut self) -> Option<Vec<Parameter>> {
        self.expect(b'(')?;
        self.attempt(Self::receiver_parameter);
        let parameters = if self.at(b')') { Vec::new() } else { self.separated(b',', Self::parameter)? };
        self.expect(b')')?;
        Some(parameters)
    }

    /// `Type this` or `Outer Outer.this`, which is there only to carry annotations.
    fn receiver_parameter(&mut self) -> Option<()> {
        self.class_type()?;
        if self.identifier().is_some() {
            self.expect(b'.')?;
        }
        self.eat_word("this").then_some(())?;
        self.eat(b',');
        Some(())
    }

    fn parameter(&mut self) -> Option<Parameter> {
        let modifiers = self.modifiers();
        let ty = self.ty()?;
        self.skip_annotations();
        let is_variadic = self.eat_text("...");
        let (name, name_span) = self.declared_name()?;
        let ty = if is_variadic { Type::Array(Box::new(ty)) } else { self.dimensions(ty)? };
        Some(Parameter { name, name_span, modifiers, ty, is_variadic })
    }
}

fn may_be_constant(ty: &Type) -> bool {
    match ty {
        Type::Primitive(_) => true,
        Type::Class(class) => class.path.last() == Some(&name!("String")),
        Type::Void | Type::Array(_) => false,
    }
}
