//! Whether an overload is applicable to the arguments, and at what cost.

use xbase_classpath::TypeSignature;
use xbase_common::{Flags, name};
use xbase_syntax::tree::CollectionKind;

use super::arguments::ArgumentShape;
use super::candidates::{Candidate, Overload};
use super::{Call, library};
use crate::model::Callee;
use crate::types::{Bindings, ClassType, ConversionRank, FunctionShape, Type, Types};

pub(super) struct Applicability {
    /// The highest that any argument needs.
    pub(super) rank: ConversionRank,
    /// For each argument, an extension's receiver first. Less is better.
    pub(super) costs: Vec<u8>,
    /// A closure without a parameter list would have to do without `it`.
    pub(super) lacks_it: bool,
    pub(super) signature: FunctionShape,
}

pub(super) enum Mismatch {
    TypeArgumentCount(usize),
    Bound { argument: Type, bound: Type },
    Receiver { expected: Type },
    Argument { position: usize, expected: Type },
}

/// What a closure costs as an argument, by what it has to become.
const AS_FUNCTION: u8 = 0;
const AS_OBJECT: u8 = 8;
/// `Iterable` happens to have one method, but `list += [| …]` means one element.
const AS_ITERABLE: u8 = 9;

/// Adds bounds to inference variables, so it is called in a probe.
pub(super) fn check_applicability<'p>(
    types: &mut Types<'_, 'p>,
    overload: Overload<'_, 'p>,
    call: &Call,
    shapes: &[ArgumentShape],
) -> Result<Applicability, Mismatch> {
    let Candidate { precedence, callee, .. } = *overload.candidate;
    let signature = signature(types, overload.candidate, callee, call)?;
    let mut fit = Applicability { rank: ConversionRank::Widening, costs: Vec::new(), lacks_it: false, signature };
    match precedence.receiver.map(|index| &call.receivers[index].ty) {
        Some(receiver) if precedence.is_extension => {
            let expected = fit.signature.parameters[0].clone();
            let cost = fit.accept(types, &ArgumentShape::Value(receiver.clone(), None), &expected);
            fit.costs.push(cost.ok_or(Mismatch::Receiver { expected })?);
        }
        Some(receiver) if is_array_as_list(types, receiver, overload.candidate) => {
            fit.rank = ConversionRank::Adaptation
        }
        _ => {}
    }
    for (position, shape) in shapes.iter().enumerate() {
        let (expected, is_gathered) = overload.parameter(&fit.signature, position);
        let cost =
            fit.accept(types, shape, &expected).filter(|_| is_gathered || !matches!(shape, ArgumentShape::Spread(_)));
        fit.costs.push(cost.ok_or(Mismatch::Argument { position, expected })?);
    }
    Ok(fit)
}

pub(super) fn is_array_as_list(types: &Types, receiver: &Type, candidate: &Candidate) -> bool {
    candidate.class.name == name!("java/util/List") && types.array_element(receiver).is_some()
}

impl Overload<'_, '_> {
    /// The type that a written argument goes to, and whether that is an element of the varargs.
    pub(super) fn parameter(&self, signature: &FunctionShape, position: usize) -> (Type, bool) {
        let position = position + usize::from(self.candidate.precedence.is_extension);
        match signature.parameters.split_last() {
            Some((Type::Array(element), fixed)) if self.is_expanded && position >= fixed.len() => {
                (Type::clone(element), true)
            }
            _ => (signature.parameters[position].clone(), false),
        }
    }
}

impl Applicability {
    fn accept(&mut self, types: &mut Types, argument: &ArgumentShape, expected: &Type) -> Option<u8> {
        let rank = match argument {
            ArgumentShape::Value(ty, constant) => types.convert_value(ty, constant.as_ref(), expected)?.rank(),
            ArgumentShape::Spread(element) => types.convert_as_java(element, expected)?,
            ArgumentShape::Collection(kind) => return accept_collection(types, *kind, expected),
            ArgumentShape::CheckedClosure(ty) => return accept_checked_closure(types, ty, expected),
            ArgumentShape::Closure { declared, numbered } => {
                return self.accept_closure(types, declared.as_deref(), *numbered, expected);
            }
        };
        self.rank = self.rank.max(rank);
        Some(rank as u8)
    }

    fn accept_closure(
        &mut self,
        types: &mut Types,
        declared: Option<&[Option<Type>]>,
        numbered: usize,
        expected: &Type,
    ) -> Option<u8> {
        let Some((target, shape)) = types.closure_target(expected) else {
            return types.could_hold_function(expected).then_some(AS_OBJECT);
        };
        let fits = match declared {
            None => numbered <= shape.parameters.len(),
            Some(declared) => {
                let mut pairs = shape.parameters.iter().zip(declared);
                declared.len() == shape.parameters.len()
                    && pairs.all(|(passed, declared)| {
                        declared.as_ref().is_none_or(|it| types.convert_as_java(passed, it).is_some())
                    })
            }
        };
        self.lacks_it |= declared.is_none() && shape.parameters.len() != 1;
        match target.class_name() {
            _ if !fits => types.is_open(expected).then_some(AS_OBJECT),
            class if class == Some(name!("java/lang/Iterable")) => Some(AS_ITERABLE),
            _ => Some(AS_FUNCTION),
        }
    }
}

fn accept_checked_closure(types: &mut Types, ty: &Type, expected: &Type) -> Option<u8> {
    let Some((target, shape)) = types.closure_target(expected) else {
        return types.convert(ty, expected).map(|_| AS_OBJECT);
    };
    let actual = types.function_shape(ty)?;
    let rank = types.convert_shape(&actual, &shape)?;
    let widens_result = actual.result.is_primitive() && shape.result.is_primitive() && actual.result != shape.result;
    let rank = rank.max(if widens_result { ConversionRank::Boxing } else { ConversionRank::Widening });
    Some(AS_FUNCTION + 2 * rank as u8 + u8::from(!types.is_function_type(&target)))
}

fn accept_collection(types: &mut Types, kind: CollectionKind, expected: &Type) -> Option<u8> {
    let classes = match kind {
        CollectionKind::List if types.array_element(expected).is_some() => {
            return Some(ConversionRank::Adaptation as u8);
        }
        CollectionKind::List => vec![name!("java/util/List")],
        CollectionKind::Set => vec![name!("java/util/Set"), name!("java/util/Map")],
    };
    let position =
        classes.into_iter().position(|class| types.probe(|types| types.is_subtype(&Type::class(class), expected)))?;
    Some(position as u8)
}

/// The parameters and the result at this call, with fresh variables for the type arguments that it leaves out.
pub(super) fn signature<'p>(
    types: &mut Types<'_, 'p>,
    candidate: &Candidate,
    callee: Callee<'p>,
    call: &Call,
) -> Result<FunctionShape, Mismatch> {
    let is_constructor = callee.is_constructor();
    let broken = |(argument, bound)| Mismatch::Bound { argument, bound };
    let mut class = candidate.class.clone();
    if is_constructor && class.arguments().is_empty() {
        let mut bindings = Bindings::new();
        let parameters = types.type_parameters(callee.owner());
        types.bind_parameters(parameters.iter().copied(), &[], &mut bindings).map_err(broken)?;
        class = ClassType::new(class.name, bindings.into_iter().map(|(_, ty)| ty));
    }
    let bindings = if callee.flags().contains(Flags::STATIC) {
        Some(Bindings::new())
    } else {
        types.as_ancestor(&class, callee.owner().name).and_then(|owner| types.bindings_of(&owner))
    };
    let method = match callee {
        Callee::Method(method) => method.symbol,
        _ if !call.type_arguments.is_empty() => return Err(Mismatch::TypeArgumentCount(0)),
        Callee::Load(field) | Callee::Store(field) => {
            let erased = || {
                xbase_typed::Type::from_descriptor(&field.symbol.descriptor).map_or(Type::Error, |it| types.unerase(it))
            };
            let ty = bindings.map_or_else(erased, |bindings| types.instantiate(&field.symbol.signature, &bindings));
            return Ok(match callee {
                Callee::Store(_) => FunctionShape { parameters: vec![ty], result: Type::Void },
                _ => FunctionShape { parameters: Vec::new(), result: ty },
            });
        }
    };
    let Some(mut bindings) = bindings else { return Ok(types.erased_shape(method.descriptor)) };
    let parameters = &method.signature.type_parameters;
    if !call.type_arguments.is_empty() && call.type_arguments.len() != parameters.len() {
        return Err(Mismatch::TypeArgumentCount(parameters.len()));
    }
    // An array's own `set` must not widen the type of its elements.
    let array = candidate.precedence.receiver.filter(|_| candidate.class.name == library::array_extensions());
    let mut dimensions = method.descriptor[1..].chars().take_while(|&letter| letter == '[');
    let element = array.and_then(|index| {
        dimensions.try_fold(call.receivers[index].ty.clone(), |array, _| types.array_element(&array))
    });
    let given = if call.type_arguments.is_empty() { element.as_slice() } else { &call.type_arguments };
    types.bind_parameters(parameters.iter(), given, &mut bindings).map_err(broken)?;
    let instantiate = |signature: &TypeSignature| types.instantiate(signature, &bindings);
    let result = if is_constructor { Type::Class(class) } else { instantiate(&method.signature.result) };
    Ok(FunctionShape { parameters: method.signature.parameters.iter().map(instantiate).collect(), result })
}
