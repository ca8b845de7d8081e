//! Between the signatures of class files and types.

use std::rc::Rc;

use smallvec::SmallVec;
use xbase_classpath::{Class, ClassSignature, TypeArgument, TypeParameter, TypeSignature};
use xbase_common::{Flags, Name, name};

use super::erasure::mentions_parameter;
use super::{ClassType, Type, Types, functions};

/// What type parameters stand for. A later entry hides an earlier one.
pub(crate) type Bindings = SmallVec<[(Name, Type); 3]>;

/// Enough for any real nesting of inner classes, and an end to a corrupt circular one.
const DEEPEST_NESTING: usize = 16;

/// Carries [`Type::Error`] through the signature of a declaration to its callers.
fn erroneous() -> Name {
    name!("<error>")
}

impl<'p> Types<'_, 'p> {
    pub(crate) fn instantiate(&self, signature: &TypeSignature, bindings: &Bindings) -> Type {
        match signature {
            TypeSignature::Void => Type::Void,
            TypeSignature::Primitive(primitive) => Type::Primitive(*primitive),
            TypeSignature::Class(class) => Type::Class(self.instantiate_class(class, bindings)),
            TypeSignature::Array(element) => Type::array_of(self.instantiate(element, bindings)),
            TypeSignature::Refined(refinement, base) => {
                self.note_refinement(*refinement);
                Type::refined(*refinement, self.instantiate(base, bindings))
            }
            TypeSignature::Variable(name) if *name == erroneous() => Type::Error,
            TypeSignature::Variable(name) => {
                bindings.iter().rfind(|(bound, _)| bound == name).map_or_else(Type::object, |(_, ty)| ty.clone())
            }
        }
    }

    pub(crate) fn instantiate_class(&self, class: &ClassSignature, bindings: &Bindings) -> ClassType {
        let arguments = class.arguments.iter().map(|argument| match argument {
            TypeArgument::Exact(ty) => self.instantiate(ty, bindings),
            TypeArgument::Extends(bound) => Type::extends(self.instantiate(bound, bindings)),
            TypeArgument::Super(bound) => Type::Super(Rc::new(self.instantiate(bound, bindings))),
            TypeArgument::Any => Type::extends(Type::object()),
        });
        let arguments = (!class.arguments.is_empty()).then(|| arguments.collect());
        functions::without_variance(ClassType { name: class.name, arguments, primitives: None, wildcards: 0 })
    }

    /// The type parameters in scope in a class: those of its enclosing instances, then its own.
    pub(crate) fn type_parameters(&self, class: &'p Class) -> SmallVec<[&'p TypeParameter; 3]> {
        let outer = |inner: &&'p Class| {
            if inner.flags.intersects(Flags::STATIC | Flags::INTERFACE) {
                return None;
            }
            self.classes.find(inner.nesting?.outer)
        };
        let nest = std::iter::successors(Some(class), outer).take(DEEPEST_NESTING);
        let mut parameters: SmallVec<_> = nest.flat_map(|class| class.type_parameters.iter().rev()).collect();
        parameters.reverse();
        parameters
    }

    /// An inner class that has only its own type arguments, with variables for those of its enclosing instances.
    pub(crate) fn with_outer_arguments(&mut self, class: &ClassType) -> ClassType {
        let count = self.classes.find(class.name).map_or(0, |symbol| self.type_parameters(symbol).len());
        if class.arguments().is_empty() || class.arguments().len() >= count {
            return class.clone();
        }
        let outer: Vec<Type> = (class.arguments().len()..count).map(|_| self.fresh()).collect();
        ClassType::new(class.name, outer.into_iter().chain(class.arguments().iter().cloned()))
    }

    /// The type of the instance that an inner class belongs to.
    pub(crate) fn enclosing_instance(&self, class: &ClassType) -> Option<Type> {
        let symbol =
            self.classes.find(class.name).filter(|it| !it.flags.intersects(Flags::STATIC | Flags::INTERFACE))?;
        let count = class.arguments().len().checked_sub(symbol.type_parameters.len())?;
        Some(Type::generic(symbol.nesting?.outer, class.arguments()[..count].iter().cloned()))
    }

    pub(crate) fn is_raw(&self, ty: &Type) -> bool {
        matches!(self.shallow(ty), Type::Class(class) if self.bindings_of(class).is_none())
    }

    /// Absent for a raw type.
    pub(crate) fn bindings_of(&self, class: &ClassType) -> Option<Bindings> {
        let symbol = self.classes.find(class.name)?;
        if class.arguments.is_none() {
            return symbol.type_parameters.is_empty().then(Bindings::new);
        }
        let parameters = self.type_parameters(symbol);
        let pairs = parameters.iter().rev().zip(class.arguments().iter().rev()).rev();
        Some(pairs.map(|(parameter, argument)| (parameter.name, argument.clone())).collect())
    }

    /// Binds type parameters to the given arguments, or else to fresh variables. Gives the first bound that is broken.
    pub(crate) fn bind_parameters<'s>(
        &mut self,
        parameters: impl Iterator<Item = &'s TypeParameter> + Clone,
        given: &[Type],
        bindings: &mut Bindings,
    ) -> Result<(), (Type, Type)> {
        let first = bindings.len();
        for (position, parameter) in parameters.clone().enumerate() {
            bindings.push((parameter.name, given.get(position).cloned().unwrap_or_else(|| self.fresh())));
        }
        for (parameter, (_, argument)) in parameters.zip(&bindings[first..]) {
            for bound in &parameter.bounds {
                let bound = self.instantiate(bound, bindings);
                if !bound.is_object() && !self.add_declared_bound(argument, bound.clone()) {
                    return Err((argument.clone(), bound));
                }
            }
        }
        Ok(())
    }

    /// The type with each of the type parameters `from` replaced by the one in its place in `to`.
    pub(crate) fn rename_parameters(&self, ty: &Type, from: &[TypeParameter], to: &[TypeParameter]) -> Type {
        match ty {
            Type::Parameter(name) => {
                let renamed = from.iter().zip(to).find(|(old, _)| old.name == *name);
                Type::Parameter(renamed.map_or(*name, |(_, new)| new.name))
            }
            other => other.map_parts(|part| self.rename_parameters(part, from, to)),
        }
    }

    /// `List<? extends T>` for `List<T>`.
    pub(crate) fn with_covariant_arguments(&self, ty: &Type) -> Type {
        if self.is_function_type(ty) || ty.class_name().is_none() {
            return ty.clone();
        }
        ty.map_parts(|argument| match argument {
            exact if mentions_parameter(exact) && !exact.is_wildcard() => Type::extends(exact.clone()),
            other => other.clone(),
        })
    }

    /// The nearest type that a class file can state. `ty` must be solved.
    pub(crate) fn to_signature(&self, ty: &Type) -> TypeSignature {
        match self.named_supertype(&self.without_captures(ty)) {
            Type::Error => TypeSignature::Variable(erroneous()),
            Type::Void => TypeSignature::Void,
            Type::Primitive(primitive) => TypeSignature::Primitive(primitive),
            Type::Array(element) => TypeSignature::Array(Box::new(self.to_signature(&element))),
            Type::Refined(refinement, base) => TypeSignature::Refined(refinement, Box::new(self.to_signature(&base))),
            Type::Parameter(name) => TypeSignature::Variable(name),
            Type::Intersection(all) => self.to_signature(&all[0]),
            Type::Class(class) => TypeSignature::Class(self.to_class_signature(&class)),
            _ => self.to_signature(&Type::object()),
        }
    }

    fn to_class_signature(&self, class: &ClassType) -> ClassSignature {
        let wildcards = match class.primitives {
            Some(_) => u8::MAX,
            None if class.wildcards != 0 && self.classes.program.dialect_of(self.current_class).eclipse_signatures => {
                class.wildcards
            }
            None => 0,
        };
        let inputs = (wildcards != 0).then(|| functions::input_count(class.name)).flatten();
        let inputs_if_variant = |position: usize| inputs.filter(|_| position < 8 && wildcards >> position & 1 == 1);
        let arguments = class.arguments().iter().enumerate().map(|(position, argument)| {
            match (argument, inputs_if_variant(position)) {
                (Type::Extends(bound), _) if bound.is_object() => TypeArgument::Any,
                (Type::Extends(bound), _) => TypeArgument::Extends(self.to_signature(bound)),
                (Type::Super(bound), _) => TypeArgument::Super(self.to_signature(bound)),
                (_, Some(inputs)) if position < inputs => TypeArgument::Super(self.to_signature(argument)),
                (_, Some(_)) | (Type::Intersection(_), _) => TypeArgument::Extends(self.to_signature(argument)),
                _ => TypeArgument::Exact(self.to_signature(argument)),
            }
        });
        ClassSignature { name: class.name, arguments: arguments.collect() }
    }
}
