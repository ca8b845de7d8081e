//! A final field that is read by its simple name is narrowed by a type test, as a variable is. In Xtend, any field is.

use xbase_common::{Flags, Name, Span};
use xbase_syntax::tree;
use xbase_typed::{FieldRef, LocalId, Operation};

use super::tree::{Expr, Kind};
use super::{Checker, syntax};
use crate::references::Role;
use crate::types::Type;

/// A field that is taken to have the same value at every read.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct StableField {
    field: FieldRef,
    /// The `it` or `this` that holds it, unless it is static.
    holder: Option<LocalId>,
}

#[derive(Clone)]
pub(super) struct NarrowedField {
    field: StableField,
    declared: Type,
    narrowed: Type,
    /// See [`super::latent_narrowing`].
    latent: Option<Type>,
}

impl Checker<'_, '_> {
    /// Notes what the operand of a type test has turned out to be, for [`Checker::narrow_field`].
    pub(super) fn note_tested_field(&mut self, written: &tree::Expr, value: &Expr) {
        if let Some((name, field)) = syntax::plain_name(written).zip(self.stable_field(value)) {
            self.tested_fields.insert(name.span.start, (field, self.declared_type_of(value)));
        }
    }

    /// Until the current scope ends, the field whose name stands at `operand` is known to be a `tested`.
    pub(super) fn narrow_field(&mut self, operand: Span, tested: &Type) {
        let Some((field, declared)) = self.tested_fields.get(&operand.start).cloned() else { return };
        let known = self.narrowing_of(field).map_or(&declared, |it| &it.narrowed).clone();
        if !known.is_primitive() {
            let narrowed = self.types.narrow(&known, tested);
            self.scope.narrowed_fields.push(NarrowedField { field, declared, narrowed, latent: None });
        }
    }

    pub(super) fn narrow_field_latently(&mut self, operand: Span, tested: &Type) {
        let Some((field, declared)) = self.tested_fields.get(&operand.start).cloned() else { return };
        let narrowed = self.narrowing_of(field).map_or(&declared, |it| &it.narrowed).clone();
        if !narrowed.is_primitive() {
            let latent = Some(self.types.narrow(&narrowed, tested));
            self.scope.narrowed_fields.push(NarrowedField { field, declared, narrowed, latent });
        }
    }

    pub(super) fn latent_type_of_field(&self, value: &Expr) -> Option<&Type> {
        self.narrowing_of(self.stable_field(value)?)?.latent.as_ref()
    }

    /// The field is assigned.
    pub(super) fn forget_narrowing_of(&mut self, field: Name) {
        for known in self.scope.narrowed_fields.iter_mut().filter(|known| known.field.field.name == field) {
            known.narrowed = known.declared.clone();
        }
    }

    pub(super) fn narrowed_if_field(&self, value: Expr) -> Expr {
        match self.stable_field(&value).and_then(|field| self.narrowing_of(field)) {
            Some(known) => Expr { ty: known.narrowed.clone(), ..value },
            None => value,
        }
    }

    /// The type of a value, leaving out what tests have shown of a field.
    pub(super) fn declared_type_of(&self, value: &Expr) -> Type {
        let known = self.stable_field(value).and_then(|field| self.narrowing_of(field));
        known.map_or(&value.ty, |known| &known.declared).clone()
    }

    fn narrowing_of(&self, field: StableField) -> Option<&NarrowedField> {
        self.scope.narrowed_fields.iter().rfind(|known| known.field == field)
    }

    fn stable_field(&self, value: &Expr) -> Option<StableField> {
        let Kind::Apply(Operation::GetField(field), operands) = &value.kind else { return None };
        let holder = match operands.first().map(|holder| &holder.kind) {
            None => None,
            Some(&Kind::Read(local)) if self.local(local).role != Role::Var => Some(local),
            Some(_) => return None,
        };
        let is_final = self.types.classes.field(field.owner, field.name)?.symbol.flags.contains(Flags::FINAL);
        (is_final || self.file.dialect.narrows_mutable_fields).then_some(StableField { field: *field, holder })
    }
}
