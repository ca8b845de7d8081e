//! `equals` and `hashCode`. Unlike a record's, they look into arrays, and build on those of a superclass.

use xbase_common::{Flags, Name, name};
use xbase_typed::build::{At, Variable};
use xbase_typed::{Comparison, Expr, FieldRef, Operation, Type as Erased, method_ref};

use crate::declare::Signature;
use crate::expand::Expander;
use crate::expand::field_values::{are_equal, call_static, combine_hashes, hash, read};
use crate::model::{object, parameter_part};

impl Expander<'_, '_, '_> {
    pub(super) fn add_equals(&mut self, signature: &Signature) {
        let (fields, inherited) = (self.data_fields(), self.inherited_implementation(signature.name.name));
        self.add_synthetic_method(signature, |at, variables| {
            let (this, other) = (variables[0], variables[1]);
            let get_class = method_ref!(Virtual "java/lang/Object" "getClass" "()Ljava/lang/Class;");
            let class_of = |it| at.call(get_class, vec![at.read(it)], Erased::Reference(name!("java/lang/Class")));
            let mut tests = vec![
                at.compare(at.read(other), Comparison::NotEqual, at.null()),
                at.compare(class_of(this), Comparison::Equal, class_of(other)),
            ];
            tests.extend(inherited.map(|call| at.apply(call, vec![at.read(this), at.read(other)], Erased::BOOLEAN)));
            tests.extend(fields.iter().map(|&field| fields_are_equal(at, field, this, other)));
            at.any([at.compare(at.read(this), Comparison::Equal, at.read(other)), at.all(tests)])
        });
    }

    pub(super) fn add_hash_code(&mut self, signature: &Signature) {
        let (fields, inherited) = (self.data_fields(), self.inherited_implementation(signature.name.name));
        self.add_synthetic_method(signature, |at, this| {
            let start = inherited.map_or(at.int(1), |call| at.apply(call, vec![at.read(this[0])], Erased::INT));
            let hashes = fields.iter().map(|&field| {
                let value = read(at, field, this[0]);
                match field.ty.element() {
                    Some(_) => call_arrays(at, [name!("hashCode"), name!("deepHashCode")], vec![value], Erased::INT),
                    None => hash(at, value),
                }
            });
            hashes.fold(start, |sum, next| combine_hashes(at, sum, next))
        });
    }

    /// The `super` call of a method of `Object`, if a superclass overrides it.
    fn inherited_implementation(&self, name: Name) -> Option<Operation> {
        let types = &self.checker.types;
        let original = *types.classes.methods(object(), name).first()?;
        let nearest = types.inherited_methods(self.class, name).into_iter().find(|method| {
            !method.owner.flags.contains(Flags::INTERFACE)
                && parameter_part(method.symbol) == parameter_part(original.symbol)
        })?;
        let is_callable = nearest.owner.name != object() && !nearest.symbol.flags.contains(Flags::ABSTRACT);
        is_callable.then(|| self.super_call(nearest))
    }
}

fn fields_are_equal(at: At, field: FieldRef, this: Variable, other: Variable) -> Expr {
    let (own, others) = (read(at, field, this), read(at, field, other));
    match field.ty {
        Erased::Primitive(_) => are_equal(at, own, others),
        _ if field.ty.element().is_some() => {
            call_arrays(at, [name!("equals"), name!("deepEquals")], vec![own, others], Erased::BOOLEAN)
        }
        // `Objects.equals` would not ask an object whether it equals itself.
        _ => {
            let is_null = |value: &Expr| at.compare(value.clone(), Comparison::Equal, at.null());
            let equals = method_ref!(Virtual "java/lang/Object" "equals" "(Ljava/lang/Object;)Z");
            at.choose(is_null(&own), is_null(&others), at.call(equals, vec![own, others], Erased::BOOLEAN))
        }
    }
}

/// A method of `Arrays`: the flat one for arrays of primitives, and the deep one for any others.
fn call_arrays(at: At, [flat, deep]: [Name; 2], arrays: Vec<Expr>, result: Erased) -> Expr {
    let owner = name!("java/util/Arrays");
    if let Some(Erased::Primitive(_)) = arrays[0].ty.element() {
        return call_static(at, owner, flat, arrays, result);
    }
    let objects = Erased::Reference(name!("[Ljava/lang/Object;"));
    call_static(at, owner, deep, arrays.into_iter().map(|array| at.cast(array, objects)).collect(), result)
}
