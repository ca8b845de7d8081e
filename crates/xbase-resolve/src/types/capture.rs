//! Wildcard capture, and the way back to types that can be written down.

use std::rc::Rc;

use super::{ClassType, Type, Types};

/// The unknown but fixed type that a wildcard stands for in one value.
#[derive(Clone)]
pub(super) struct Capture {
    pub(super) wildcard: Type,
    pub(super) upper: Type,
}

impl Types<'_, '_> {
    pub(crate) fn capture(&mut self, class: &ClassType) -> ClassType {
        if !class.arguments().iter().any(Type::is_wildcard) {
            return class.clone();
        }
        let captured = class.map(|argument| {
            let upper = match argument {
                Type::Extends(bound) => Type::clone(bound),
                Type::Super(_) => Type::object(),
                exact => return exact.clone(),
            };
            self.captures.push(Capture { wildcard: argument.clone(), upper });
            Type::Capture(self.captures.len() - 1)
        });
        let (Some(symbol), Some(bindings)) = (self.classes.find(class.name), self.bindings_of(&captured)) else {
            return captured;
        };
        let arguments = class.arguments().iter().zip(captured.arguments());
        for ((written, argument), parameter) in arguments.rev().zip(symbol.type_parameters.iter().rev()) {
            let &Type::Capture(index) = argument else { continue };
            if !written.is_wildcard() {
                continue;
            }
            let mut bounds = vec![self.captures[index].upper.clone()];
            for bound in &parameter.bounds {
                let bound = self.instantiate(bound, &bindings);
                // Only an earlier capture can be a bound, or a corrupt class could make the bounds circular.
                let innermost = std::iter::successors(Some(&bound), |ty| match ty {
                    Type::Array(element) => Some(element),
                    _ => None,
                });
                let is_later = matches!(innermost.last(), Some(&Type::Capture(other)) if other >= index);
                if !is_later && !self.erasure_fits(self.erase_open(&bounds[0]), self.erase_open(&bound)) {
                    bounds.push(bound);
                }
            }
            bounds.retain(|bound| !bound.is_object());
            self.captures[index].upper = intersection(bounds);
        }
        captured
    }

    /// Captures the wildcards once, ahead of time. The value may be checked against `place` several times, and a fresh
    /// capture each time would give the place's variables conflicting bounds.
    pub(crate) fn capture_for(&mut self, ty: Type, place: &Type) -> Type {
        match self.shallow(&ty) {
            Type::Class(class)
                if class.arguments().iter().any(Type::is_wildcard)
                    && !self.is_open(place)
                    && self.has_open_variable(place) =>
            {
                Type::Class(self.capture(&class.clone()))
            }
            _ => ty,
        }
    }

    /// The nearest supertype that mentions no capture.
    pub(crate) fn without_captures(&self, ty: &Type) -> Type {
        if self.has_capture(ty) { self.project_up(ty, &mut Vec::new()) } else { self.shallow(ty).clone() }
    }

    /// The nearest supertype that mentions neither a capture nor a variable.
    pub(crate) fn denotable(&mut self, ty: &Type) -> Type {
        let solved = self.solve_all(ty);
        // A capture's bounds can hold further variables, and their solutions further captures.
        if self.has_capture(&solved) { self.denotable(&self.without_captures(&solved)) } else { solved }
    }

    /// The type that a class file can state for an inferred one.
    pub(crate) fn declarable(&mut self, ty: &Type) -> Type {
        let denotable = self.denotable(ty);
        match self.without_anonymous(&denotable) {
            Type::Never => Type::Void,
            Type::Null => Type::object(),
            Type::Error => Type::Error,
            ty => {
                // The two differ where the class is inaccessible.
                let erased = self.erase(&ty);
                if erased == self.erase_open(&ty) { ty } else { self.unerase(erased) }
            }
        }
    }

    /// The `T` of a captured `? super T`.
    pub(super) fn lower_bound(&self, ty: &Type) -> Option<Type> {
        let Type::Capture(index) = ty else { return None };
        let Type::Super(lower) = &self.captures[*index].wildcard else { return None };
        Some(Type::clone(lower))
    }

    fn has_capture(&self, ty: &Type) -> bool {
        let ty = self.shallow(ty);
        matches!(ty, Type::Capture(_)) || ty.parts().iter().any(|part| self.has_capture(part))
    }

    fn project_up(&self, ty: &Type, expanding: &mut Vec<usize>) -> Type {
        match self.shallow(ty) {
            Type::Capture(index) if expanding.contains(index) => Type::object(),
            &Type::Capture(index) => {
                expanding.push(index);
                let projected = self.project_up(&self.captures[index].upper, expanding);
                expanding.pop();
                projected
            }
            Type::Class(class) => {
                let projected = class.map(|argument| self.project_argument(argument, expanding));
                Type::Class(super::functions::without_variance(projected))
            }
            other => other.map_parts(|part| self.project_up(part, expanding)),
        }
    }

    fn project_argument(&self, argument: &Type, expanding: &mut Vec<usize>) -> Type {
        match self.shallow(argument) {
            argument if !self.has_capture(argument) => argument.clone(),
            Type::Capture(index) if expanding.contains(index) => Type::extends(Type::object()),
            &Type::Capture(index) => {
                expanding.push(index);
                let projected = self.project_argument(&self.captures[index].wildcard, expanding);
                expanding.pop();
                projected
            }
            Type::Extends(bound) => Type::extends(self.project_up(bound, expanding)),
            Type::Super(bound) => match self.project_argument(bound, expanding) {
                Type::Super(lower) => Type::Super(Rc::clone(&lower)),
                _ => Type::extends(Type::object()),
            },
            other => Type::extends(self.project_up(other, expanding)),
        }
    }
}

pub(super) fn intersection(mut parts: Vec<Type>) -> Type {
    match parts.len() {
        0 | 1 => parts.pop().unwrap_or_else(Type::object),
        _ => Type::Intersection(parts.into()),
    }
}
