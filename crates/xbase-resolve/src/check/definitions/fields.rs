//! `static val` and `static var`, and the static initialiser.

use xbase_classpath::Field;
use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{self, ExprKind, Identifier};
use xbase_typed::{self as typed, FieldRef, Operation, Type as Erased};

use super::methods::{HELPER, Signature};
use super::{Header, MemberHeader};
use crate::check::Checker;
use crate::check::constraints::guard_of_field;
use crate::check::type_names::Declared;
use crate::checked::Expr;
use crate::codes;
use crate::declare::field_signature;
use crate::file::Symbol;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn field_header(&mut self, field: &tree::Variable, flags: Flags) -> Header {
        let declared = field.ty.as_ref().map_or(Type::object().into(), |ty| self.declared_type(ty));
        let is_literal = field.value.as_ref().is_some_and(|value| matches!(value.kind, ExprKind::Literal(_)));
        let mut header = self.header_of(guard_signature(field, flags, &declared).as_slice());
        let is_incomplete = field.ty.is_none() || is_literal && !field.mutable;
        header.members.push(MemberHeader {
            is_incomplete,
            ..self.member_field(field.name, field_flags(field, flags), &declared.ty)
        });
        header
    }

    pub(super) fn member_field(&self, name: Identifier, flags: Flags, ty: &Type) -> MemberHeader {
        MemberHeader {
            symbol: Symbol::Field(self.field_symbol(name.name, flags, ty)),
            span: name.span,
            is_incomplete: false,
            constraints: Vec::new(),
        }
    }

    pub(super) fn field_symbol(&self, name: Name, flags: Flags, ty: &Type) -> Field {
        let (descriptor, signature) = (self.types.erase_open(ty).descriptor(), self.types.to_signature(ty));
        Field { name, flags, descriptor, signature, constant: None, deprecated: false }
    }

    pub(super) fn field(&mut self, field: &'p tree::Variable, flags: Flags) -> Field {
        let Identifier { name, span } = field.name;
        self.unset_fields_from = Some(span.start);
        let (mut declared, value) = self.initial_value(field);
        self.end_initial_value(span);
        declared.ty = self.declarable(&declared.ty);
        let constant = self.constant(&value).filter(|_| !field.mutable && value.ty == declared.ty);
        let symbol = Field { constant, ..self.field_symbol(name, field_flags(field, flags), &declared.ty) };
        let reference = self.add_field(&symbol, span);
        if symbol.constant.is_none() {
            self.initialize(reference, value);
        }
        if let Some(guard) = guard_signature(field, flags, &declared) {
            self.method(&guard, |_, mut arguments, _| arguments.remove(0));
        }
        symbol
    }

    pub(super) fn end_initial_value(&mut self, span: Span) {
        self.resume_all(0);
        if !std::mem::take(&mut self.frame.returned).is_empty() {
            self.error(codes::WRONG_RETURN, span, "there is no function here to `return` from");
        }
    }

    pub(super) fn add_field(&mut self, symbol: &Field, span: Span) -> FieldRef {
        let Field { name, flags, .. } = *symbol;
        let ty = Erased::from_descriptor(&symbol.descriptor).unwrap_or_else(Erased::object);
        let signature = field_signature(self.types.classes, symbol);
        self.output.fields.push(typed::Field { name, flags, ty, signature, constant: symbol.constant.clone(), span });
        FieldRef { owner: self.host, name, ty, is_static: flags.contains(Flags::STATIC) }
    }

    pub(super) fn add_hidden_field(&mut self, field: FieldRef, flags: Flags, value: Expr) {
        self.add_field(&self.field_symbol(field.name, flags, &self.types.unerase(field.ty)), value.span);
        self.initialize(field, value);
    }

    /// Has the static initialiser set a field. A value that needs variables gets a method of its own.
    pub(super) fn initialize(&mut self, field: FieldRef, value: Expr) {
        let (span, ty) = (value.span, self.types.unerase(field.ty));
        let signature = Signature::new(field.name, HELPER, None, span).as_helper("value");
        let symbol = self.method_symbol(&signature, &ty);
        let Some(method) = self.finish(&signature, &symbol, Vec::new(), ty, value) else { return };
        let apply =
            |operation, operands, ty| typed::Expr { kind: typed::ExprKind::Apply(operation, operands), ty, span };
        let value = if method.locals.is_empty() {
            method.body
        } else {
            self.output.methods.push(method);
            let method = typed::MethodRef {
                owner: field.owner,
                name: symbol.name,
                descriptor: symbol.descriptor,
                dispatch: typed::Dispatch::Static,
            };
            apply(Operation::Call(method), Vec::new(), field.ty)
        };
        self.output.initializer.push(apply(Operation::SetField(field), vec![value], Erased::Void));
    }
}

fn field_flags(field: &tree::Variable, flags: Flags) -> Flags {
    if field.mutable { flags } else { flags | Flags::FINAL }
}

/// The method through which Xbase code, wherever it is compiled, passes what it assigns to a constrained field.
fn guard_signature(field: &tree::Variable, flags: Flags, declared: &Declared) -> Option<Signature> {
    let constraint = declared.constraint.filter(|_| field.mutable)?;
    let flags = flags.difference(Flags::PRIVATE) | Flags::SYNTHETIC;
    let mut signature =
        Signature::new(guard_of_field(field.name.name), flags, Some(declared.ty.clone()), field.name.span)
            .taking(name!("value"), declared.ty.clone());
    signature.parameters[0].constraint = Some(constraint);
    Some(signature)
}
