//! Types that guarantee more than their base types, and are erased to them.
//!
//! A subtag and a number are below their base, as a type parameter is below its bound. An optional and a supertag are
//! above it, and have none of its members.

use std::rc::Rc;

use xbase_common::Refinement;

use super::{NumberRange, Type, Types};

impl Type {
    /// A primitive base stands for its box.
    pub(crate) fn refined(refinement: Refinement, base: Type) -> Type {
        match base {
            Type::Error => Type::Error,
            Type::Refined(Refinement::Optional, _) if refinement == Refinement::Optional => base,
            _ => Type::Refined(refinement, Rc::new(base.boxed())),
        }
    }
}

pub(super) fn is_above_base(refinement: Refinement) -> bool {
    matches!(refinement, Refinement::Optional | Refinement::Supertag(_))
}

impl Types<'_, '_> {
    /// Only `as` makes it anything else, even an `Object`.
    pub(crate) fn is_secret(&self, ty: &Type) -> bool {
        match self.shallow(ty) {
            Type::Refined(Refinement::Supertag(_), _) => true,
            Type::Refined(_, base) => self.is_secret(base),
            &Type::Variable(index) => self.variable(index).lower.iter().any(|bound| self.is_secret(bound)),
            other => self.upper_bound(other).is_some_and(|bound| self.is_secret(&bound)),
        }
    }

    /// Whether it is secret, or has secret elements or type arguments. It solves no variable.
    pub(crate) fn holds_secret(&self, ty: &Type) -> bool {
        const DEEPEST: usize = 8;
        self.classes.has_met_secret.get() && self.holds_secret_within(ty, DEEPEST)
    }

    fn holds_secret_within(&self, ty: &Type, depth: usize) -> bool {
        let holds = |part: &Type| depth > 0 && self.holds_secret_within(part, depth - 1);
        self.is_secret(ty)
            || match self.shallow(ty) {
                Type::Class(class) => class.arguments().iter().any(holds),
                Type::Intersection(parts) => parts.iter().any(holds),
                Type::Array(inner) | Type::Refined(_, inner) | Type::Extends(inner) | Type::Super(inner) => {
                    holds(inner)
                }
                &Type::Variable(index) => self.variable(index).lower.iter().any(holds),
                other => self.upper_bound(other).as_ref().is_some_and(holds),
            }
    }

    pub(crate) fn note_refinement(&self, refinement: Refinement) {
        if refinement == Refinement::Optional {
            self.classes.has_met_optional.set(true);
        }
        if matches!(refinement, Refinement::Supertag(_)) {
            self.classes.has_met_secret.set(true);
        }
    }

    /// The type under the tags at its top.
    pub(crate) fn without_tags(&self, ty: &Type) -> Type {
        match self.shallow(ty) {
            Type::Refined(Refinement::Subtag(_) | Refinement::Supertag(_), base) => self.without_tags(base),
            other => other.clone(),
        }
    }

    /// Whether `sub`, which is no variable, is a subtype of `base` with the refinement.
    pub(super) fn is_subtype_of_refined(&mut self, sub: &Type, refinement: Refinement, base: &Type) -> bool {
        if let (&Type::Refined(Refinement::Number(own), _), Refinement::Number(other)) = (sub, refinement) {
            return NumberRange::decode(own).is_subtype_of(&NumberRange::decode(other));
        }
        match sub {
            Type::Refined(own, own_base) if *own == refinement => self.is_subtype(own_base, base),
            _ if is_above_base(refinement) && self.commit_if_ok(|types| types.is_subtype(sub, base)) => true,
            _ => {
                let sup = Type::refined(refinement, base.clone());
                let wider = match sub {
                    Type::Intersection(all) => all.to_vec(),
                    _ => self.upper_bound(sub).into_iter().collect(),
                };
                wider.iter().any(|wider| self.commit_if_ok(|types| types.is_subtype(wider, &sup)))
            }
        }
    }

    /// At least one of the two is refined. `join` finds that of two other types.
    pub(super) fn join_refined(
        &mut self,
        left: &Type,
        right: &Type,
        join: impl FnOnce(&mut Self, &Type, &Type) -> Type,
    ) -> Type {
        for (sub, sup) in [(left, right), (right, left)] {
            if !self.is_open(sub) && !self.is_open(sup) && self.commit_if_ok(|types| types.is_subtype(sub, sup)) {
                return sup.clone();
            }
        }
        let outermost = [Refinement::Optional].into_iter().chain([left, right].into_iter().filter_map(supertag));
        for refinement in outermost {
            let (inner_left, inner_right) = (base_under(left, refinement), base_under(right, refinement));
            if inner_left.or(inner_right).is_some() {
                let joined = join(self, inner_left.unwrap_or(left), inner_right.unwrap_or(right));
                return Type::refined(refinement, joined);
            }
        }
        if let Some((left, right)) = self.number_range(left).zip(self.number_range(right)) {
            return Type::number(&left.join(&right));
        }
        let [left, right] = [left, right].map(|ty| if let Type::Refined(_, base) = ty { &**base } else { ty });
        join(self, left, right)
    }
}

fn supertag(ty: &Type) -> Option<Refinement> {
    match *ty {
        Type::Refined(tag @ Refinement::Supertag(_), _) => Some(tag),
        _ => None,
    }
}

fn base_under(ty: &Type, refinement: Refinement) -> Option<&Type> {
    match ty {
        Type::Refined(own, base) if *own == refinement => Some(base),
        _ => None,
    }
}
