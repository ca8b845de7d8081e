//! What a method's header takes from the methods that it overrides.

use xbase_classpath::Method;
use xbase_common::{Flags, Name};

use super::{Signature, TypeResolver};
use crate::model::{Callee, Member, MemberKey};
use crate::types::Type;

impl<'p> TypeResolver<'_, '_, 'p> {
    /// Gives a method without a result type the most specific one among the methods that it overrides.
    /// `complete` adds a result that is inferred. If it cannot, the signature stays as it is.
    pub(crate) fn inherit_result(
        &mut self,
        class: Name,
        signature: &mut Signature,
        complete: impl Fn(Callee<'p>) -> Option<Callee<'p>>,
    ) {
        let Some(owner) = self.types.classes.find(class).filter(|_| signature.result.is_none()) else { return };
        let type_arguments: Vec<Type> = signature.type_parameters.iter().map(|it| Type::Parameter(it.name)).collect();
        let mut result: Option<Type> = None;
        for overridden in self.types.overridden_methods(owner, &signature.to_symbol(self.types, &Type::object())) {
            let Some(Callee::Method(overridden)) = complete(Callee::Method(overridden)) else { return };
            let inherited = self.types.shape_in(class, overridden, &type_arguments).result;
            if result.as_ref().is_none_or(|nearer| !self.types.is_result_substitutable(nearer, &inherited)) {
                result = Some(inherited);
            }
        }
        signature.result = result;
    }

    /// Widens a dispatcher to the inherited method to which it adds cases, and gives that method.
    /// That is an inherited dispatcher, or for an `override` any method that takes what all the cases take.
    pub(crate) fn extend_dispatcher(
        &mut self,
        class: Name,
        dispatcher: &mut Signature,
        is_override: bool,
        complete: impl Fn(Callee<'p>) -> Option<Callee<'p>>,
    ) -> Option<Member<'p, Method>> {
        let inherited = self.widen_dispatcher(class, dispatcher, is_override)?;
        let Callee::Method(inherited) = complete(Callee::Method(inherited))? else { return None };
        if dispatcher.result.is_none() {
            dispatcher.result = Some(self.types.shape_in(class, inherited, &[]).result);
        }
        Some(inherited)
    }

    fn widen_dispatcher(
        &mut self,
        class: Name,
        dispatcher: &mut Signature,
        is_override: bool,
    ) -> Option<Member<'p, Method>> {
        if dispatcher.flags.intersects(Flags::STATIC | Flags::PRIVATE) {
            return None;
        }
        let (program, name, arity) = (self.types.classes.program, dispatcher.name.name, dispatcher.parameters.len());
        for inherited in self.types.inherited_methods(class, name) {
            let parameters = self.types.shape_in(class, inherited, &[]).parameters;
            if parameters.len() != arity || inherited.symbol.flags.contains(Flags::STATIC) {
                continue;
            }
            let takes_all_cases = dispatcher.parameters.iter().zip(&parameters).all(|(own, inherited)| {
                own.ty == *inherited || self.types.probe(|types| types.is_subtype(&own.ty.boxed(), inherited))
            });
            if is_override && takes_all_cases {
                for (own, inherited) in dispatcher.parameters.iter_mut().zip(parameters) {
                    own.ty = inherited;
                }
                return Some(inherited);
            }
            if program.dispatchers.contains_key(&MemberKey::of_method(inherited.owner.name, inherited.symbol)) {
                for (own, inherited) in dispatcher.parameters.iter_mut().zip(parameters) {
                    own.ty = self.common_parameter(vec![own.ty.clone(), inherited]);
                }
                return Some(inherited);
            }
        }
        None
    }
}
