//! Function types, and the classes that a closure can implement.
//!
//! `Function1` and its kin are treated as if declared variant, so their wildcards are dropped on the way in and put
//! back in signatures. That spares every closure type a capture.

use std::sync::LazyLock;

use xbase_common::{Name, Primitive};

use super::{ClassType, Type, Types, is_tuple_class};

pub(crate) const MOST_FUNCTION_PARAMETERS: usize = 6;

/// The functions and then the procedures, each by their number of parameters.
static CLASSES: LazyLock<[[Name; MOST_FUNCTION_PARAMETERS + 1]; 2]> = LazyLock::new(|| {
    ["Functions$Function", "Procedures$Procedure"]
        .map(|family| std::array::from_fn(|count| Name::new(&format!("org/eclipse/xtext/xbase/lib/{family}{count}"))))
});

/// What a closure takes and gives.
#[derive(Clone, PartialEq)]
pub(crate) struct FunctionShape {
    pub(crate) parameters: Vec<Type>,
    pub(crate) result: Type,
}

impl FunctionShape {
    /// The function type of this shape, unless it has too many parameters.
    pub(crate) fn to_type(&self) -> Option<Type> {
        let is_procedure = self.result == Type::Void;
        let name = *CLASSES[usize::from(is_procedure)].get(self.parameters.len())?;
        let written = self.parameters.iter().chain((!is_procedure).then_some(&self.result));
        Some(Type::Class(ClassType::with_primitives(name, written)))
    }
}

/// How many parameters the class's `apply` has, if it is a function type.
pub(super) fn input_count(class: Name) -> Option<usize> {
    CLASSES.iter().find_map(|family| family.iter().position(|&name| name == class))
}

/// For a class that is treated as variant, how many of its arguments are contravariant. The others are covariant.
pub(super) fn contravariant_count(class: Name) -> Option<usize> {
    input_count(class).or_else(|| is_tuple_class(class).then_some(0))
}

pub(super) fn without_variance(class: ClassType) -> ClassType {
    if !class.arguments().iter().any(Type::is_wildcard) {
        return class;
    }
    let Some(inputs) = contravariant_count(class.name) else { return class };
    let (mut position, mut wildcards) = (0, class.wildcards);
    let exact = class.map(|argument| {
        position += 1;
        match (argument, position <= inputs) {
            (Type::Super(bound), true) | (Type::Extends(bound), false) => {
                wildcards |= 1u8.checked_shl(position as u32 - 1).unwrap_or(0);
                Type::clone(bound)
            }
            _ => argument.clone(),
        }
    });
    ClassType { wildcards, ..exact }
}

impl ClassType {
    /// Boxes the arguments, and remembers which were primitives.
    pub(super) fn with_primitives<'t>(name: Name, written: impl Iterator<Item = &'t Type> + Clone) -> ClassType {
        let bits = written.clone().enumerate().map(|(position, ty)| u8::from(ty.is_primitive()) << position).sum();
        ClassType { primitives: Some(bits), ..ClassType::new(name, written.map(Type::boxed)) }
    }

    /// The arguments as they were written, primitives included.
    pub(crate) fn written_arguments(&self) -> impl Iterator<Item = Type> {
        self.arguments().iter().enumerate().map(|(position, argument)| {
            let was_primitive = self.primitives.is_some_and(|bits| bits >> position & 1 == 1);
            match argument.class_name().and_then(Primitive::from_wrapper) {
                Some(primitive) if was_primitive => Type::Primitive(primitive),
                _ => argument.clone(),
            }
        })
    }
}

impl Types<'_, '_> {
    pub(crate) fn is_function_type(&self, ty: &Type) -> bool {
        self.shallow(ty).class_name().and_then(input_count).is_some()
    }

    /// Whether a closure that makes its own function type could go there.
    pub(crate) fn could_hold_function(&self, place: &Type) -> bool {
        let place = self.shallow(place);
        place.is_object() || matches!(place, Type::Variable(_) | Type::Error)
    }

    /// The type that a closure should implement in a place, if the place names one.
    pub(crate) fn closure_target(&mut self, place: &Type) -> Option<(Type, FunctionShape)> {
        self.likely_types(place).iter().find_map(|ty| {
            let ty = self.lower_bound(self.shallow(ty)).unwrap_or_else(|| self.shallow(ty).clone());
            let shape = self.function_shape(&ty)?;
            Some((self.shallow(&ty).clone(), shape))
        })
    }

    /// What a closure must be like to become a value of this type, if one can.
    pub(crate) fn function_shape(&mut self, ty: &Type) -> Option<FunctionShape> {
        let Type::Class(class) = self.shallow(ty).clone() else { return None };
        let captured = self.capture(&class);
        let mut captures = captured.arguments().iter();
        let class = class.map(|argument| match (argument, captures.next()) {
            // A bare `?` stands for the bound of its type parameter (JLS 9.9).
            (Type::Extends(bound), Some(capture)) if bound.is_object() => self.without_captures(capture),
            (Type::Extends(bound) | Type::Super(bound), _) => Type::clone(bound),
            (exact, _) => exact.clone(),
        });
        if let Some(inputs) = input_count(class.name)
            && class.arguments.is_some()
        {
            let mut parameters: Vec<Type> = class.written_arguments().collect();
            let result = if parameters.len() > inputs { parameters.pop()? } else { Type::Void };
            return Some(FunctionShape { parameters, result });
        }
        let method = self.classes.functional(class.name)?.method;
        if !self.can_access(self.classes.find(class.name)?) {
            return None;
        }
        let owner = self.as_ancestor(&class, method.owner.name)?;
        let Some(bindings) = self.bindings_of(&owner) else { return Some(self.erased_shape(method.symbol.descriptor)) };
        let signature = &method.symbol.signature;
        let parameters = signature.parameters.iter().map(|ty| self.instantiate(ty, &bindings)).collect();
        Some(FunctionShape { parameters, result: self.instantiate(&signature.result, &bindings) })
    }
}
