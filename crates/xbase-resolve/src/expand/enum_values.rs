//! The values of an enum that use the static fields of its file, which may in turn use the enum.
//!
//! The JVM initialises whichever class is touched first, and lets the other see it half done. So such an enum makes its
//! constants, waits for the file's class, and only then computes the values, unless that class has asked for one:
//!
//! ```text
//! static { A = new Tier('A', 0); File.BASE; Tier.values$set }
//! def static values$set() { if (!values$started) { values$started = true; A.value = File.BASE } }
//! def value() { values$set; this.value }
//! ```

use xbase_common::{Flags, Origin, name};
use xbase_typed::build::At;
use xbase_typed::{FieldRef, Operation, Type as Erased};

use super::Expander;
use crate::check::Member;
use crate::check::tree::{Body, Kind};
use crate::declare::{HELPER, Parameter, Signature, accessor_signatures};
use crate::flow;
use crate::model::Callee;
use crate::types::Type;

impl Expander<'_, '_, '_> {
    /// If the values use the file's class and that has fields to set, a field whose reading has it set them.
    pub(super) fn awaited_field(&mut self, values: &[Option<Body>]) -> Option<FieldRef> {
        let (file, context) = (self.checker.file, self.checker.context);
        let mut uses_file = false;
        for body in values.iter().flatten() {
            flow::visit_body(body, &mut |expr| {
                uses_file |= match expr.kind {
                    Kind::Apply(Operation::Call(method), _) => method.owner == file.class,
                    Kind::Apply(Operation::GetField(field) | Operation::SetField(field), _) => {
                        field.owner == file.class
                    }
                    _ => false,
                }
            });
        }
        if !uses_file || file.class == self.class {
            return None;
        }
        let field = file.fields_of(file.class).find_map(|field| {
            match context.complete(Callee::Load(context.classes.field(file.class, field.name)?))? {
                Callee::Load(field) if field.symbol.constant.is_none() => Some(field.symbol),
                _ => None,
            }
        })?;
        let ty = Erased::from_descriptor(&field.descriptor)?;
        Some(FieldRef { owner: file.class, name: field.name, ty, is_static: true })
    }

    /// `values` are the constants, each with the body that computes its value.
    pub(super) fn add_deferred_values(&mut self, value: &Parameter, values: Vec<(FieldRef, Body)>, awaited: FieldRef) {
        let (span, at) = (value.name.span, At(value.name.span));
        let field = self.add_field_of_type(value.name.name, Flags::PRIVATE, &value.ty, span);
        let started = self.add_field_of_type(name!("values$started"), HELPER, &Type::BOOLEAN, span);
        let mut statements = vec![at.set(started, vec![at.boolean(true)])];
        for (constant, body) in values {
            let (compute, method) = self.value_method(constant.name, body);
            self.expansion.members.extend(method.map(Member::CheckedMethod));
            statements.push(at.set(field, vec![at.get(constant, None), at.call(compute, Vec::new(), field.ty)]));
        }
        let signature = Signature::synthetic(name!("values"), HELPER, Some(Type::Void), span).as_helper("set");
        let set_values = self.add_synthetic_method(&signature, |at, _| {
            at.when(at.not(at.get(started, None)), at.block(statements, Erased::Void))
        });
        let set_values = || at.call(set_values, Vec::new(), Erased::Void);

        let initializer = at.block(vec![at.get(awaited, None), set_values()], Erased::Void);
        self.expansion.members.push(Member::Initializer { is_static: true, statement: initializer });
        for accessor in accessor_signatures(value.name, Origin::Synthetic, &value.ty) {
            self.add_synthetic_method(&accessor, |at, this| {
                at.after(vec![set_values()], at.get(field, Some(at.read(this[0]))))
            });
        }
    }
}
