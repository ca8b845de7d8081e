//! Local variables, which of them a name means, and how type tests have narrowed them.

use rustc_hash::FxHashMap;
use xbase_common::{Name, Origin, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::LocalId;

use super::field_narrowing::NarrowedField;
use super::instances::{Instance, Provider};
use super::tree::{Expr, Kind, Local};
use super::{Checker, syntax};
use crate::problems::{BodyProblem, NameProblem, Problem, Warning};
use crate::references::{Meaning, Role};
use crate::types::Type;

#[derive(Clone)]
pub(super) struct Binding {
    local: LocalId,
    /// The narrower type, and the variable's count of assignments when it was tested.
    narrowed: Option<(Type, u32)>,
    /// The same for [latent narrowing](super::latent_narrowing).
    latent: Option<(Type, u32)>,
    level: u32,
}

#[derive(Clone, Default)]
pub(super) struct Scope {
    bindings: FxHashMap<Name, Binding>,
    /// What each binding has replaced.
    hidden: Vec<(Name, Option<Binding>)>,
    level: u32,
    narrowed_vars: u32,
    has_latent_vars: bool,
    /// Outermost first.
    pub(super) instances: Vec<Instance>,
    /// Outermost first.
    pub(super) providers: Vec<Provider>,
    pub(super) narrowed_fields: Vec<NarrowedField>,
}

impl Scope {
    fn bind(&mut self, name: Name, binding: Binding) {
        self.hidden.push((name, self.bindings.insert(name, binding)));
    }

    pub(super) fn alias(&mut self, name: Name, local: LocalId) {
        self.bind(name, Binding { local, narrowed: None, latent: None, level: self.level });
    }

    pub(super) fn find(&self, name: Name) -> Option<LocalId> {
        self.bindings.get(&name).map(|binding| binding.local)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = Name> {
        self.bindings.keys().copied()
    }

    pub(super) fn snapshot(&self) -> Scope {
        Scope { bindings: self.bindings.clone(), ..self.without_variables() }
    }

    fn without_variables(&self) -> Scope {
        let (instances, providers) = (self.instances.clone(), self.providers.clone());
        Scope {
            level: self.level,
            instances,
            providers,
            narrowed_fields: self.narrowed_fields.clone(),
            ..Scope::default()
        }
    }

    /// As much of this scope as the expressions can refer to.
    pub(super) fn excerpt_for(&self, body: &[tree::Expr]) -> Scope {
        let mut excerpt = self.without_variables();
        let mut keep = |name: Name| excerpt.bindings.extend(self.bindings.get(&name).map(|it| (name, it.clone())));
        keep(name!("it"));
        keep(name!("this"));
        for expr in body {
            expr.visit(&mut |inner| {
                if let Some(name) = syntax::leading_name(inner) {
                    keep(name);
                }
            });
        }
        excerpt
    }
}

impl<'p> Checker<'_, 'p> {
    pub(crate) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let has_latent_vars = self.scope.has_latent_vars;
        let (mark, narrowed_vars) = (self.scope.hidden.len(), self.scope.narrowed_vars);
        let providers = self.scope.providers.len();
        let narrowed_fields = self.scope.narrowed_fields.len();
        self.scope.level += 1;
        let result = check(self);
        self.scope.level -= 1;
        self.scope.providers.truncate(providers);
        self.scope.narrowed_vars = narrowed_vars;
        self.scope.has_latent_vars = has_latent_vars;
        self.scope.narrowed_fields.truncate(narrowed_fields);
        for (name, hidden) in self.scope.hidden.drain(mark..).rev() {
            match hidden {
                Some(binding) => self.scope.bindings.insert(name, binding),
                None => self.scope.bindings.remove(&name),
            };
        }
        result
    }

    pub(crate) fn local(&self, local: LocalId) -> &Local {
        &self.locals[local.0 as usize]
    }

    pub(crate) fn local_mut(&mut self, local: LocalId) -> &mut Local {
        &mut self.locals[local.0 as usize]
    }

    pub(crate) fn temporary(&mut self, ty: Type, span: Span) -> LocalId {
        self.locals.push(Local {
            name: None,
            ty,
            role: Role::Implicit,
            origin: Origin::Synthetic,
            span,
            is_read: false,
            is_captured: false,
            is_shared: false,
            assignments: 0,
            constant: None,
            constraint: None,
            provenance: None,
            initial_type: None,
            depth: self.frame.depth,
        });
        LocalId(self.locals.len() as u32 - 1)
    }

    /// Evaluates `value` as one of the `statements`, and gives an expression that yields it as often as needed.
    pub(crate) fn evaluate_once(&mut self, value: Expr, statements: &mut Vec<Expr>) -> Expr {
        let is_stable = match value.kind {
            Kind::Read(local) => self.local(local).role != Role::Var,
            Kind::Constant(_) | Kind::Null | Kind::Super { .. } => true,
            _ => false,
        };
        if is_stable {
            return value;
        }
        let (ty, span) = (value.ty.clone(), value.span);
        let local = self.temporary(ty.clone(), span);
        statements.push(Expr::declare(local, value));
        Expr::new(Kind::Read(local), ty, span)
    }

    pub(crate) fn declare(&mut self, identifier: Identifier, ty: Type, role: Role) -> LocalId {
        let origin = if role == Role::Implicit { Origin::Synthetic } else { Origin::Source };
        self.declare_from(origin, identifier, ty, role)
    }

    pub(crate) fn declare_from(&mut self, origin: Origin, identifier: Identifier, ty: Type, role: Role) -> LocalId {
        if role != Role::Implicit {
            self.check_name_is_free(identifier, origin);
        }
        let local = self.temporary(ty, identifier.span);
        let variable = self.local_mut(local);
        variable.name = Some(identifier.name);
        variable.role = role;
        variable.origin = origin;
        self.scope.alias(identifier.name, local);
        self.observe_variable(local, identifier.span);
        local
    }

    /// Gives a variable of an anonymous class the name of the one that it copies.
    pub(super) fn name_variable(&mut self, local: LocalId, name: Name, role: Role) {
        let variable = self.local_mut(local);
        variable.name = Some(name);
        variable.role = role;
        variable.origin = if role == Role::Implicit { Origin::Synthetic } else { Origin::Source };
        self.scope.alias(name, local);
    }

    /// For a variable that is declared with `extension`.
    pub(crate) fn provide_extensions_if(&mut self, is_extension: bool, local: LocalId) {
        if is_extension {
            self.scope.providers.push(Provider::Variable(local));
        }
    }

    fn check_name_is_free(&mut self, Identifier { name, span }: Identifier, origin: Origin) {
        let Some(binding) = self.scope.bindings.get(&name) else { return };
        let other = self.local(binding.local);
        if other.role == Role::Implicit || name.is_empty() {
            return;
        }
        if binding.level == self.scope.level {
            let first = other.declaration();
            self.problems.report_from(origin, span, NameProblem::DuplicateVariable { name, first });
        } else if let Some(outer) = other.declaration()
            && !matches!(name.as_str(), "it" | "this" | "_")
        {
            self.warn(span, Warning::ShadowedVariable { name, outer });
        }
    }

    pub(super) fn observe_variable(&mut self, local: LocalId, span: Span) {
        let variable = self.local(local);
        if let Some(name) = variable.name.filter(|_| self.references.is_observing()) {
            let meaning = Meaning::Variable { role: variable.role, declared: variable.span };
            let ty = self.lookup_variable(name, span).map(|read| read.ty);
            self.references.observe(Identifier { name, span }, meaning, ty.as_ref());
        }
    }

    /// A read of the variable that a name means, which does not yet count as a use.
    pub(crate) fn lookup_variable(&self, name: Name, span: Span) -> Option<Expr> {
        let binding = self.scope.bindings.get(&name)?;
        Some(Expr::new(Kind::Read(binding.local), self.type_of(binding).clone(), span))
    }

    fn type_of<'s>(&'s self, binding: &'s Binding) -> &'s Type {
        let variable = self.local(binding.local);
        match &binding.narrowed {
            Some((narrowed, assignments)) if *assignments == variable.assignments => narrowed,
            _ => &variable.ty,
        }
    }

    pub(crate) fn read(&self, local: LocalId, span: Span) -> Expr {
        Expr::new(Kind::Read(local), self.local(local).ty.clone(), span)
    }

    pub(super) fn mark_read(&mut self, local: LocalId, span: Span) {
        self.local_mut(local).is_read = true;
        self.observe_variable(local, span);
        self.check_capture(local, span);
    }

    pub(super) fn check_capture(&mut self, local: LocalId, span: Span) {
        let variable = self.local(local);
        let is_captured = variable.is_captured || variable.depth < self.frame.depth;
        let Some(name) = variable.name.filter(|_| variable.role == Role::Var && is_captured) else {
            return;
        };
        if self.may_be_shared(variable.role) {
            return self.share(local);
        }
        let declared = variable.declaration();
        let is_repeat = self.problems.iter().last().is_some_and(|last| match last.problem {
            Problem::Body(BodyProblem::CapturedVar { declared: other, .. }) => other == declared,
            _ => false,
        });
        if !is_repeat {
            self.problems.report(span, BodyProblem::CapturedVar { name, declared });
        }
    }

    /// Until the current scope ends, the variable is known to have passed a test for `tested`.
    pub(super) fn narrow(&mut self, name: Name, tested: &Type) {
        let Some(known) = self.scope.bindings.get(&name).map(|binding| self.type_of(binding).clone()) else { return };
        if known.is_primitive()
            || self.types.is_error(&known)
            || self.may_change_unseen(self.scope.bindings[&name].local)
        {
            return;
        }
        let narrowed = self.types.narrow(&known, tested);
        let binding = self.scope.bindings[&name].clone();
        let variable = self.local(binding.local);
        let narrowed = Some((narrowed, variable.assignments));
        self.scope.narrowed_vars += u32::from(variable.role == Role::Var);
        let local = binding.local;
        self.scope.bind(name, Binding { narrowed, ..binding });
        if self.latent_type_of_variable(local).is_some() {
            self.narrow_latently(name, tested);
        }
    }

    /// Until the current scope ends, an optional variable is known not to be null.
    pub(super) fn narrow_variable_to_present(&mut self, name: Name) {
        let Some(binding) = self.scope.bindings.get(&name).cloned() else { return };
        let known = self.type_of(&binding).clone();
        if self.types.is_optional(&known) && !self.may_change_unseen(binding.local) {
            let present = self.types.present_type(&known);
            let variable = self.local(binding.local);
            let narrowed = Some((present, variable.assignments));
            self.scope.narrowed_vars += u32::from(variable.role == Role::Var);
            self.scope.bind(name, Binding { narrowed, ..binding });
        }
    }

    /// For the optional variables that this code assigns.
    pub(super) fn forget_presence_in(&mut self, code: impl IntoIterator<Item = &'p tree::Expr>) {
        if self.scope.narrowed_vars == 0 || !self.types.classes.has_met_optional.get() {
            return;
        }
        for expr in code {
            expr.visit(&mut |inner| {
                let assigned = syntax::assigned_name(inner).and_then(|name| self.scope.find(name));
                if let Some(local) = assigned.filter(|&local| self.types.is_optional(&self.local(local).ty)) {
                    self.local_mut(local).assignments += 1;
                }
            });
        }
    }

    pub(super) fn narrow_latently(&mut self, name: Name, tested: &Type) {
        let Some(binding) = self.scope.bindings.get(&name).cloned() else { return };
        let known = self.latent_type_of_variable(binding.local).unwrap_or(self.type_of(&binding)).clone();
        if known.is_primitive() || self.types.is_error(&known) || self.may_change_unseen(binding.local) {
            return;
        }
        // Narrowing an open type would settle it, which code that does not need this must not notice.
        let narrowed =
            if self.types.has_open_variable(&known) { tested.clone() } else { self.types.narrow(&known, tested) };
        let variable = self.local(binding.local);
        let latent = Some((narrowed, variable.assignments));
        self.scope.has_latent_vars |= variable.role == Role::Var;
        self.scope.bind(name, Binding { latent, ..binding });
    }

    pub(super) fn latent_type_of_variable(&self, local: LocalId) -> Option<&Type> {
        let variable = self.local(local);
        let binding = self.scope.bindings.get(&variable.name?).filter(|binding| binding.local == local)?;
        binding.latent.as_ref().filter(|(_, assignments)| *assignments == variable.assignments).map(|(ty, _)| ty)
    }

    /// For the variables that this code assigns.
    pub(super) fn forget_latent_narrowing_in(&mut self, code: impl IntoIterator<Item = &'p tree::Expr>) {
        if !self.scope.has_latent_vars {
            return;
        }
        for expr in code {
            expr.visit(&mut |inner| {
                if let Some(binding) = syntax::assigned_name(inner).and_then(|name| self.scope.bindings.get_mut(&name))
                {
                    binding.latent = None;
                }
            });
        }
    }

    /// An assignment late in a loop undoes a narrowing early in its next round.
    pub(super) fn forget_narrowing_in(&mut self, repeated: impl IntoIterator<Item = &'p tree::Expr> + Clone) {
        self.forget_latent_narrowing_in(repeated.clone());
        if self.scope.narrowed_vars == 0 {
            return;
        }
        for expr in repeated {
            expr.visit(&mut |inner| {
                if let Some(local) = syntax::assigned_name(inner).and_then(|name| self.scope.find(name)) {
                    self.local_mut(local).assignments += 1;
                }
            });
        }
    }
}
