//! What the first value of a variable tells beyond the variable's type, for a place where that type does not fit.

use xbase_common::{Flags, Name};

use super::Checker;
use super::calls::Argument;
use super::tree::{Expr, Kind};
use crate::types::Type;

impl Checker<'_, '_> {
    /// The type that a variable takes from its first value.
    pub(super) fn type_of_variable(&mut self, value: &Expr, is_mutable: bool) -> Type {
        let ty = if is_mutable { self.declared_type_of(value) } else { value.ty.clone() };
        let ty = self.types.solve_if_bounded_below(&ty);
        // Another object may be assigned later.
        let ty = if is_mutable { self.types.named_supertype(&ty) } else { ty };
        let ty = if ty == Type::Null && is_mutable { Type::object() } else { self.types.without_captures(&ty) };
        if is_mutable { self.types.without_bounds(ty) } else { ty }
    }

    /// For a variable without a written type: null for `var x = null`, and for a `val` whose branches meet in a class
    /// that the code may not name, that class.
    pub(super) fn initial_type(&mut self, value: &mut Expr, is_mutable: bool) -> Option<Type> {
        if is_mutable {
            return (value.ty == Type::Null).then_some(Type::Null);
        }
        if !matches!(value.last_statement().kind, Kind::If(..) | Kind::Switch { .. } | Kind::Try { .. }) {
            return None;
        }
        let mut classes = Vec::new();
        value.for_each_outcome(&mut |outcome| {
            if !matches!(outcome.ty, Type::Null | Type::Never) {
                classes.push(self.types.probe(|types| types.solve(&outcome.ty).class_name()));
            }
        });
        let hidden = self.hidden_superclass(&classes.into_iter().collect::<Option<Vec<_>>>()?)?;
        // The JVM allows no cast to that class, so each branch arrives in its own.
        value.for_each_outcome(&mut |outcome| {
            if !matches!(outcome.ty, Type::Null | Type::Never) {
                let inner = std::mem::replace(outcome, Expr::error(outcome.span));
                let (ty, span) = (self.types.solve(&inner.ty), inner.span);
                *outcome = Expr::new(Kind::As(Box::new(inner)), ty, span);
            }
        });
        Some(Type::class(hidden))
    }

    /// The nearest common superclass of accessible classes, if a library keeps it to itself.
    fn hidden_superclass(&self, classes: &[Name]) -> Option<Name> {
        let known = self.types.classes;
        let hierarchy = known.hierarchy(*classes.first()?);
        let mut superclasses = hierarchy.iter().filter(|class| !class.flags.contains(Flags::INTERFACE));
        let common = superclasses.find(|common| classes.iter().all(|&it| known.is_subclass(it, common.name)))?;
        let are_accessible = classes.iter().all(|&it| known.find(it).is_some_and(|it| self.types.can_access(it)));
        let is_hidden = !self.types.can_access(common) && common.exported && !common.name.starts_with("java/");
        (are_accessible && is_hidden).then_some(common.name)
    }

    /// The type of the value that a variable still holds, if that says more than its own.
    fn held_type(&self, value: &Expr) -> Option<Type> {
        let Kind::Read(local) = value.kind else { return None };
        self.local(local)
            .initial_type
            .clone()
            .filter(|_| self.local(local).assignments == 0 && !self.may_change_unseen(local))
    }

    /// Its type, and with it the inaccessible class that it is known to have.
    pub(super) fn with_hidden_class(&self, value: &Expr) -> Type {
        match self.held_type(value) {
            Some(hidden @ Type::Class(_)) => Type::Intersection([value.ty.clone(), hidden].into()),
            _ => value.ty.clone(),
        }
    }

    /// Has the variables that still hold their first null pass as null, and tells whether there were any.
    pub(super) fn retype_null_variables(&self, arguments: &mut [Argument]) -> bool {
        let mut is_changed = false;
        for argument in arguments {
            if let Argument::Checked(value, _) = argument
                && value.ty != Type::Null
                && self.held_type(value) == Some(Type::Null)
            {
                value.ty = Type::Null;
                is_changed = true;
            }
        }
        is_changed
    }

    pub(super) fn fits_by_its_value(&mut self, value: &Expr, target: &Type) -> bool {
        self.held_type(value).is_some_and(|held| self.types.commit_if_ok(|types| types.is_subtype(&held, target)))
    }
}
