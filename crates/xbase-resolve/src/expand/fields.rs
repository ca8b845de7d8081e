//! `static val` and `static var`.

use xbase_classpath::Field;
use xbase_common::Flags;
use xbase_syntax::tree::{self, Identifier};

use super::Expander;
use crate::declare::{field_flags, field_symbol, guard_signature};
use crate::flow;
use crate::model::Symbol;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_field(&mut self, field: &'p tree::Variable, flags: Flags) {
        let (checker, Identifier { name, span }) = (&mut *self.checker, field.name);
        let (mut declared, value) = checker.check_initializer(field);
        checker.end_initializer(span);
        flow::check_field_reads(checker.file, self.class, field.name, &value, &mut checker.problems);
        declared.ty = checker.types.declarable(&declared.ty);

        let constant = checker.constant(&value).filter(|_| !field.mutable && value.ty == declared.ty);
        let symbol = Field { constant, ..field_symbol(&checker.types, name, field_flags(field, flags), &declared.ty) };
        let reference = self.add_field(&symbol, span);
        if symbol.constant.is_none() {
            self.initialize(reference, value);
        }
        // The constraint of the guard's parameter does the checking.
        if let Some(guard) = guard_signature(field, flags, &declared) {
            self.add_checked_method(&guard, |_, mut arguments, _| arguments.remove(0));
        }
        self.expansion.symbol = Some(Symbol::Field(symbol));
    }
}
