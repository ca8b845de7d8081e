//! The signature of the one method that stands for all cases of a `dispatch` function.

use xbase_classpath::TypeParameter;
use xbase_common::{Flags, Origin};
use xbase_syntax::tree::{Function, Identifier};
use xbase_typed::Type as Erased;

use super::{Parameter, Signature, TypeResolver};
use crate::model::DispatchCase;
use crate::types::{Bindings, Type, Types};

impl TypeResolver<'_, '_, '_> {
    /// A dispatcher takes what all its cases take. Where some case declares a result, those that do not share it.
    ///
    /// Also brings the type parameters that its cases share into scope.
    pub(crate) fn dispatcher_signature(&mut self, functions: &[&Function], flags: Flags) -> Signature {
        let (cases, erased): (Vec<_>, Vec<_>) = functions.iter().map(|it| self.case_signatures(it, flags)).unzip();
        let type_parameters = self.declare_shared_parameters(functions, &cases);
        let in_shared_terms = |this: &Self, case: &Signature, ty: &Type| {
            this.types.rename_parameters(ty, &case.type_parameters, &type_parameters)
        };

        let mut parameters = Vec::new();
        for (position, first) in cases[0].parameters.iter().enumerate() {
            let mut ty =
                self.common_parameter(erased.iter().map(|case| case.parameters[position].ty.clone()).collect());
            if !type_parameters.is_empty() {
                let generic = cases.iter().map(|case| in_shared_terms(self, case, &case.parameters[position].ty));
                let generic = self.common_parameter(generic.collect());
                // The cases may agree on a type argument only at run time, so any subtype of it is let in.
                ty = self.types.with_covariant_arguments(&self.types.generic_or_erased(generic, ty));
            }
            parameters.push(Parameter::new(first.name, ty.into()));
        }

        let declared: Vec<Type> = erased.iter().filter_map(|case| case.result.clone()).collect();
        let mut result = (!declared.is_empty()).then(|| self.common_result(declared));
        if let Some(erased) = result.take_if(|_| !type_parameters.is_empty()) {
            let generic = cases.iter().filter_map(|case| Some(in_shared_terms(self, case, case.result.as_ref()?)));
            let generic = self.common_result(generic.collect());
            result = Some(self.types.generic_or_erased(generic, erased));
        }

        let mut throws: Vec<Type> = erased.into_iter().flat_map(|case| case.throws).collect();
        throws.sort_by_key(Type::class_name);
        throws.dedup();
        let Identifier { name, span } = functions[0].name;
        let bare = Signature::synthetic(name, flags, result, span);
        Signature { origin: Origin::Source, type_parameters, parameters, throws, ..bare }
    }

    pub(super) fn dispatch_case(&mut self, function: &Function, dispatcher: &Signature) -> DispatchCase {
        let (written, erased) = self.case_signatures(function, dispatcher.flags);
        let types = &*self.types;
        let generic = written.parameters.iter().map(|parameter| {
            let renamed = types.rename_parameters(&parameter.ty, &written.type_parameters, &dispatcher.type_parameters);
            types.to_signature(&types.with_covariant_arguments(&renamed))
        });
        let erased = erased.parameters.iter().map(|parameter| types.erase_open(&parameter.ty));
        DispatchCase { erased: erased.collect(), generic: generic.collect() }
    }

    /// A case's signature as it is written, and with its type parameters erased.
    fn case_signatures(&mut self, function: &Function, flags: Flags) -> (Signature, Signature) {
        let outer = self.types.parameters().to_vec();
        let written = self.silently(|this| this.function_signature(function, flags));
        let mut erased = written.clone();
        let parameters = erased.parameters.iter_mut().map(|parameter| &mut parameter.ty);
        for ty in parameters.chain(&mut erased.result).chain(&mut erased.throws) {
            *ty = self.types.without_parameters(ty);
        }
        self.types.set_parameters(outer);
        (written, erased)
    }

    /// Those of the first generic case, if every other generic case has the same but for their names.
    fn declare_shared_parameters(&mut self, functions: &[&Function], cases: &[Signature]) -> Vec<TypeParameter> {
        let mut generic = functions.iter().zip(cases).filter(|(_, case)| !case.type_parameters.is_empty());
        let Some((function, first)) = generic.next() else { return Vec::new() };
        let bounds = |case: &Signature| -> Vec<Vec<Type>> {
            let pairs = case.type_parameters.iter().zip(&first.type_parameters);
            let bindings: Bindings = pairs.map(|(own, shared)| (own.name, Type::Parameter(shared.name))).collect();
            let of = |own: &TypeParameter| own.bounds.iter().map(|it| self.types.instantiate(it, &bindings)).collect();
            case.type_parameters.iter().map(of).collect()
        };
        if generic.any(|(_, case)| bounds(case) != bounds(first)) {
            return Vec::new();
        }
        self.silently(|this| this.declare_type_parameters(&function.type_parameters))
    }

    pub(super) fn common_parameter(&mut self, mut types: Vec<Type>) -> Type {
        types.retain(|ty| *ty != Type::Void.boxed());
        types.dedup();
        if let [only] = &types[..] {
            return only.clone();
        }
        let joined = self.types.join_all(&types.iter().map(Type::boxed).collect::<Vec<_>>());
        match self.types.without_retrofitted(&joined) {
            Type::Intersection(_) => Type::object(),
            joined => self.types.declarable(&joined),
        }
    }

    pub(crate) fn common_result(&mut self, results: Vec<Type>) -> Type {
        let joined = self.types.join_exits(results, false);
        self.declarable(&joined)
    }
}

/// The class that an argument must have for a case's parameter. `Void` stands for null.
pub(crate) fn dispatched_class(types: &Types, parameter: &Type) -> Erased {
    if *parameter == Type::Void.boxed() { Erased::Void } else { types.erase_open(&parameter.boxed()) }
}
