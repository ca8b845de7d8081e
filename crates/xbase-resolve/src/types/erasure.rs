//! Erasure: what the JVM knows of a type.

use xbase_common::{Flags, Name};
use xbase_typed::Type as Erased;

use super::subtyping::is_array_interface;
use super::{FunctionShape, Type, Types};
use crate::model::object;

impl Types<'_, '_> {
    /// The erasure of the solved type, or its nearest superclass that the code may mention.
    pub(crate) fn erase(&mut self, ty: &Type) -> Erased {
        match self.solve(ty) {
            Type::Array(element) => Erased::array_of(self.erase(&element)),
            Type::Intersection(all) => self.erase(&all[0]),
            Type::Refined(_, base) => self.erase(&base),
            Type::Class(class) => Erased::Reference(self.accessible_superclass(class.name)),
            other => match self.upper_bound(&other) {
                Some(bound) => self.erase(&bound),
                None => self.erase_open(&other),
            },
        }
    }

    fn accessible_superclass(&self, class: Name) -> Name {
        match self.classes.find(class) {
            Some(symbol) if self.can_access(symbol) => class,
            None => object(),
            Some(_) => {
                let hierarchy = self.classes.hierarchy(class);
                let mut superclasses = hierarchy.iter().filter(|ancestor| !ancestor.flags.contains(Flags::INTERFACE));
                superclasses.find(|ancestor| self.can_access(ancestor)).map_or(object(), |ancestor| ancestor.name)
            }
        }
    }

    /// The erasure as far as it is known, which solves nothing: an open variable counts as its declared bound.
    pub(crate) fn erase_open(&self, ty: &Type) -> Erased {
        match self.shallow(ty) {
            Type::Void => Erased::Void,
            Type::Primitive(primitive) => Erased::Primitive(*primitive),
            Type::Class(class) => Erased::Reference(class.name),
            Type::Array(element) => Erased::array_of(self.erase_open(element)),
            Type::Intersection(all) => self.erase_open(&all[0]),
            Type::Refined(_, base) => self.erase_open(base),
            Type::Variable(index) => {
                let declared = self.variable(*index).upper.iter().filter(|bound| bound.declared);
                Erased::Reference(declared.filter_map(|bound| bound.ty.class_name()).next().unwrap_or_else(object))
            }
            other => self.upper_bound(other).map_or_else(Erased::object, |bound| self.erase_open(&bound)),
        }
    }

    /// The type, erased if it mentions a type parameter.
    pub(crate) fn without_parameters(&self, ty: &Type) -> Type {
        if mentions_parameter(ty) { self.unerase(self.erase_open(ty)) } else { ty.clone() }
    }

    /// `generic` if it only adds type parameters to `erased`.
    pub(crate) fn generic_or_erased(&self, generic: Type, erased: Type) -> Type {
        let is_refinement = mentions_parameter(&generic) && self.erase_open(&generic) == self.erase_open(&erased);
        if is_refinement { generic } else { erased }
    }

    /// The raw type.
    pub(crate) fn unerase(&self, erased: Erased) -> Type {
        match (erased, erased.element()) {
            (_, Some(element)) => Type::array_of(self.unerase(element)),
            (Erased::Void, _) => Type::Void,
            (Erased::Primitive(primitive), _) => Type::Primitive(primitive),
            (Erased::Reference(class), _) => Type::class(class),
        }
    }

    /// Whether a value needs no instruction to pass from one erased type to the other.
    pub(crate) fn erasure_fits(&self, from: Erased, to: Erased) -> bool {
        let (Erased::Reference(source), Erased::Reference(target)) = (from, to) else { return from == to };
        if source == target || target == object() {
            return true;
        }
        match (from.element(), to.element()) {
            (Some(from), Some(to)) => self.erasure_fits(from, to),
            (Some(_), None) => is_array_interface(target),
            (None, Some(_)) => false,
            (None, None) => self.classes.is_subclass(source, target),
        }
    }

    pub(crate) fn erased_shape(&self, descriptor: Name) -> FunctionShape {
        let (parameters, result) = &*self.classes.descriptor(descriptor);
        FunctionShape {
            parameters: parameters.iter().map(|&ty| self.unerase(ty)).collect(),
            result: self.unerase(*result),
        }
    }
}

pub(super) fn mentions_parameter(ty: &Type) -> bool {
    matches!(ty, Type::Parameter(_)) || ty.parts().iter().any(mentions_parameter)
}
