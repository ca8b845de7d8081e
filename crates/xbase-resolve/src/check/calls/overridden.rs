//! `compareTo(String)` and the `compareTo(T)` that it overrides are one method, though their descriptors differ.

use xbase_classpath::Method;
use xbase_common::Flags;

use super::candidates::Overload;
use crate::model::{Callee, Member};
use crate::types::Types;

/// Keeps one of each set of overloads that are the same method to their receiver.
pub(super) fn remove_overridden<'p>(types: &mut Types<'_, 'p>, overloads: &mut Vec<Overload<'_, 'p>>) {
    let mut position = 0;
    while let Some(&overload) = overloads.get(position) {
        // Where neither class is generic, the descriptors are alike and `Classes::methods` has left one out.
        let is_generic = instance_method(overload).is_some_and(|method| !method.owner.type_parameters.is_empty());
        let twin = is_generic.then(|| overloads.iter().position(|&other| is_same_method(types, overload, other)));
        match twin.flatten() {
            Some(twin) => {
                let (nearer, farther) = (twin.min(position), twin.max(position));
                let is_replaced = is_more_exact(types, overloads[farther], overloads[nearer]);
                overloads.remove(if is_replaced { nearer } else { farther });
                position = nearer;
            }
            None => position += 1,
        }
    }
}

/// A field wins over a setter of the same type. Without that rival, the value is checked against the type.
pub(super) fn remove_setter_of_field(overloads: &mut Vec<Overload>) {
    let [field, setter] = overloads[..] else { return };
    if let (Callee::Store(stored), Callee::Method(method)) = (field.candidate.callee, setter.candidate.callee)
        && stored.owner.name == method.owner.name
        && field.candidate.precedence.receiver == setter.candidate.precedence.receiver
        && method.symbol.signature.parameters == std::slice::from_ref(&stored.symbol.signature)
    {
        overloads.pop();
    }
}

fn instance_method<'p>(overload: Overload<'_, 'p>) -> Option<Member<'p, Method>> {
    match overload.candidate.callee {
        Callee::Method(method) if !method.symbol.flags.contains(Flags::STATIC) => Some(method),
        _ => None,
    }
}

fn is_same_method<'p>(types: &mut Types<'_, 'p>, one: Overload<'_, 'p>, other: Overload<'_, 'p>) -> bool {
    let Some((own, others)) = instance_method(one).zip(instance_method(other)) else { return false };
    let class = &one.candidate.class;
    let is_raw = || {
        class.arguments().is_empty() && types.classes.find(class.name).is_some_and(|it| !it.type_parameters.is_empty())
    };
    own.owner.name != others.owner.name
        && (one.candidate.precedence, one.is_expanded) == (other.candidate.precedence, other.is_expanded)
        && class.name == other.candidate.class.name
        && !is_raw()
        && types.erased_parameters_in(class.name, own) == types.erased_parameters_in(class.name, others)
}

/// Whether a method from farther up the hierarchy says more about the result than a nearer one.
fn is_more_exact<'p>(types: &mut Types<'_, 'p>, farther: Overload<'_, 'p>, nearer: Overload<'_, 'p>) -> bool {
    let Some((far, near)) = instance_method(farther).zip(instance_method(nearer)) else { return false };
    // A result that is yet to be inferred only stands in for the real one.
    if types.classes.program.inferring_definition(nearer.candidate.callee).is_some() {
        return false;
    }
    let [far, near] = [far, near].map(|method| {
        let result = types.shape_in(nearer.candidate.class.name, method, &[]).result;
        types.erase_open(&result)
    });
    far != near && types.erasure_fits(far, near)
}
