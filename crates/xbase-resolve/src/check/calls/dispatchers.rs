//! A call sees a `dispatch` function as its cases, and not only as their common supertype.

use xbase_classpath::Method;
use xbase_common::Flags;
use xbase_typed::Type as Erased;

use super::Call;
use super::arguments::ArgumentShape;
use super::ranking::Applicable;
use super::specificity::Parameters;
use crate::check::tree::Expr;
use crate::model::{Callee, Member};
use crate::types::{Bindings, Type, Types};

/// Gives a dispatcher the parameters of its most specific case among those above or below the arguments. Tells whether
/// any case could take the arguments, which any other overload can.
pub(super) fn compete_as_case(types: &Types, rival: &mut Applicable, call: &Call, shapes: &[ArgumentShape]) -> bool {
    let Callee::Method(method) = rival.overload.candidate.callee else { return true };
    let Some(cases) = types.classes.program.dispatch_cases(method.owner.name, method.symbol) else { return true };
    let precedence = rival.precedence();
    let receiver = precedence.receiver.filter(|_| precedence.is_extension).map(|index| Some(&call.receivers[index].ty));
    let written = shapes.iter().map(|shape| match shape {
        ArgumentShape::Value(ty, _) | ArgumentShape::List { ty, .. } | ArgumentShape::Tuple { ty, .. } => Some(ty),
        _ => None,
    });
    // An argument that is converted on its way says nothing of the class in which it arrives.
    let arrives_as = |(argument, &parameter): (Option<&Type>, &Erased)| {
        let own = argument.and_then(|ty| types.likely_types(ty).pop()).map(|ty| types.erase_open(&ty.boxed()));
        let parameter = boxed(types, parameter);
        own.filter(|&own| types.erasure_fits(own, parameter)).unwrap_or(parameter)
    };
    let arguments: Vec<Erased> =
        receiver.into_iter().chain(written).zip(&rival.parameters.erased).map(arrives_as).collect();

    let fits = |one, other| types.erasure_fits(boxed(types, one), boxed(types, other));
    let all_pairs = |one: &[Erased], other: &[Erased], holds: &dyn Fn(Erased, Erased) -> bool| {
        one.iter().zip(other).all(|(&one, &other)| holds(one, other))
    };
    let cases = cases.iter().map(|case| &case.erased);
    let related = cases.clone().filter(|case| all_pairs(case, &arguments, &|a, b| fits(a, b) || fits(b, a)));
    if let Some(case) = related.reduce(|best, case| if all_pairs(case, best, &fits) { case } else { best }) {
        rival.parameters = Parameters::of_erased(types, case.clone());
        return true;
    }
    let may_overlap = |one, other| types.may_overlap(&types.unerase(one).boxed(), &types.unerase(other));
    // A subclass may add cases.
    !method.symbol.flags.contains(Flags::STATIC) || cases.clone().any(|case| all_pairs(case, &arguments, &may_overlap))
}

/// The supertype of the cases may have lost their type parameters, so a case that takes the arguments bounds the result.
pub(super) fn bound_result_by_case(types: &mut Types, method: Member<Method>, arguments: &[Expr], result: &Type) {
    let signature = &method.symbol.signature;
    // The type arguments of a generic owner are not known here.
    if signature.type_parameters.is_empty() || !method.owner.type_parameters.is_empty() {
        return;
    }
    let cases = types.classes.program.dispatch_cases(method.owner.name, method.symbol).unwrap_or_default();
    for case in cases {
        let takes_arguments = |types: &mut Types| {
            let mut bindings = Bindings::new();
            let mut pairs = arguments.iter().rev().zip(case.generic.iter().rev());
            types.bind_parameters(signature.type_parameters.iter(), &[], &mut bindings).is_ok()
                && pairs.all(|(argument, parameter)| {
                    types.convert_as_java(&argument.ty, &types.instantiate(parameter, &bindings)).is_some()
                })
                && types.is_subtype(&types.instantiate(&signature.result, &bindings), result)
        };
        if types.commit_if_ok(takes_arguments) {
            return;
        }
    }
}

fn boxed(types: &Types, erased: Erased) -> Erased {
    types.erase_open(&types.unerase(erased).boxed())
}
