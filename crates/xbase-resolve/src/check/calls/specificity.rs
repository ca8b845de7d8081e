//! Which of two lists of parameters is the more specific.
//!
//! Unlike in Java, each argument has a vote, and a type is more specific than those that it converts to in any way. So
//! `(long, long)` beats `(Object, Object)`.

use std::cmp::Ordering;

use xbase_classpath::TypeSignature;
use xbase_common::name;
use xbase_typed::Type as Erased;

use super::candidates::Overload;
use super::{Call, applicability, fit};
use crate::model::Callee;
use crate::types::{Conversion, Type, Types, widens};

// The weights of votes.
const WEAK: i32 = 1;
const NORMAL: i32 = 2;
const STRONG: i32 = 3;

/// The parameter that each argument goes to, an extension's receiver first.
#[derive(Default)]
pub(super) struct Parameters {
    declared: Vec<Parameter>,
    /// Varargs count once even if they take nothing.
    pub(super) erased: Vec<Erased>,
}

struct Parameter {
    /// With the method's type parameters replaced by their bounds.
    ty: Type,
    /// It mentions one of them.
    is_generic: bool,
}

impl Parameters {
    pub(super) fn of_erased(types: &Types, erased: Vec<Erased>) -> Parameters {
        let declared = erased.iter().map(|&ty| Parameter { ty: types.unerase(ty), is_generic: false });
        Parameters { declared: declared.collect(), erased }
    }

    pub(super) fn of<'p>(types: &mut Types<'_, 'p>, overload: Overload<'_, 'p>, call: &Call) -> Parameters {
        let (candidate, erased) = (overload.candidate, overload.erased_parameters(types.classes, call));
        let count = call.arguments.len() + usize::from(candidate.precedence.is_extension);
        let bindings = applicability::owner_bindings(types, &candidate.class, candidate.callee);
        let (Callee::Method(method), Some(mut bounds)) = (candidate.callee, bindings) else {
            let mut parameters = Parameters::of_erased(types, erased);
            parameters.declared.truncate(count);
            return parameters;
        };
        let signature = &method.symbol.signature;
        // A parameter is generic if other type arguments would change it.
        let mut others = bounds.clone();
        for parameter in &signature.type_parameters {
            let bound = match parameter.bounds.first() {
                Some(TypeSignature::Class(class)) => Type::class(class.name),
                Some(variable) => types.instantiate(variable, &bounds),
                None => Type::object(),
            };
            bounds.push((parameter.name, bound));
            others.push((parameter.name, Type::Null));
        }
        let declared = (0..count).map(|position| {
            let written = match signature.parameters.split_last() {
                Some((TypeSignature::Array(element), fixed)) if overload.is_expanded && position >= fixed.len() => {
                    element
                }
                _ => &signature.parameters[position],
            };
            let ty = types.instantiate(written, &bounds);
            Parameter { is_generic: ty != types.instantiate(written, &others), ty }
        });
        Parameters { declared: declared.collect(), erased }
    }
}

/// `Less` means that `one` is the more specific.
pub(super) fn compare(types: &mut Types, one: &Parameters, other: &Parameters) -> Ordering {
    // From the end, since only one of the two may be an extension.
    let pairs = one.declared.iter().rev().zip(other.declared.iter().rev());
    let lead: i32 = pairs.map(|(own, others)| votes_for(types, own, others) - votes_for(types, others, own)).sum();
    0.cmp(&lead)
}

/// How strongly `one` counts as being at least as specific as `other`.
fn votes_for(types: &mut Types, one: &Parameter, other: &Parameter) -> i32 {
    let conversion = conversion(types, &one.ty, &other.ty);
    let is_assignable = conversion.is_some();
    if !one.is_generic && !other.is_generic {
        return if is_assignable { NORMAL } else { 0 };
    }
    let (own, others) = (types.erase_open(&one.ty), types.erase_open(&other.ty));
    // `T[]` is taken to say more than `Object[]` or `List<?>` does.
    let is_generic_array = one.is_generic && own.element().is_some();
    match (is_assignable, own == others) {
        (true, true) => WEAK + i32::from(is_generic_array),
        (true, false) if own.element().is_some() && others.element().is_some() => WEAK,
        (true, false) if conversion == Some(Conversion::Function) => WEAK,
        (true, false) => STRONG + i32::from(is_generic_array),
        (false, true) => 0,
        (false, false) => {
            let is_array_for_list =
                own.element().is_some() && types.is_instance(&other.ty, name!("java/lang/Iterable"));
            if other.is_generic && is_array_for_list || is_erased_subtype(types, own, others) { NORMAL } else { 0 }
        }
    }
}

fn conversion(types: &mut Types, from: &Type, to: &Type) -> Option<Conversion> {
    if from == to {
        return Some(Conversion::Widening);
    }
    types.probe(|types| {
        let conversion = types.convert(from, to)?;
        (conversion != Conversion::Function || !fit::drops_value(types, from, to)).then_some(conversion)
    })
}

pub(super) fn is_erased_subtype(types: &Types, one: Erased, other: Erased) -> bool {
    match (one, other) {
        (Erased::Primitive(one), Erased::Primitive(other)) => widens(one, other),
        _ => types.erasure_fits(one, other),
    }
}
