//! The type parameters of a declaration, and the check of type arguments against their bounds.

use xbase_classpath::TypeParameter;
use xbase_common::{Flags, Name, Span};
use xbase_syntax::tree;

use super::TypeResolver;
use crate::problems::{BoundFault, DeclarationProblem, TypeProblem};
use crate::references::Meaning;
use crate::types::{Bindings, Type};

impl TypeResolver<'_, '_, '_> {
    /// Brings a declaration's type parameters into scope.
    pub(crate) fn declare_type_parameters(&mut self, written: &[tree::TypeParameter]) -> Vec<TypeParameter> {
        for (position, tree::TypeParameter { name, .. }) in written.iter().enumerate() {
            if written[..position].iter().any(|other| other.name.name == name.name) {
                self.report(name.span, DeclarationProblem::DuplicateTypeParameter { name: name.name });
            }
            self.types.declare_parameter(*name, Type::object());
            self.references.observe(*name, Meaning::TypeParameter { declared: name.span }, None);
        }
        // The first round only learns the bounds, so that the second can check types that mention them.
        for parameter in written {
            self.silently(|this| this.resolve_bounds(parameter));
        }
        written.iter().map(|parameter| self.resolve_bounds(parameter)).collect()
    }

    fn resolve_bounds(&mut self, written: &tree::TypeParameter) -> TypeParameter {
        let name = self.types.parameter_written(written.name.name).map_or(written.name.name, |it| it.name);
        let mut bounds: Vec<Type> = Vec::new();
        for bound in &written.bounds {
            let ty = self.reference_type(bound);
            if ty == Type::Error {
                continue;
            }
            match self.fault_of_bound(&ty, name, bounds.is_empty()) {
                Some(fault) => _ = self.report(bound.span, TypeProblem::InvalidBound(fault)),
                None => bounds.push(ty),
            }
        }
        self.declare_bounded_parameter(written.name, bounds)
    }

    pub(super) fn declare_bounded_parameter(
        &mut self,
        written: tree::Identifier,
        mut bounds: Vec<Type>,
    ) -> TypeParameter {
        if bounds.is_empty() {
            bounds.push(Type::object());
        }
        let bound = if let [only] = &bounds[..] { only.clone() } else { Type::Intersection(bounds.clone().into()) };
        let name = self.types.declare_parameter(written, bound);
        TypeParameter { name, bounds: bounds.iter().map(|bound| self.types.to_signature(bound)).collect() }
    }

    fn fault_of_bound(&self, bound: &Type, parameter: Name, is_first: bool) -> Option<BoundFault> {
        let is_interface = bound.class_name().is_some_and(|class| self.types.classes.has_flag(class, Flags::INTERFACE));
        match bound {
            Type::Array(_) => Some(BoundFault::Array),
            _ if !is_first && !is_interface => Some(BoundFault::ClassAfterFirst),
            _ if self.is_bounded_by(bound, parameter) => Some(BoundFault::Cyclic),
            _ => None,
        }
    }

    fn is_bounded_by(&self, ty: &Type, parameter: Name) -> bool {
        match ty {
            Type::Parameter(name) if *name == parameter => true,
            Type::Parameter(name) => {
                self.types.parameter(*name).is_some_and(|other| self.is_bounded_by(&other.bound, parameter))
            }
            Type::Intersection(all) => self.is_bounded_by(&all[0], parameter),
            _ => false,
        }
    }

    pub(super) fn check_bounds(&mut self, parameters: &[&TypeParameter], given: &[Type], span: Span) {
        let is_unbounded = |it: &&TypeParameter| self.types.instantiate(&it.bounds[0], &Bindings::new()).is_object();
        if parameters.iter().all(is_unbounded) {
            return;
        }
        let problem = self.types.probe(|types| {
            // A wildcard only has to admit some type within the bound.
            let given: Vec<Type> =
                given.iter().map(|ty| if ty.is_wildcard() { types.fresh() } else { ty.clone() }).collect();
            let (argument, bound) =
                types.bind_parameters(parameters.iter().copied(), &given, &mut Bindings::new()).err()?;
            Some(TypeProblem::OutOfBounds { argument: types.show(&argument), bound: types.show(&bound) })
        });
        if let Some(problem) = problem {
            self.report(span, problem);
        }
    }
}
