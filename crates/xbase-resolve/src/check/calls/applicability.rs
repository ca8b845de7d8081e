//! Whether an overload is applicable to the arguments, and at what cost.

use smallvec::SmallVec;
use xbase_classpath::TypeSignature;
use xbase_common::{Flags, name};

use super::arguments::ArgumentShape;
use super::candidates::{Candidate, Overload};
use super::checked_arguments::checked_fit;
use super::fit::{Cost, Fit, fit};
use super::{Call, library};
use crate::model::Callee;
use crate::types::{Bindings, ClassType, FunctionShape, Type, Types};

pub(super) struct Applicability {
    /// For each argument, an extension's receiver first.
    pub(super) fits: SmallVec<[Fit; 4]>,
    /// How many arguments go into the varargs.
    pub(super) gathered: usize,
    pub(super) views_receiver_as_list: bool,
    /// It extends another kind of function than the receiver is.
    pub(super) converts_function_receiver: bool,
    pub(super) signature: FunctionShape,
}

pub(super) enum Mismatch {
    TypeArgumentCount(usize),
    Bound { argument: Type, bound: Type },
    Receiver { expected: Type },
    Argument { position: usize, expected: Type },
}

/// Adds bounds to inference variables, so it is called in a probe.
pub(super) fn check_applicability<'p>(
    types: &mut Types<'_, 'p>,
    overload: Overload<'_, 'p>,
    call: &Call,
    shapes: &[ArgumentShape],
) -> Result<Applicability, Mismatch> {
    let Candidate { precedence, callee, .. } = *overload.candidate;
    let signature = signature(types, overload.candidate, callee, call)?;
    let receiver = precedence.receiver.map(|index| &call.receivers[index].ty);
    let (mut fits, mut gathered) = (SmallVec::<[Fit; 4]>::new(), 0);
    if let Some(receiver) = receiver.filter(|_| precedence.is_extension) {
        let expected = signature.parameters[0].clone();
        let found = fit(types, &ArgumentShape::Value(receiver.clone(), None), &expected).or_else(|| {
            // An optional is reported once the overload is applied.
            let present = types.is_optional(receiver).then(|| types.present_type(receiver))?;
            fit(types, &ArgumentShape::Value(present, None), &expected).map(|_| Fit::of(Cost::LastResort))
        });
        fits.push(found.ok_or(Mismatch::Receiver { expected })?);
    }
    for (position, shape) in shapes.iter().enumerate() {
        let (expected, is_gathered) = overload.parameter(&signature, position);
        let found = fit(types, shape, &expected)
            .or_else(|| call.has_checked_arguments.then(|| checked_fit(types, shape, &expected))?)
            .filter(|_| is_gathered || !matches!(shape, ArgumentShape::Spread(_)));
        fits.push(found.ok_or(Mismatch::Argument { position, expected })?);
        gathered += usize::from(is_gathered);
    }
    let views_receiver_as_list =
        !precedence.is_extension && receiver.is_some_and(|ty| is_array_as_list(types, ty, overload.candidate));
    let converts_function_receiver = precedence.is_extension
        && fits[0].cost == Cost::View
        && receiver.is_some_and(|ty| types.array_element(ty).is_none());
    Ok(Applicability { fits, gathered, views_receiver_as_list, converts_function_receiver, signature })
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

/// What the type parameters of the callee's class stand for. Absent where the receiver is raw.
pub(super) fn owner_bindings(types: &mut Types, receiver: &ClassType, callee: Callee) -> Option<Bindings> {
    if callee.flags().contains(Flags::STATIC) {
        return Some(Bindings::new());
    }
    types.as_ancestor(receiver, callee.owner().name).and_then(|owner| types.bindings_of(&owner))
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
    let bindings = owner_bindings(types, &class, callee);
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
    let mut parameters: Vec<Type> = method.signature.parameters.iter().map(instantiate).collect();
    if is_constructor
        && let Some((first, outer)) = parameters.first_mut().zip(types.enclosing_instance(&class))
        && first.class_name() == outer.class_name()
    {
        *first = outer;
    }
    let result = if is_constructor { Type::Class(class) } else { instantiate(&method.signature.result) };
    Ok(FunctionShape { parameters, result })
}
