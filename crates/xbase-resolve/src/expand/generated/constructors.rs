//! The constructor that passes its first arguments to the superclass's, and stores the others in the final fields.

use xbase_classpath::Targets;
use xbase_syntax::tree::DeclarationKind;
use xbase_typed::build::{self, At};
use xbase_typed::{Dispatch, MethodRef, Type as Erased};

use super::arguments::read_checked;
use crate::declare::Signature;
use crate::expand::Expander;
use crate::model::Callee;

impl Expander<'_, '_, '_> {
    pub(super) fn add_final_fields_constructor(&mut self, mut signature: Signature) {
        let span = signature.name.span;
        let Some(inherited) = self.checker.type_resolver().first_super_constructor(self.class) else {
            // The check of `super()` says what is wrong.
            return self.expand_default_constructor(span);
        };
        if let Some(DeclarationKind::Constructor(written)) = self.definition.declarations.first().map(|it| &it.kind) {
            signature.throws = self.checker.type_resolver().constructor_signature(written, signature.flags).throws;
        }
        let blank = self.checker.file.blank_final_fields(self.class);
        let fields: Vec<_> = blank.filter_map(|field| self.own_field(field.name)).collect();

        let (mut passed, checks) = (Vec::new(), self.parameter_checks(&signature));
        self.add_synthetic_method(&signature, |at, variables| {
            let (this, parameters) = (variables[0], &variables[1..]);
            let (for_superclass, own) = parameters.split_at(parameters.len() - fields.len());
            passed.extend_from_slice(for_superclass);
            let stores = fields
                .iter()
                .zip(read_checked(at, own, &checks))
                .map(|(&field, value)| at.set(field, vec![at.read(this), value]));
            at.block(stores.collect(), Erased::Void)
        });

        let (at, callee) = (At(span), Callee::Method(inherited));
        let (owner, descriptor) = (callee.owner().name, callee.descriptor());
        let expected = Erased::from_method_descriptor(&descriptor).0;
        let arguments = passed.into_iter().zip(expected).map(|(value, ty)| at.cast(at.read(value), ty)).collect();
        if let Some(constructor) = self.last_method() {
            let called = MethodRef { owner, name: callee.name(), descriptor, dispatch: Dispatch::Constructor };
            constructor.super_call = Some(build::super_call(called, arguments));
        }
        self.annotate_last_method(self.definition.annotations(), &[], Targets::CONSTRUCTOR);
    }
}
