//! The type arguments that a class gives to an ancestor. The type of an inherited inner class has them.

use rustc_hash::FxHashSet;
use xbase_classpath::{ClassSignature, TypeArgument, TypeSignature};
use xbase_common::Name;

use super::Binder;
use super::lookup::AnyClass;

/// Each superclass can double a type. One with more parts than this becomes raw.
const LARGEST_TYPE: usize = 500;

impl<'a> Binder<'a> {
    pub(super) fn this_type(&self, class: AnyClass<'a>) -> ClassSignature {
        let variables = self.type_variables(class).into_iter().map(TypeSignature::Variable);
        ClassSignature { name: class.name(), arguments: variables.map(TypeArgument::Exact).collect() }
    }

    /// Absent if `ancestor` is neither the class nor one of its superclasses.
    pub(super) fn arguments_as(&self, mut ty: ClassSignature, ancestor: Name) -> Option<Vec<TypeArgument>> {
        let mut seen = FxHashSet::default();
        while ty.name != ancestor {
            let class = self.find(ty.name).filter(|_| seen.insert(ty.name))?;
            let superclass = self.generic_superclass(class)?;
            let variables = self.type_variables(class);
            let mut substitution =
                Substitution { variables: &variables, arguments: &ty.arguments, budget: LARGEST_TYPE };
            let is_raw = ty.arguments.len() != variables.len();
            let substituted = if is_raw { None } else { substitution.class(&superclass) };
            ty = substituted.unwrap_or(ClassSignature::raw(superclass.name));
        }
        Some(ty.arguments)
    }
}

struct Substitution<'a> {
    variables: &'a [Name],
    arguments: &'a [TypeArgument],
    budget: usize,
}

impl Substitution<'_> {
    fn class(&mut self, class: &ClassSignature) -> Option<ClassSignature> {
        let arguments = class.arguments.iter().map(|argument| self.argument(argument)).collect::<Option<_>>()?;
        Some(ClassSignature { name: class.name, arguments })
    }

    fn argument(&mut self, argument: &TypeArgument) -> Option<TypeArgument> {
        match argument {
            TypeArgument::Exact(ty) => self.ty(ty),
            TypeArgument::Extends(bound) => Some(self.exact(bound).map_or(TypeArgument::Any, TypeArgument::Extends)),
            TypeArgument::Super(bound) => Some(self.exact(bound).map_or(TypeArgument::Any, TypeArgument::Super)),
            TypeArgument::Any => Some(TypeArgument::Any),
        }
    }

    fn exact(&mut self, ty: &TypeSignature) -> Option<TypeSignature> {
        let TypeArgument::Exact(ty) = self.ty(ty)? else { return None };
        Some(ty)
    }

    /// A variable may become a wildcard.
    fn ty(&mut self, ty: &TypeSignature) -> Option<TypeArgument> {
        self.budget = self.budget.checked_sub(1)?;
        Some(TypeArgument::Exact(match ty {
            TypeSignature::Class(class) => TypeSignature::Class(self.class(class)?),
            TypeSignature::Array(element) => TypeSignature::Array(Box::new(self.exact(element)?)),
            TypeSignature::Variable(name) => match self.variables.iter().rposition(|variable| variable == name) {
                Some(index) => return self.copy(&self.arguments[index]),
                None => ty.clone(),
            },
            TypeSignature::Refined(_, base) => return self.ty(base),
            TypeSignature::Void | TypeSignature::Primitive(_) => ty.clone(),
        }))
    }

    /// Unlike `clone`, it spends the budget.
    fn copy(&mut self, argument: &TypeArgument) -> Option<TypeArgument> {
        let mut identity = Substitution { variables: &[], arguments: &[], budget: self.budget };
        let copy = identity.argument(argument);
        self.budget = identity.budget;
        copy
    }
}
