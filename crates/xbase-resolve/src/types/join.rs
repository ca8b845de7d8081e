//! Least upper bounds (joins) and greatest lower bounds (meets).

use std::rc::Rc;

use xbase_common::{Flags, Name, name};

use super::capture::intersection;
use super::{ClassType, Type, Types, functions, widens};

/// How many levels of type arguments a join looks into. That of `Integer` and `String` would go on for ever.
const DEEPEST_JOIN: usize = 4;

/// The joins under way, outermost first.
type Pending = Vec<(xbase_typed::Type, xbase_typed::Type)>;

impl Types<'_, '_> {
    /// As [`Types::join_branches`], where some may be `void`. Those yield null if another has a value or one is needed.
    pub(crate) fn join_exits(&mut self, mut exits: Vec<Type>, needs_value: bool) -> Type {
        let count = exits.len();
        exits.retain(|exit| *exit != Type::Void);
        match self.join_branches(&exits) {
            joined if exits.len() == count => joined,
            Type::Never if needs_value => Type::Null,
            Type::Never => Type::Void,
            joined => joined.boxed(),
        }
    }

    /// The type of an expression that has the value of one of its branches. Primitives stay so where they can.
    fn join_branches(&mut self, branches: &[Type]) -> Type {
        let mut distinct: Vec<Type> = Vec::new();
        for branch in branches {
            let branch = self.shallow(branch);
            if *branch != Type::Never && !distinct.contains(branch) {
                distinct.push(branch.clone());
            }
        }
        if distinct.len() <= 1 {
            return distinct.pop().unwrap_or(Type::Never);
        }
        let primitives: Vec<_> =
            distinct.iter().filter(|ty| ty.is_primitive()).filter_map(|ty| self.unboxed(ty)).collect();
        let widest = primitives.iter().find(|&&wide| primitives.iter().all(|&narrow| widens(narrow, wide)));
        match widest {
            Some(&widest) if primitives.len() == distinct.len() => Type::Primitive(widest),
            _ => self.join_all(&distinct.iter().map(Type::boxed).collect::<Vec<_>>()),
        }
    }

    pub(crate) fn join_all(&mut self, references: &[Type]) -> Type {
        references.iter().fold(Type::Null, |joined, next| self.join(&joined, next, &mut Pending::new()))
    }

    fn join(&mut self, left: &Type, right: &Type, pending: &mut Pending) -> Type {
        let (left, right) = (self.shallow(left).clone(), self.shallow(right).clone());
        match (&left, &right) {
            _ if left == right => left,
            (Type::Error, _) | (_, Type::Error) => Type::Error,
            (Type::Null | Type::Never, other) | (other, Type::Null | Type::Never) => other.clone(),
            (Type::Refined(..), _) | (_, Type::Refined(..)) => {
                self.join_refined(&left, &right, |types, left, right| types.join(left, right, pending))
            }
            (Type::Variable(_), _) | (_, Type::Variable(_)) => {
                let joined = self.fresh();
                self.is_subtype(&left, &joined);
                self.is_subtype(&right, &joined);
                joined
            }
            (Type::Array(a), Type::Array(b)) if !a.is_primitive() && !b.is_primitive() => {
                Type::array_of(self.join(a, b, pending))
            }
            (Type::Capture(_), _) => self.join(&self.without_captures(&left), &right, pending),
            (_, Type::Capture(_)) => self.join(&left, &self.without_captures(&right), pending),
            (_, Type::Parameter(_)) if self.commit_if_ok(|types| types.is_subtype(&left, &right)) => right,
            (Type::Parameter(_), _) if self.commit_if_ok(|types| types.is_subtype(&right, &left)) => left,
            _ => self.join_classes(&left, &right, pending),
        }
    }

    fn join_classes(&mut self, left: &Type, right: &Type, pending: &mut Pending) -> Type {
        let key = (self.erase_open(left), self.erase_open(right));
        if pending.len() > DEEPEST_JOIN || pending.contains(&key) {
            return Type::object();
        }
        let others = self.ancestors(right);
        let mut shared = self.ancestors(left);
        shared.retain(|class| others.contains(class));
        // A retrofitted interface keeps its members in reach, but hides nothing and is never the erasure.
        let is_late =
            |class: Name| is_retrofitted(class) && ![left, right].iter().any(|ty| ty.class_name() == Some(class));
        let hides = |near: Name, far: Name| {
            near != far && self.classes.is_subclass(near, far) && (!is_late(near) || is_late(far))
        };
        let is_nearest = |class: &&Name| !shared.iter().any(|&other| hides(other, **class));
        let mut nearest: Vec<Name> = shared.iter().filter(is_nearest).copied().collect();
        nearest.sort_by_key(|&class| (self.classes.has_flag(class, Flags::INTERFACE), is_late(class)));
        pending.push(key);
        let parts = nearest.into_iter().map(|class| self.join_as(class, left, right, pending)).collect();
        pending.pop();
        intersection(parts)
    }

    /// The join as a JDK without the retrofitted interfaces has it.
    pub(crate) fn without_retrofitted(&self, joined: &Type) -> Type {
        let Type::Intersection(all) = joined else { return joined.clone() };
        let old = all[1..].iter().filter(|part| !part.class_name().is_some_and(is_retrofitted));
        intersection(all[..1].iter().chain(old).cloned().collect())
    }

    /// Those that the code may mention.
    fn ancestors(&self, ty: &Type) -> Vec<Name> {
        let mut found = Vec::new();
        for part in self.components(ty) {
            let Type::Class(class) = part else {
                found.extend([name!("java/io/Serializable"), name!("java/lang/Cloneable")]);
                continue;
            };
            for ancestor in self.classes.hierarchy(class.name).iter() {
                // The JDK's own marks for constants would clutter the join of any two boxes or strings.
                let is_noise = ancestor.name.starts_with("java/lang/constant/") && ancestor.name != class.name;
                // What our own records have in common must not depend on the release.
                let is_noise = is_noise
                    || ancestor.name == name!("java/lang/Record")
                        && self.classes.program.declared.contains_key(&class.name);
                if self.can_access(ancestor) && !is_noise && !found.contains(&ancestor.name) {
                    found.push(ancestor.name);
                }
            }
        }
        found
    }

    fn join_as(&mut self, class: Name, left: &Type, right: &Type, pending: &mut Pending) -> Type {
        let (Some(left), Some(right)) = (self.written_view(left, class), self.written_view(right, class)) else {
            return Type::class(class);
        };
        let inputs = functions::contravariant_count(class);
        let pairs = left.arguments().iter().zip(right.arguments()).enumerate();
        let arguments: Vec<Type> = pairs
            .map(|(position, (a, b))| match inputs {
                _ if a.is_wildcard() || b.is_wildcard() => self.join_arguments(a, b, pending),
                Some(inputs) if position < inputs => self.meet_all(vec![a.clone(), b.clone()]),
                Some(_) => self.join(a, b, pending),
                None => self.join_arguments(a, b, pending),
            })
            .collect();
        let primitives = left.primitives.zip(right.primitives).map(|(a, b)| a & b);
        Type::Class(ClassType { primitives, ..ClassType::new(class, arguments) })
    }

    fn written_view(&mut self, ty: &Type, class: Name) -> Option<ClassType> {
        let view = Type::Class(self.view_as(ty, class)?);
        match self.without_captures(&view) {
            Type::Class(view) => Some(view),
            _ => None,
        }
    }

    fn join_arguments(&mut self, left: &Type, right: &Type, pending: &mut Pending) -> Type {
        let (left, right) = (self.solve_all_bounded_below(left), self.solve_all_bounded_below(right));
        if self.commit_if_ok(|types| types.is_same(&left, &right)) {
            return left;
        }
        let bound = |argument: &Type| match argument {
            Type::Extends(bound) | Type::Super(bound) => Type::clone(bound),
            exact => exact.clone(),
        };
        match (&left, &right) {
            (Type::Super(_), Type::Extends(_)) | (Type::Extends(_), Type::Super(_)) => Type::extends(Type::object()),
            (Type::Super(_), _) | (_, Type::Super(_)) => {
                Type::Super(Rc::new(self.meet_all(vec![bound(&left), bound(&right)])))
            }
            _ => Type::extends(self.join(&bound(&left), &bound(&right), pending)),
        }
    }

    /// The type of the values that have all these types.
    pub(crate) fn meet_all(&mut self, references: Vec<Type>) -> Type {
        let mut parts: Vec<Type> = Vec::new();
        for reference in &references {
            let next = match self.shallow(reference) {
                Type::Intersection(all) => all.to_vec(),
                other => vec![other.clone()],
            };
            for next in next {
                if !parts.iter().any(|part| self.implies(part, &next)) {
                    parts.retain(|part| !self.implies(&next, part));
                    parts.push(next);
                }
            }
        }
        parts.sort_by_key(|part| part.class_name().is_some_and(|class| self.classes.has_flag(class, Flags::INTERFACE)));
        intersection(parts)
    }

    /// Subtyping, except that a raw type does not make a parameterised one redundant.
    fn implies(&mut self, sub: &Type, sup: &Type) -> bool {
        let loses_arguments = match sup {
            Type::Class(class) if class.arguments.is_some() => {
                self.view_as(sub, class.name).is_some_and(|view| view.arguments.is_none())
            }
            _ => false,
        };
        !loses_arguments && self.commit_if_ok(|types| types.is_subtype(sub, sup))
    }
}

/// Whether a later JDK has put this interface above classes that Java 8 has. Code that does not name it must not link it.
fn is_retrofitted(class: Name) -> bool {
    ["java/util/Sequenced", "java/util/random/", "java/lang/invoke/TypeDescriptor"]
        .iter()
        .any(|it| class.starts_with(it))
}
