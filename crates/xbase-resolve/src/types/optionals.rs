//! Optional types: `T?` holds a `T` or null.

use xbase_common::{Primitive, Refinement};

use super::{Type, Types};

/// How far the bounds of open variables are followed, since they may lead in a circle.
const DEEPEST_BOUND: usize = 3;

impl Types<'_, '_> {
    /// `base?`
    pub(crate) fn optional(&self, base: Type) -> Type {
        self.note_refinement(Refinement::Optional);
        Type::refined(Refinement::Optional, self.shallow(&base).clone())
    }

    /// Whether its values must be unpacked before they are used.
    pub(crate) fn is_optional(&self, ty: &Type) -> bool {
        self.classes.has_met_optional.get() && self.is_optional_within(ty, DEEPEST_BOUND)
    }

    fn is_optional_within(&self, ty: &Type, depth: usize) -> bool {
        match self.shallow(ty) {
            Type::Refined(Refinement::Optional, _) => true,
            &Type::Variable(index) => {
                depth > 0 && self.variable(index).lower.iter().any(|bound| self.is_optional_within(bound, depth - 1))
            }
            Type::Intersection(all) => all.iter().all(|part| self.is_optional_within(part, depth)),
            other => self.upper_bound(other).is_some_and(|bound| self.is_optional_within(&bound, depth)),
        }
    }

    /// The `T` of a type that is `T?` as it stands.
    pub(crate) fn optional_base(&self, ty: &Type) -> Option<Type> {
        let Type::Refined(Refinement::Optional, base) = self.shallow(ty) else { return None };
        Some(self.optional_base(base).unwrap_or_else(|| self.shallow(base).clone()))
    }

    /// The type of those of its values that are not null.
    pub(crate) fn present_type(&mut self, ty: &Type) -> Type {
        if !self.is_optional(ty) {
            return ty.clone();
        }
        match self.solve(ty) {
            Type::Refined(Refinement::Optional, base) => self.present_type(&base),
            Type::Intersection(all) => {
                let parts = all.iter().map(|part| self.present_type(part)).collect();
                self.meet_all(parts)
            }
            other => self.upper_bound(&other).map_or(other, |bound| self.present_type(&bound)),
        }
    }
}

impl Type {
    /// The `int` of `int?`, whose base is the box. Any other base stands for itself.
    pub(crate) fn as_written_base(&self) -> Type {
        self.class_name().and_then(Primitive::from_wrapper).map_or_else(|| self.clone(), Type::Primitive)
    }
}
