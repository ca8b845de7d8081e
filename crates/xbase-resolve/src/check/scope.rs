//! Local variables, which of them a name means, and what type tests have told about them.

use rustc_hash::FxHashMap;
use xbase_common::{Constant, Diagnostic, Name, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::LocalId;

use super::{Checker, walk};
use crate::checked::{Expr, Kind};
use crate::codes;
use crate::types::Type;

pub(super) struct Variable {
    /// Absent for a temporary.
    pub(super) name: Option<Name>,
    pub(super) ty: Type,
    pub(super) role: Role,
    pub(super) span: Span,
    pub(super) constant: Option<Constant>,
    /// The constrained type that it was declared with.
    pub(super) constraint: Option<Name>,
    pub(super) is_read: bool,
    /// How often it has been assigned so far. What a test has told holds until the next time.
    pub(super) assignments: u32,
    depth: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Val,
    Var,
    /// Of a function, a closure, a loop, a `catch` or a `switch`.
    Parameter,
    /// Not written in the source: `it`, `self`, `args` or a temporary.
    Implicit,
}

#[derive(Clone)]
pub(super) struct Binding {
    local: LocalId,
    /// The narrower type, and the variable's count of assignments when it was tested.
    narrowed: Option<(Type, u32)>,
    level: u32,
}

#[derive(Default)]
pub(super) struct Scope {
    bindings: FxHashMap<Name, Binding>,
    /// What each binding has replaced.
    hidden: Vec<(Name, Option<Binding>)>,
    level: u32,
    narrowed_vars: u32,
}

impl Scope {
    fn bind(&mut self, name: Name, binding: Binding) {
        self.hidden.push((name, self.bindings.insert(name, binding)));
    }

    pub(super) fn alias(&mut self, name: Name, local: LocalId) {
        self.bind(name, Binding { local, narrowed: None, level: self.level });
    }

    pub(super) fn find(&self, name: Name) -> Option<LocalId> {
        self.bindings.get(&name).map(|binding| binding.local)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = Name> {
        self.bindings.keys().copied()
    }

    pub(super) fn snapshot(&self) -> Scope {
        Scope { bindings: self.bindings.clone(), level: self.level, ..Scope::default() }
    }

    /// As much of this scope as the expressions can refer to.
    pub(super) fn excerpt_for(&self, body: &[tree::Expr]) -> Scope {
        let mut excerpt = Scope { level: self.level, ..Scope::default() };
        let mut keep = |name: Name| excerpt.bindings.extend(self.bindings.get(&name).map(|it| (name, it.clone())));
        keep(name!("it"));
        keep(name!("this"));
        body.iter().for_each(|expr| expr.visit(&mut |inner| walk::leading_name(inner).into_iter().for_each(&mut keep)));
        excerpt
    }
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, narrowed_vars) = (self.scope.hidden.len(), self.scope.narrowed_vars);
        self.scope.level += 1;
        let result = check(self);
        self.scope.level -= 1;
        self.scope.narrowed_vars = narrowed_vars;
        for (name, hidden) in self.scope.hidden.drain(mark..).rev() {
            match hidden {
                Some(binding) => self.scope.bindings.insert(name, binding),
                None => self.scope.bindings.remove(&name),
            };
        }
        result
    }

    pub(super) fn local(&self, local: LocalId) -> &Variable {
        &self.locals[local.0 as usize]
    }

    pub(super) fn local_mut(&mut self, local: LocalId) -> &mut Variable {
        &mut self.locals[local.0 as usize]
    }

    pub(super) fn temporary(&mut self, ty: Type, span: Span) -> LocalId {
        let depth = self.frame.depth;
        let role = Role::Implicit;
        self.locals.push(Variable {
            name: None,
            ty,
            role,
            span,
            constant: None,
            constraint: None,
            is_read: false,
            assignments: 0,
            depth,
        });
        LocalId(self.locals.len() as u32 - 1)
    }

    /// Evaluates `value` as one of the `steps`, and gives an expression that yields it as often as needed.
    pub(super) fn hold(&mut self, value: Expr, steps: &mut Vec<Expr>) -> Expr {
        let is_stable = match value.kind {
            Kind::Read(local) => self.local(local).role != Role::Var,
            Kind::Constant(_) | Kind::Null => true,
            _ => false,
        };
        if is_stable {
            return value;
        }
        let (ty, span) = (value.ty.clone(), value.span);
        let local = self.temporary(ty.clone(), span);
        steps.push(Expr::declare(local, value));
        Expr::new(Kind::Read(local), ty, span)
    }

    pub(super) fn declare(&mut self, identifier: Identifier, ty: Type, role: Role) -> LocalId {
        if role != Role::Implicit {
            self.check_name_is_free(identifier);
        }
        let local = self.temporary(ty, identifier.span);
        let variable = self.local_mut(local);
        (variable.name, variable.role) = (Some(identifier.name), role);
        self.scope.alias(identifier.name, local);
        self.observe_variable(local, identifier.span);
        local
    }

    fn check_name_is_free(&mut self, Identifier { name, span }: Identifier) {
        let Some(binding) = self.scope.bindings.get(&name) else { return };
        let other = self.local(binding.local);
        let is_the_hosts = other.span == Span::default() && binding.level < self.scope.level;
        let diagnostic = if other.role == Role::Implicit || name.is_empty() || is_the_hosts {
            return;
        } else if binding.level == self.scope.level {
            Diagnostic::new(codes::DUPLICATE_VARIABLE, span, format!("there is already a variable `{name}` here"))
        } else if name != "it" && name != "this" && name != "_" {
            Diagnostic::new(codes::SHADOWED_VARIABLE, span, format!("this hides the outer variable `{name}`"))
        } else {
            return;
        };
        self.diagnostics.push(diagnostic.label(other.span, "declared here"));
    }

    /// A read of the variable that a name means, which does not yet count as a use.
    pub(super) fn peek(&self, name: Name, span: Span) -> Option<Expr> {
        let binding = self.scope.bindings.get(&name)?;
        let variable = self.local(binding.local);
        let ty = match &binding.narrowed {
            Some((narrowed, assignments)) if *assignments == variable.assignments => narrowed,
            _ => &variable.ty,
        };
        Some(Expr::new(Kind::Read(binding.local), ty.clone(), span))
    }

    pub(super) fn read(&mut self, local: LocalId, span: Span) -> Expr {
        Expr::new(Kind::Read(local), self.local(local).ty.clone(), span)
    }

    pub(super) fn note_read(&mut self, local: LocalId, span: Span) {
        self.local_mut(local).is_read = true;
        self.observe_variable(local, span);
        self.check_capture(local, span);
    }

    pub(super) fn check_capture(&mut self, local: LocalId, span: Span) {
        let variable = self.local(local);
        let Some(name) = variable.name.filter(|_| variable.role == Role::Var && variable.depth < self.frame.depth)
        else {
            return;
        };
        let declared = variable.span;
        let is_reported =
            |known: &Diagnostic| known.code == codes::CAPTURED_VARIABLE && known.labels[0].span == declared;
        if !self.diagnostics.last().is_some_and(is_reported) {
            let help =
                "copy it into a `val` first; to change it from the closure, use a `for` loop or an `AtomicReference`";
            let error =
                Diagnostic::new(codes::CAPTURED_VARIABLE, span, format!("a closure cannot capture the `var` `{name}`"));
            self.diagnostics.push(error.label(declared, "declared here").help(help));
        }
    }

    /// Until the current scope ends, the variable is known to have passed a test for `tested`.
    pub(super) fn narrow(&mut self, name: Name, tested: &Type) {
        let Some(known) = self.peek(name, Span::default()).map(|read| read.ty) else { return };
        if known.is_primitive() || self.is_error(&known) {
            return;
        }
        let narrowed = self.types.narrow(&known, tested);
        let binding = self.scope.bindings[&name].clone();
        let variable = self.local(binding.local);
        let narrowed = Some((narrowed, variable.assignments));
        self.scope.narrowed_vars += u32::from(variable.role == Role::Var);
        self.scope.bind(name, Binding { narrowed, ..binding });
    }

    /// An assignment late in a loop undoes a narrowing early in its next round.
    pub(super) fn forget_narrowing_in(&mut self, repeated: impl IntoIterator<Item = &'p tree::Expr>) {
        if self.scope.narrowed_vars == 0 {
            return;
        }
        for expr in repeated {
            expr.visit(&mut |inner| {
                if let Some(local) = walk::assigned_name(inner).and_then(|name| self.scope.find(name)) {
                    self.local_mut(local).assignments += 1;
                }
            });
        }
    }

    pub(super) fn warn_of_unused_variables(&mut self) {
        for variable in &self.locals {
            if let Some(name) = variable.name.filter(|name| !variable.is_read && !name.starts_with('_'))
                && matches!(variable.role, Role::Val | Role::Var)
            {
                let warning = Diagnostic::new(codes::UNUSED_VARIABLE, variable.span, format!("`{name}` is never read"));
                self.diagnostics.push(warning.help("remove it, or start its name with `_`"));
            }
        }
    }
}
