//! Which methods override which (JLS 8.4.8), as a class of the sources sees them.

use xbase_classpath::{Class, Method};
use xbase_common::{Flags, Name, name};
use xbase_typed::Type as Erased;

use super::{Bindings, FunctionShape, Type, Types};
use crate::model::{Member, object};

impl<'p> Types<'_, 'p> {
    /// The methods of a name in all ancestors of `class`, nearest first, as far as they can be overridden or hidden.
    pub(crate) fn inherited_methods(&self, class: Name, name: Name) -> Vec<Member<'p, Method>> {
        let mut found = Vec::new();
        for &owner in self.classes.hierarchy(class).iter().skip(1) {
            let methods = self.classes.declared_methods(owner, name).into_iter();
            found.extend(methods.map(|symbol| Member { owner, symbol }).filter(|&it| self.is_inherited_by(class, it)));
        }
        found
    }

    pub(crate) fn is_inherited_by(&self, class: Name, Member { owner, symbol }: Member<Method>) -> bool {
        let flags = symbol.flags;
        if flags.intersects(Flags::PRIVATE | Flags::SYNTHETIC) || symbol.name == name!("<init>") {
            return false;
        }
        if owner.flags.contains(Flags::INTERFACE) {
            return !flags.contains(Flags::STATIC);
        }
        if owner.name == object() && self.classes.has_flag(class, Flags::INTERFACE) {
            return flags.contains(Flags::PUBLIC);
        }
        flags.intersects(Flags::PUBLIC | Flags::PROTECTED) || owner.name.package() == class.package()
    }

    /// The inherited methods that a method of `class` overrides, or hides if it is static.
    pub(crate) fn overridden_methods(&mut self, class: &Class, symbol: &Method) -> Vec<Member<'p, Method>> {
        let own = self.erased_parameters_in(class.name, Member { owner: class, symbol });
        let mut inherited = self.inherited_methods(class.name, symbol.name);
        inherited.retain(|&other| self.erased_parameters_in(class.name, other) == own);
        inherited
    }

    /// All the instance methods of `class` and its ancestors that a call of `method` could reach. The one that it does
    /// reach comes first: a class's before an interface's, and otherwise the nearest.
    pub(crate) fn implementations(&mut self, class: &'p Class, method: Member<'p, Method>) -> Vec<Member<'p, Method>> {
        let own = self.classes.declared_methods(class, method.symbol.name).into_iter();
        let mut found: Vec<_> = own.map(|symbol| Member { owner: class, symbol }).collect();
        found.extend(self.inherited_methods(class.name, method.symbol.name));
        let expected = self.erased_parameters_in(class.name, method);
        found.retain(|&other| {
            !other.symbol.flags.contains(Flags::STATIC) && self.erased_parameters_in(class.name, other) == expected
        });
        found.sort_by_key(|other| other.owner.name != class.name && other.owner.flags.contains(Flags::INTERFACE));
        found
    }

    /// The parameters and the result of a method as a member of `class`. `type_arguments` stand for its own type
    /// parameters, which are erased if the numbers differ.
    pub(crate) fn shape_in(&mut self, class: Name, method: Member<Method>, type_arguments: &[Type]) -> FunctionShape {
        let Some(mut bindings) = self.bindings_in(class, method) else {
            return self.erased_shape(method.symbol.descriptor);
        };
        let signature = &method.symbol.signature;
        let are_given = signature.type_parameters.len() == type_arguments.len();
        for (position, parameter) in signature.type_parameters.iter().enumerate() {
            let argument = if are_given {
                type_arguments[position].clone()
            } else {
                self.unerase(self.erase_open(&self.instantiate(&parameter.bounds[0], &bindings)))
            };
            bindings.push((parameter.name, argument));
        }
        FunctionShape {
            parameters: signature.parameters.iter().map(|ty| self.instantiate(ty, &bindings)).collect(),
            result: self.instantiate(&signature.result, &bindings),
        }
    }

    /// Absent where the method's class is inherited as a raw type.
    fn bindings_in(&mut self, class: Name, method: Member<Method>) -> Option<Bindings> {
        if method.symbol.flags.contains(Flags::STATIC)
            || method.owner.type_parameters.is_empty() && method.owner.nesting.is_none()
        {
            return Some(Bindings::new());
        }
        let Type::Class(this) = self.self_type(class) else { return None };
        let owner = self.as_ancestor(&this, method.owner.name)?;
        self.bindings_of(&owner)
    }

    pub(crate) fn erased_parameters_in(&mut self, class: Name, method: Member<Method>) -> Vec<Erased> {
        self.shape_in(class, method, &[]).parameters.iter().map(|ty| self.erase_open(ty)).collect()
    }

    /// Whether a method with the result `found` can stand in for one with the result `expected` (JLS 8.4.5).
    pub(crate) fn is_result_substitutable(&mut self, found: &Type, expected: &Type) -> bool {
        let is_erasure = *found == self.unerase(self.erase_open(expected));
        is_erasure || self.probe(|types| types.is_subtype(found, expected))
    }

    /// The type that an anonymous class extends or implements. Any other class stands for itself.
    pub(crate) fn named_supertype(&self, ty: &Type) -> Type {
        let Type::Class(class) = ty else { return ty.clone() };
        let symbol = self.classes.find(class.name).filter(|_| self.classes.program.is_anonymous(class.name));
        match symbol.and_then(|symbol| symbol.interfaces.first().or(symbol.superclass.as_ref())) {
            Some(supertype) => {
                Type::Class(self.instantiate_class(supertype, &self.bindings_of(class).unwrap_or_default()))
            }
            None => ty.clone(),
        }
    }

    /// The type, with each anonymous class in it replaced by its supertype.
    pub(crate) fn without_anonymous(&self, ty: &Type) -> Type {
        self.named_supertype(self.shallow(ty)).map_parts(|part| self.without_anonymous(part))
    }
}
