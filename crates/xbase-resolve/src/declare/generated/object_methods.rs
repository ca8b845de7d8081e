//! `@EqualsHashCode` and `@ToString`, which `@Data` implies for each method that its class does not declare.

use xbase_common::{Flags, Name, name};
use xbase_syntax::tree::Identifier;

use super::plan::Planner;
use crate::model::{BuiltIn, Generated, GeneratedKind, Member, object, parameter_part};
use crate::problems::GenerationWarning;

impl Planner<'_, '_> {
    pub(super) fn plan_object_methods(&mut self) {
        let equality = [(name!("equals"), GeneratedKind::Equals), (name!("hashCode"), GeneratedKind::HashCode)];
        self.plan_together(BuiltIn::EqualsHashCode, &equality);
        self.plan_together(BuiltIn::ToString, &[(name!("toString"), GeneratedKind::ToString)]);
    }

    /// The annotation generates all of its methods or none.
    fn plan_together(&mut self, annotation: BuiltIn, methods: &[(Name, GeneratedKind)]) {
        let mark = self.class.mark(annotation);
        let existing = methods.iter().map(|&(name, _)| name).find(|&name| self.declares_object_method(name));
        if let Some((mark, method)) = mark.zip(existing).filter(|_| self.class.mark(BuiltIn::Data).is_none()) {
            self.report(mark.span, GenerationWarning::MethodExists { annotation: annotation.name(), method });
        } else if mark.or(self.class.mark(BuiltIn::Data)).is_some() {
            for &(name, kind) in methods {
                self.add(Generated::new(Identifier { name, span: self.class.span }, kind), Flags::PUBLIC);
            }
        }
    }

    fn declares_object_method(&self, name: Name) -> bool {
        let is_declared = |inherited: &Member<_>| {
            self.methods_named(name).any(|own| parameter_part(own) == parameter_part(inherited.symbol))
        };
        self.classes.methods(object(), name).iter().any(is_declared)
    }
}
