//! What an expression may refer to.

use fastrand::Rng;

use super::jumps::Labels;
use super::objects::Members;
use super::{Code, Generator, Goal, Level, Type};

#[derive(Clone, Default)]
pub(super) struct Scope {
    pub(super) variables: Vec<Variable>,
    pub(super) members: Members,
    /// What `return` must give here, if it is allowed.
    pub(super) returns: Option<Goal>,
    /// Where `break` and `continue` lead, if they are allowed.
    pub(super) innermost_loop: Option<Labels>,
    /// Whether the code may run many times, so that data must not double in it.
    pub(super) repeats: bool,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) xbase: String,
    pub(super) java: String,
    pub(super) ty: Type,
    pub(super) kind: Kind,
    /// What [`draw`] knows it by.
    pub(super) key: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Val,
    Var,
    /// A `var` that others must not assign: it ends a loop, or is narrowed.
    Reserved,
    /// An `Object` in a `var` that was tested, and may have been assigned since. It is read through a cast.
    Tested,
}

impl Variable {
    pub(super) fn is_assignable(&self) -> bool {
        matches!(self.kind, Kind::Var | Kind::Tested)
    }

    pub(super) fn xbase_declaration(&self) -> String {
        format!("{} {}", self.ty.xbase(), self.xbase)
    }

    pub(super) fn java_declaration(&self) -> String {
        format!("{} {}", self.ty.java(), self.java)
    }
}

impl Generator<'_> {
    pub(super) fn scoped<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let built = build(self);
        self.scope = outer;
        built
    }

    pub(super) fn new_variable(&mut self, ty: Type, kind: Kind) -> Variable {
        let name = self.name("v");
        Variable { xbase: name.clone(), java: name, ty, kind, key: self.random.u64(..) }
    }

    /// Brings a variable into scope, where it hides any of its name.
    pub(super) fn declare(&mut self, variable: &Variable) {
        self.scope.variables.retain(|other| other.xbase != variable.xbase);
        self.scope.variables.push(variable.clone());
    }

    /// Declares a variable in the scope and in the twin.
    pub(super) fn bind(&mut self, ty: Type, kind: Kind, java_value: &str) -> Variable {
        let variable = self.new_variable(ty, kind);
        self.emit(format!("{} = {java_value};", variable.java_declaration()));
        self.declare(&variable);
        variable
    }

    /// Declares that a variable has passed a test for a type.
    pub(super) fn narrow(&mut self, variable: &Variable, ty: Type) {
        let mut narrowed = variable.clone();
        if variable.is_assignable() && self.chance(40) {
            narrowed.kind = Kind::Tested;
        } else {
            narrowed.kind = if variable.kind == Kind::Val { Kind::Val } else { Kind::Reserved };
            (narrowed.ty, narrowed.java) = (ty, format!("(({}) {})", ty.java(), variable.java));
        }
        self.declare(&narrowed);
    }

    pub(super) fn local(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let lot = self.random.u64(..);
        draw(lot, self.scope.variables.iter().filter(|variable| suits(variable)), |variable| variable.key)
    }

    pub(super) fn local_or_field(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let lot = self.random.u64(..);
        let all = self.scope.variables.iter().chain(self.fields_in_scope());
        draw(lot, all.filter(|variable| suits(variable)), |variable| variable.key)
    }

    pub(super) fn fields_in_scope(&self) -> impl Iterator<Item = &Variable> {
        self.files[self.file].fields.iter().chain(&self.scope.members.fields)
    }

    pub(super) fn variable(&mut self, ty: Type) -> Option<Code> {
        let variable = self.local_or_field(|variable| variable.ty == ty)?;
        Some(self.read(&variable))
    }

    pub(super) fn read(&mut self, variable: &Variable) -> Code {
        let Variable { xbase, java, ty, .. } = variable;
        match variable.kind {
            Kind::Val => Code::new(Level::Primary, xbase, java),
            Kind::Var | Kind::Reserved => self.value(*ty, Level::Primary, xbase.clone(), java),
            Kind::Tested => self.value(*ty, Level::Open, format!("{xbase} as Object"), java),
        }
    }

    /// Often the type of a variable in scope, so that variables get used.
    pub(super) fn handy_type(&mut self) -> Type {
        let (any, is_wanted) = (self.any_type(), self.chance(50));
        self.local(|_| is_wanted).map_or(any, |variable| variable.ty)
    }
}

/// Picks a candidate, and the same one if shrinking has removed others.
pub(super) fn draw<'c, T: Clone + 'c>(
    lot: u64,
    candidates: impl Iterator<Item = &'c T>,
    key: impl Fn(&T) -> u64,
) -> Option<T> {
    candidates.max_by_key(|candidate| Rng::with_seed(lot ^ key(candidate)).u64(..)).cloned()
}
