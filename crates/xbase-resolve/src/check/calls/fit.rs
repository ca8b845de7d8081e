//! Whether one argument can be passed to a parameter, and what that takes.

use xbase_common::{Constant, name};
use xbase_syntax::tree::CollectionKind;

use super::arguments::{ArgumentShape, ParameterList};
use crate::types::{Conversion, ConversionRank, TemplateType, Type, Types, widens};

#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub(super) cost: Cost,
    /// How far the conversion of a value goes. A literal that takes on the parameter's type needs none.
    pub(super) rank: ConversionRank,
    /// Present for a closure.
    pub(super) closure: Option<ClosureFit>,
    /// Orders the parameters of one argument where nothing else decides. Less is better.
    pub(super) detour: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cost {
    /// Subtyping, or widening of a primitive.
    Free,
    Boxing,
    /// An array becomes a list, a function another kind of function, or `'a'` a `char`.
    View,
    /// An `Iterable` is copied to an array, or a closure goes to a type variable.
    Adaptation,
    /// Eclipse has no such conversion, so it must not take a call away from another overload.
    LastResort,
    /// A lenient host's, which is tried only where no overload fits without.
    Checked,
}

#[derive(Clone, Copy)]
pub(super) struct ClosureFit {
    /// The parameter is no plain `Object`, but a type with a method to implement.
    pub(super) has_target: bool,
    /// Its parameters get no types, or it has no parameter list and gets no `it`.
    pub(super) lacks_parameter: bool,
    pub(super) drops_value: bool,
}

impl Fit {
    pub(super) fn of(cost: Cost) -> Fit {
        let rank = match cost {
            Cost::Free => ConversionRank::Widening,
            Cost::Boxing => ConversionRank::Boxing,
            Cost::View | Cost::Adaptation | Cost::LastResort | Cost::Checked => ConversionRank::Adaptation,
        };
        Fit { cost, rank, closure: None, detour: rank as u8 }
    }
}

/// Adds bounds to inference variables, so it is called in a probe.
pub(super) fn fit(types: &mut Types, argument: &ArgumentShape, parameter: &Type) -> Option<Fit> {
    let Some(base) = types.optional_base(parameter) else { return plain_fit(types, argument, parameter) };
    let as_it_is = matches!(argument, ArgumentShape::Value(..) | ArgumentShape::Spread(_));
    let fit = as_it_is.then(|| plain_fit(types, argument, parameter)).flatten();
    fit.or_else(|| plain_fit(types, argument, &base.as_written_base()))
}

fn plain_fit(types: &mut Types, argument: &ArgumentShape, parameter: &Type) -> Option<Fit> {
    match argument {
        ArgumentShape::Value(ty, constant) => value_cost(types, ty, constant.as_ref(), parameter).map(Fit::of),
        ArgumentShape::Spread(element) => java_cost(types, element, parameter).map(Fit::of),
        ArgumentShape::List { ty, elements } => list_fit(types, ty, elements, parameter),
        ArgumentShape::Tuple { ty, parts } => tuple_cost(types, ty, parts, parameter).map(Fit::of),
        ArgumentShape::Template => template_fit(types, parameter),
        ArgumentShape::Collection(kind) => collection_fit(types, *kind, parameter),
        ArgumentShape::CheckedClosure(ty, list) => checked_closure_fit(types, ty, *list, parameter),
        &ArgumentShape::Closure { ref declared, numbered, surely_has_value } => {
            closure_fit(types, declared.as_deref(), numbered, surely_has_value, parameter)
        }
    }
}

fn value_cost(types: &mut Types, ty: &Type, constant: Option<&Constant>, parameter: &Type) -> Option<Cost> {
    Some(match types.convert_value(ty, constant, parameter)? {
        Conversion::Widening => Cost::Free,
        Conversion::Boxing => Cost::Boxing,
        Conversion::Number => Cost::LastResort,
        Conversion::Constant(_) if ty.is_primitive() => Cost::LastResort,
        Conversion::Function if drops_value(types, ty, parameter) => Cost::LastResort,
        Conversion::ArrayToList if is_wider_than_lower_bound(types, ty, parameter) => Cost::LastResort,
        Conversion::Constant(_) | Conversion::Function | Conversion::ArrayToList => Cost::View,
        Conversion::IterableToArray => Cost::Adaptation,
    })
}

/// As an `Object[]` is for a `List<? super String>`.
fn is_wider_than_lower_bound(types: &Types, array: &Type, list: &Type) -> bool {
    let Type::Class(list) = types.shallow(list) else { return false };
    let [Type::Super(bound)] = list.arguments() else { return false };
    !types.is_open(bound) && types.array_element(array).is_some_and(|element| element.boxed() != **bound)
}

fn java_cost(types: &mut Types, ty: &Type, parameter: &Type) -> Option<Cost> {
    let rank = types.convert_as_java(ty, parameter)?;
    Some(if rank == ConversionRank::Boxing { Cost::Boxing } else { Cost::Free })
}

/// Whether a function with a result stands for one without.
pub(super) fn drops_value(types: &mut Types, function: &Type, target: &Type) -> bool {
    let is_void = [function, target].map(|ty| types.function_shape(ty).map(|shape| shape.result == Type::Void));
    is_void == [Some(false), Some(true)]
}

/// `#[…]` is as good an array as it is a list, if its elements are of the array's kind.
fn list_fit(types: &mut Types, ty: &Type, elements: &[Type], parameter: &Type) -> Option<Fit> {
    let as_value = Fit::of(value_cost(types, ty, None, parameter)?);
    let Some(component) = types.array_element(parameter) else { return Some(as_value) };
    let costs: Option<Vec<Cost>> = elements.iter().map(|element| java_cost(types, element, &component)).collect();
    let cost = match costs {
        Some(costs) if costs.contains(&Cost::Boxing) => Cost::Adaptation,
        Some(_) => Cost::Free,
        None => Cost::LastResort,
    };
    Some(Fit { cost, ..as_value })
}

/// A literal also fits where each of its parts does: `(1, 'a')` is a `(long, char)`.
fn tuple_cost(types: &mut Types, ty: &Type, parts: &[(Type, Option<Constant>)], parameter: &Type) -> Option<Cost> {
    value_cost(types, ty, None, parameter).or_else(|| {
        let expected = types.parts_expected_by(parameter, parts.len())?;
        for ((part, constant), expected) in parts.iter().zip(&expected) {
            let is_widened = types.unboxed(part).zip(types.unboxed(expected)).is_some_and(|(a, b)| widens(a, b));
            if !is_widened {
                types.convert_value(part, constant.as_ref(), expected)?;
            }
        }
        Some(Cost::LastResort)
    })
}

/// A parameter that takes a `CharSequence` wins over one that makes the template something else.
fn template_fit(types: &mut Types, parameter: &Type) -> Option<Fit> {
    let kind = types.template_type_for(parameter)?;
    let is_free = kind == TemplateType::CharSequence || types.is_open(parameter);
    types.is_subtype(&kind.ty(), parameter).then(|| Fit::of(if is_free { Cost::Free } else { Cost::View }))
}

fn collection_fit(types: &mut Types, kind: CollectionKind, parameter: &Type) -> Option<Fit> {
    let mut takes = |class| types.probe(|types| types.is_subtype(&Type::class(class), parameter));
    let detour = match kind {
        CollectionKind::List if takes(name!("java/util/List")) => 0,
        CollectionKind::Set if takes(name!("java/util/Set")) => 0,
        CollectionKind::Set if takes(name!("java/util/Map")) => 1,
        CollectionKind::List if types.array_element(parameter).is_some() => 2,
        _ => return None,
    };
    Some(Fit { detour, ..Fit::of(Cost::Free) })
}

fn closure_fit(
    types: &mut Types,
    declared: Option<&[Option<Type>]>,
    numbered: usize,
    surely_has_value: bool,
    parameter: &Type,
) -> Option<Fit> {
    let list = ParameterList::of(declared.map(|all| all.iter().map(Option::is_some)));
    let Some((target, shape)) = types.closure_target(parameter) else {
        return types.could_hold_function(parameter).then(|| closure_as_value(types, list, parameter));
    };
    let takes_parameters = match declared {
        None => numbered <= shape.parameters.len(),
        Some(declared) => {
            let mut pairs = shape.parameters.iter().zip(declared);
            declared.len() == shape.parameters.len()
                && pairs.all(|(passed, ty)| ty.as_ref().is_none_or(|ty| types.convert_as_java(passed, ty).is_some()))
        }
    };
    if !takes_parameters {
        return types.is_open(parameter).then(|| closure_as_value(types, list, parameter));
    }
    Some(closure_for_target(&target, list, shape.parameters.len(), surely_has_value && shape.result == Type::Void))
}

fn checked_closure_fit(types: &mut Types, ty: &Type, list: ParameterList, parameter: &Type) -> Option<Fit> {
    let Some((target, shape)) = types.closure_target(parameter) else {
        let as_value = closure_as_value(types, list, parameter);
        return types.convert(ty, parameter).map(|_| as_value);
    };
    let actual = types.function_shape(ty)?;
    let rank = types.convert_shape(&actual, &shape)?;
    let widens_result = actual.result.is_primitive() && shape.result.is_primitive() && actual.result != shape.result;
    let rank = rank.max(if widens_result { ConversionRank::Boxing } else { ConversionRank::Widening });
    let fit = closure_for_target(&target, list, shape.parameters.len(), rank == ConversionRank::Adaptation);
    Some(Fit { detour: 2 * rank as u8 + u8::from(!types.is_function_type(&target)), ..fit })
}

fn closure_for_target(target: &Type, list: ParameterList, arity: usize, drops_value: bool) -> Fit {
    // `Iterable` happens to have one method, but `list += [| …]` means one element.
    let is_accidental = target.class_name() == Some(name!("java/lang/Iterable"));
    let lacks_parameter = list == ParameterList::Absent && arity != 1;
    let closure = Some(ClosureFit { has_target: true, lacks_parameter, drops_value });
    let (cost, detour) = if is_accidental { (Cost::LastResort, u8::MAX) } else { (Cost::Free, 0) };
    Fit { cost, rank: ConversionRank::Widening, closure, detour }
}

/// The closure keeps a function type of its own.
fn closure_as_value(types: &Types, list: ParameterList, parameter: &Type) -> Fit {
    let cost = if types.is_unconstrained(parameter) { Cost::Adaptation } else { Cost::Free };
    let closure = ClosureFit { has_target: false, lacks_parameter: list != ParameterList::Typed, drops_value: false };
    Fit { cost, rank: ConversionRank::Widening, closure: Some(closure), detour: u8::MAX - 1 }
}
