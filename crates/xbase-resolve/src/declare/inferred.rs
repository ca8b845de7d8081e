//! The type that a member's signature states, where that is inferred.

use xbase_common::Flags;

use super::TypeResolver;
use crate::types::{Type, Types};

impl TypeResolver<'_, '_, '_> {
    pub(crate) fn declarable(&mut self, inferred: &Type) -> Type {
        if !self.file.dialect.eclipse_signatures {
            return self.types.declarable(inferred);
        }
        let denotable = self.types.denotable(inferred);
        self.types.declarable(&without_intersections(self.types, &denotable))
    }
}

/// Each becomes its class, or `Object` if it has only interfaces.
fn without_intersections(types: &Types, ty: &Type) -> Type {
    match types.without_retrofitted(ty) {
        Type::Intersection(parts) => {
            let is_interface =
                |part: &&Type| part.class_name().is_some_and(|it| types.classes.has_flag(it, Flags::INTERFACE));
            parts
                .iter()
                .find(|part| !is_interface(part))
                .map_or(Type::object(), |class| without_intersections(types, class))
        }
        other => other.map_parts(|part| without_intersections(types, part)),
    }
}
