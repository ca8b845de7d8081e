//! The members that extension providers put in scope: those of `this`, and of `extension` fields and variables.

use xbase_common::Flags;

use super::candidates::{Candidate, Precedence, Provenance};
use super::library;
use super::search::Search;
use crate::check::Checker;
use crate::check::instances::Provider;
use crate::model::{Callee, object};
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    /// With a receiver, which is an index and a type, the methods that could take it as their first argument.
    pub(super) fn find_provided(&mut self, search: &mut Search<'p>, receiver: Option<(usize, &Type)>) {
        for (distance, provider) in self.scope.providers.clone().into_iter().rev().enumerate() {
            // Without a receiver, the methods of `this` are found as its members.
            if receiver.is_none() && matches!(provider, Provider::Instance(_)) {
                continue;
            }
            let Some(ty) = self.provider_type(provider) else { continue };
            for class in self.member_classes(&ty) {
                let mut callees = self.callees(search, class.name, receiver.is_some());
                callees.retain(|&mut (_, callee)| self.is_provided(callee, &ty, receiver.map(|(_, ty)| ty)));
                search.add(callees.into_iter().map(|(spelling, callee)| {
                    let (is_extension, receiver) = (receiver.is_some(), receiver.map(|(index, _)| index));
                    let precedence =
                        Precedence { is_extension, provenance: Provenance::File, receiver, distance, spelling };
                    Candidate {
                        callee,
                        precedence,
                        class: self.types.capture(&class),
                        import: None,
                        provider: Some(provider),
                    }
                }));
            }
        }
    }

    fn is_provided(&self, callee: Callee<'p>, provider: &Type, receiver: Option<&Type>) -> bool {
        let Callee::Method(method) = callee else {
            return receiver.is_none()
                && !callee.flags().contains(Flags::STATIC)
                && self.can_use_through(callee, provider);
        };
        // Every provider has `equals` and `wait`, which nobody means as extensions.
        let is_own = !method.symbol.flags.contains(Flags::STATIC) && method.owner.name != object();
        let takes = |receiver| {
            self.erasures(receiver).iter().any(|&erased| library::takes_first(&self.types, method.symbol, erased))
        };
        is_own && self.can_use_through(callee, provider) && receiver.is_none_or(takes)
    }
}
