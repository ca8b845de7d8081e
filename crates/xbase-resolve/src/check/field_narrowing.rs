//! A final field that is read by its simple name is narrowed by a type test, as a variable is. In Xtend, any field is.

use xbase_classpath::TypeSignature;
use xbase_common::{Flags, Name, Refinement, Span};
use xbase_syntax::tree;
use xbase_typed::{FieldRef, LocalId, MethodRef, Operation};

use super::parts::parts_of;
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

    /// Notes a read of an optional field for a test that may follow, and narrows it by those before. Unlike a type
    /// test, this also holds for `holder.field`.
    pub(super) fn narrowed_if_optional(&mut self, name: Span, value: Expr) -> Expr {
        let Some(field) = self.types.is_optional(&value.ty).then(|| self.stable_field(&value)).flatten() else {
            return value;
        };
        self.tested_fields.insert(name.start, (field, value.ty.clone()));
        self.narrowed_if_field(value)
    }

    pub(super) fn narrow_field_to_present(&mut self, operand: Span) {
        let Some((field, declared)) = self.tested_fields.get(&operand.start).cloned() else { return };
        let known = self.narrowing_of(field).map_or(&declared, |it| &it.narrowed).clone();
        if self.types.is_optional(&known) {
            let narrowed = self.types.present_type(&known);
            self.scope.narrowed_fields.push(NarrowedField { field, declared, narrowed, latent: None });
        }
    }

    pub(super) fn is_stable_field(&self, value: &Expr) -> bool {
        self.stable_field(value).is_some()
    }

    /// The field behind the accessor of a record's optional component.
    fn optional_component(&self, accessor: MethodRef) -> Option<FieldRef> {
        let classes = self.types.classes;
        let result = accessor.descriptor.strip_prefix("()").filter(|_| classes.has_met_optional.get())?;
        let is_component = parts_of(classes, classes.find(accessor.owner)?)?.contains(&accessor.name)
            && classes.methods(accessor.owner, accessor.name).iter().any(|method| {
                matches!(method.symbol.signature.result, TypeSignature::Refined(Refinement::Optional, _))
            });
        let ty = xbase_typed::Type::from_descriptor(result)?;
        is_component.then_some(FieldRef { owner: accessor.owner, name: accessor.name, ty, is_static: false })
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
        let (field, operands) = match &value.kind {
            Kind::Apply(Operation::GetField(field), operands) => (*field, operands),
            Kind::Apply(Operation::Call(method), operands) => (self.optional_component(*method)?, operands),
            _ => return None,
        };
        let holder = match operands.first().map(|holder| &holder.kind) {
            None => None,
            Some(&Kind::Read(local)) if self.local(local).role != Role::Var => Some(local),
            Some(_) => return None,
        };
        let is_component = matches!(value.kind, Kind::Apply(Operation::Call(_), _));
        let is_final =
            is_component || self.types.classes.field(field.owner, field.name)?.symbol.flags.contains(Flags::FINAL);
        (is_final || self.file.dialect.narrows_mutable_fields).then_some(StableField { field, holder })
    }
}
