//! Getters and setters.

use xbase_common::Name;
use xbase_typed::Type as Erased;

use super::arguments::read_checked;
use crate::declare::Signature;
use crate::expand::Expander;

impl Expander<'_, '_, '_> {
    pub(in crate::expand) fn add_getter(&mut self, signature: &Signature, field: Name) {
        let Some(field) = self.own_field(field) else { return };
        let result = signature.result.as_ref().map_or(field.ty, |result| self.checker.types.erase_open(result));
        self.add_synthetic_method(signature, |at, this| {
            let value = at.get(field, this.first().map(|&this| at.read(this)));
            match result {
                _ if result == field.ty => value,
                Erased::Primitive(primitive) => at.unboxed(at.boxed(value), primitive),
                _ => at.cast(at.boxed(value), result),
            }
        });
    }

    pub(super) fn add_setter(&mut self, signature: &Signature, field: Name) {
        let Some(field) = self.own_field(field) else { return };
        let checks = self.parameter_checks(signature);
        self.add_synthetic_method(signature, |at, variables| at.set(field, read_checked(at, variables, &checks)));
    }
}
