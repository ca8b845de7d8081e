//! Getters and setters.

use xbase_common::Name;

use crate::declare::Signature;
use crate::expand::Expander;

impl Expander<'_, '_, '_> {
    pub(super) fn add_getter(&mut self, signature: &Signature, field: Name) {
        let Some(field) = self.own_field(field) else { return };
        self.add_synthetic_method(signature, |at, this| at.get(field, this.first().map(|&this| at.read(this))));
    }

    pub(super) fn add_setter(&mut self, signature: &Signature, field: Name) {
        let Some(field) = self.own_field(field) else { return };
        self.add_synthetic_method(signature, |at, variables| {
            at.set(field, variables.iter().map(|&variable| at.read(variable)).collect())
        });
    }
}
