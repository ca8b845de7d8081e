//! Subtyping. A question about an inference variable adds a bound to it.
//!
//! A failed question may leave bounds behind, so callers that carry on ask inside [`Types::commit_if_ok`].

use xbase_common::{Name, name};

use super::inference::UpperBound;
use super::{ClassType, Type, Types, functions};

/// Subtyping with wildcards is undecidable, so each question gets a bounded number of steps, and then the answer no.
#[derive(Clone, Default)]
pub(super) struct Budget {
    depth: u32,
    steps: u32,
}

const DEEPEST: u32 = 4_000;
const MOST_STEPS: u32 = 1_000_000;

impl Types<'_, '_> {
    pub(crate) fn is_subtype(&mut self, sub: &Type, sup: &Type) -> bool {
        let (sub, sup) = (self.shallow(sub), self.shallow(sup));
        if sub == sup {
            return true;
        }
        let (sub, sup) = (sub.clone(), sup.clone());
        let budget = &mut self.subtyping_budget;
        budget.steps = if budget.depth == 0 { 0 } else { budget.steps + 1 };
        if budget.depth > DEEPEST || budget.steps > MOST_STEPS {
            return false;
        }
        budget.depth += 1;
        let answer = self.is_proper_subtype(&sub, &sup);
        self.subtyping_budget.depth -= 1;
        answer
    }

    fn is_proper_subtype(&mut self, sub: &Type, sup: &Type) -> bool {
        match (sub, sup) {
            (Type::Error, &Type::Variable(index)) => self.bind(index, &Type::Error),
            (Type::Error | Type::Never, _) | (_, Type::Error) => true,
            (Type::Void | Type::Primitive(_), _) | (_, Type::Void | Type::Primitive(_)) => false,
            (_, Type::Never | Type::Null) => false,
            (Type::Null, _) => true,
            _ if self.classes.has_met_secret.get() && sup.is_object() && self.is_secret(sub) => false,
            (&Type::Variable(lower), &Type::Variable(upper)) => self.order(lower, upper),
            (&Type::Variable(index), _) => self.add_upper(index, UpperBound { ty: sup.clone(), declared: false }),
            (_, &Type::Variable(index)) => self.add_lower(index, sub),
            _ if sup.is_object() => true,
            (_, Type::Intersection(all)) => all.iter().all(|part| self.is_subtype(sub, part)),
            (_, Type::Refined(refinement, base)) => self.is_subtype_of_refined(sub, *refinement, base),
            _ if self
                .lower_bound(sup)
                .is_some_and(|lower| self.commit_if_ok(|types| types.is_subtype(sub, &lower))) =>
            {
                true
            }
            (Type::Intersection(all), _) => {
                all.iter().any(|part| self.commit_if_ok(|types| types.is_subtype(part, sup)))
            }
            (Type::Array(sub), Type::Array(sup)) => self.is_subtype(sub, sup),
            (Type::Array(_), Type::Class(class)) => is_array_interface(class.name),
            (Type::Class(sub), Type::Class(sup)) => self.is_subclass_type(sub, sup),
            _ => self.upper_bound(sub).is_some_and(|bound| self.is_subtype(&bound, sup)),
        }
    }

    fn is_subclass_type(&mut self, sub: &ClassType, sup: &ClassType) -> bool {
        if !self.classes.is_subclass(sub.name, sup.name) {
            return false;
        }
        if sup.arguments.is_none() {
            return true;
        }
        let sub = self.capture(sub);
        // A raw type converts to every parameterisation, unchecked.
        let Some(sub) = self.as_ancestor(&sub, sup.name) else { return true };
        let inputs = functions::contravariant_count(sup.name);
        // An inner class's signature may leave out the arguments of its outer class, which come first.
        let skipped = sup.arguments().len().saturating_sub(sub.arguments().len());
        let pairs = sub.arguments().iter().rev().zip(sup.arguments().iter().rev()).rev();
        pairs.enumerate().all(|(position, (actual, expected))| match (expected, inputs) {
            (Type::Extends(bound), _) => self.is_subtype(actual, bound),
            (Type::Super(bound), _) => self.is_subtype(bound, actual),
            (_, Some(inputs)) if skipped + position < inputs => self.is_subtype(expected, actual),
            (_, Some(_)) => self.is_subtype(actual, expected),
            (_, None) => self.is_same(actual, expected),
        })
    }

    pub(crate) fn is_same(&mut self, left: &Type, right: &Type) -> bool {
        let (left, right) = (self.shallow(left).clone(), self.shallow(right).clone());
        match (&left, &right) {
            _ if left == right => true,
            (Type::Variable(_), other) | (other, Type::Variable(_)) if other.is_wildcard() => false,
            // Binding the younger to the older keeps chains short.
            (&Type::Variable(a), &Type::Variable(b)) => self.bind(a.max(b), &Type::Variable(a.min(b))),
            (&Type::Variable(index), other) | (other, &Type::Variable(index)) => self.bind(index, other),
            (Type::Error, _) | (_, Type::Error) => true,
            (Type::Class(a), Type::Class(b)) if a.name != b.name => false,
            (Type::Refined(a, _), Type::Refined(b, _)) if a != b => false,
            _ => {
                std::mem::discriminant(&left) == std::mem::discriminant(&right)
                    && !left.parts().is_empty()
                    && left.parts().len() == right.parts().len()
                    && left.parts().iter().zip(right.parts()).all(|(a, b)| self.is_same(a, b))
            }
        }
    }

    /// How a class type without wildcards parameterises one of its ancestors.
    pub(crate) fn as_ancestor(&mut self, class: &ClassType, ancestor: Name) -> Option<ClassType> {
        let mut current = class.clone();
        for _ in 0..self.classes.hierarchy(class.name).len() {
            if current.name == ancestor {
                return Some(current);
            }
            let symbol = self.classes.find(current.name)?;
            let mut parents = symbol.superclass.iter().chain(&symbol.interfaces);
            let parent = parents.find(|parent| self.classes.is_subclass(parent.name, ancestor))?;
            current = match self.bindings_of(&current) {
                Some(bindings) => self.instantiate_class(parent, &bindings),
                None => ClassType::new(parent.name, []),
            };
        }
        None
    }

    /// How any type parameterises a class, with wildcards captured.
    pub(crate) fn view_as(&mut self, ty: &Type, ancestor: Name) -> Option<ClassType> {
        let views = self.components(ty).into_iter().filter_map(|part| match part {
            Type::Class(class) if self.classes.is_subclass(class.name, ancestor) => {
                let class = self.capture(&class);
                self.as_ancestor(&class, ancestor)
            }
            _ => None,
        });
        views.min_by_key(|view| view.arguments.is_none())
    }

    /// What a `for` over a value of this type yields.
    pub(crate) fn element_type(&mut self, ty: &Type) -> Option<Type> {
        self.array_element(ty).or_else(|| {
            let iterable = self.view_as(ty, name!("java/lang/Iterable"))?;
            Some(iterable.arguments().first().cloned().unwrap_or_else(Type::object))
        })
    }
}

pub(super) fn is_array_interface(class: Name) -> bool {
    class == name!("java/lang/Cloneable") || class == name!("java/io/Serializable")
}
