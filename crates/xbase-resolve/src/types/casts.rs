//! Which casts and type tests can ever succeed, and what a successful test tells.

use xbase_common::{Flags, Name, name};

use super::subtyping::is_array_interface;
use super::{ClassType, Type, Types, functions};
use crate::model::object;

impl Types<'_, '_> {
    /// Whether some object could have both reference types. Type arguments are not compared: casts are unchecked.
    pub(crate) fn may_overlap(&self, left: &Type, right: &Type) -> bool {
        let others = self.components(right);
        self.components(left).iter().all(|left| others.iter().all(|right| self.components_may_overlap(left, right)))
    }

    fn components_may_overlap(&self, left: &Type, right: &Type) -> bool {
        match (left, right) {
            (Type::Refined(_, base), other) | (other, Type::Refined(_, base)) => self.may_overlap(base, other),
            (Type::Class(left), Type::Class(right)) => self.classes_may_overlap(left.name, right.name),
            (Type::Array(left), Type::Array(right)) => self.may_overlap(left, right),
            (Type::Array(_), Type::Class(class)) | (Type::Class(class), Type::Array(_)) => {
                class.name == object() || is_array_interface(class.name)
            }
            (Type::Error, _) | (_, Type::Error) => true,
            (Type::Primitive(_), _) | (_, Type::Primitive(_)) => left == right,
            _ => true,
        }
    }

    fn classes_may_overlap(&self, left: Name, right: Name) -> bool {
        let classes = self.classes;
        let could_implement =
            |class, interface| classes.has_flag(interface, Flags::INTERFACE) && !classes.has_flag(class, Flags::FINAL);
        classes.is_subclass(left, right)
            || classes.is_subclass(right, left)
            || could_implement(left, right)
            || could_implement(right, left)
    }

    /// Whether `receiver.equals(argument)` is false for all objects of these reference types. Unrelated classes may
    /// accept each other, as two kinds of list do, so this takes an `equals` that is known.
    pub(crate) fn never_equals(&self, receiver: &Type, argument: &Type) -> bool {
        let is_from_jdk = receiver.class_name().is_some_and(|class| class.starts_with("java/"));
        !self.may_overlap(receiver, argument)
            && (self.equals_only_own_class(receiver) || is_from_jdk && self.equals_only_own_class(argument))
    }

    fn equals_only_own_class(&self, ty: &Type) -> bool {
        let is_closed = |class: Name| {
            let mut declarations = self.classes.methods(class, name!("equals")).to_vec().into_iter();
            let is_known = |owner: Name| owner == object() || self.classes.program.declared.contains_key(&owner);
            self.classes.has_flag(class, Flags::ENUM)
                || self.classes.has_flag(class, Flags::FINAL) && declarations.all(|it| is_known(it.owner.name))
        };
        self.unboxed(ty).is_some()
            || *ty == Type::string()
            || self.array_element(ty).is_some()
            || ty.class_name().is_some_and(is_closed)
    }

    /// Whether the JVM can test for all that the type says.
    pub(crate) fn is_reifiable(&self, ty: &Type) -> bool {
        match ty {
            Type::Array(element) => self.is_reifiable(element),
            Type::Class(class) => {
                let is_any = |it: &Type| matches!(it, Type::Extends(bound) if bound.is_object());
                // The `?` of a function's result or a tuple's part has become `Object` on the way in.
                let inputs = functions::contravariant_count(class.name);
                class.arguments().iter().enumerate().all(|(position, it)| {
                    is_any(it) || inputs.is_some_and(|inputs| position >= inputs) && it.is_object()
                })
            }
            Type::Parameter(_) | Type::Refined(..) => false,
            _ => true,
        }
    }

    /// The type of a value that is `known` to have one type and has passed a test for another.
    pub(crate) fn narrow(&mut self, known: &Type, tested: &Type) -> Type {
        let known = self.present_type(known);
        let known = self.solve(&known).boxed();
        if known == Type::Null {
            return tested.clone();
        }
        if let Some(number) = self.narrow_number(&known, tested) {
            return number;
        }
        let tested = self.with_implied_arguments(&known, tested).unwrap_or_else(|| tested.clone());
        self.meet_all(vec![tested, known])
    }

    /// An `Iterable<String>` that is a `List` is a `List<String>`.
    fn with_implied_arguments(&mut self, known: &Type, tested: &Type) -> Option<Type> {
        let class = self.classes.find(tested.class_name()?)?;
        if class.type_parameters.is_empty() || !self.is_reifiable(tested) || self.has_open_variable(known) {
            return None;
        }
        self.probe(|types| {
            let arguments: Vec<Type> = class.type_parameters.iter().map(|_| types.fresh()).collect();
            let implied = Type::Class(ClassType::new(class.name, arguments.clone()));
            let is_determined = types.is_subtype(&implied, known) && !arguments.iter().any(|it| types.is_open(it));
            is_determined.then(|| types.solve_all(&implied))
        })
    }
}
