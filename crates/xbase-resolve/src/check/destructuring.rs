//! Patterns, which become one declaration for each name. A tuple that is made on the spot is never allocated.
//!
//! ```text
//! val (k, v) = entry                      val k = entry.getKey(); val v = entry.getValue()
//! val (a, b) = (x, y)                     val a = x; val b = y
//! val (a, b) = if (c) (x, y) else t       var p; var q
//!                                         if (c) { p = x; q = y } else { p = t.first(); q = t.second() }
//!                                         val a = p; val b = q
//! ```

use std::mem;

use xbase_common::{Origin, Span};
use xbase_syntax::tree::{self, Parameter};
use xbase_typed::LocalId;

use super::Checker;
use super::parts::Accessor;
use super::tree::{Expr, Kind};
use crate::declare::Declared;
use crate::problems::{OptionalUse, TupleProblem};
use crate::references::Role;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_destructuring(&mut self, variable: &'p tree::Variable) -> Expr {
        let span = variable.name.span;
        let value = variable.value.as_ref().map_or(Expr::error(span), |written| self.check_value(written));
        let role = if variable.mutable { Role::Var } else { Role::Val };
        let mut statements = Vec::new();
        self.destructure(&variable.pattern, span, value, role, &mut statements);
        Expr::new(Kind::Declarations(statements), Type::Void, span)
    }

    /// The variable of a loop or a closure. That of a pattern has no name.
    pub(super) fn declare_parameter(&mut self, origin: Origin, parameter: &Parameter, ty: Type) -> LocalId {
        if !parameter.pattern.is_empty() {
            return self.temporary(ty, parameter.name.span);
        }
        let local = self.declare_from(origin, parameter.name, ty, Role::Parameter);
        self.provide_extensions_if(parameter.extension, local);
        local
    }

    /// The declarations with which a body starts, if the parameter in `local` is a pattern.
    pub(super) fn destructure_parameter(&mut self, parameter: &Parameter, local: LocalId) -> Vec<Expr> {
        let (mut statements, span) = (Vec::new(), parameter.name.span);
        if !parameter.pattern.is_empty() {
            self.destructure(&parameter.pattern, span, self.read(local, span), Role::Parameter, &mut statements);
        }
        statements
    }

    fn destructure(
        &mut self,
        pattern: &[Parameter],
        span: Span,
        mut whole: Expr,
        role: Role,
        statements: &mut Vec<Expr>,
    ) {
        whole.ty = self.resolve_type(&whole.ty);
        whole = self.require_present(whole, OptionalUse::Destructured);
        let Some(accessors) = self.accessors_for(pattern, span, &whole.ty) else {
            statements.push(whole);
            for part in pattern {
                self.bind_part(part, Expr::error(span), role, statements);
            }
            return;
        };
        let Some(values) = self.unallocated_parts(&mut whole, &accessors, statements) else {
            let whole = self.evaluate_once(whole, statements);
            for (part, accessor) in pattern.iter().zip(&accessors).filter(|(part, _)| part.name.name != "_") {
                let value = self.read_part(whole.clone(), accessor, part.name.span);
                self.bind_part(part, value, role, statements);
            }
            return;
        };
        for (part, value) in pattern.iter().zip(values) {
            self.bind_part(part, value, role, statements);
        }
    }

    /// Reports an error unless the pattern fits the type.
    fn accessors_for(&mut self, pattern: &[Parameter], span: Span, ty: &Type) -> Option<Vec<Accessor<'p>>> {
        // Where nothing else is known, as in `val f = [(a, b) | …]`, the pattern asks for a tuple.
        if self.types.is_open(ty) {
            let parts: Vec<Type> = pattern.iter().map(|_| self.types.fresh()).collect();
            if let Some(tuple) = Type::tuple(&parts) {
                self.types.commit_if_ok(|types| types.is_same(ty, &tuple));
            }
        }
        if self.types.is_error(ty) {
            return None;
        }
        let problem = match self.accessors(ty) {
            Some(accessors) if accessors.len() == pattern.len() => return Some(accessors),
            Some(accessors) => TupleProblem::WrongPartCount {
                ty: self.types.show(ty),
                expected: accessors.len(),
                given: pattern.len(),
            },
            None => {
                TupleProblem::NotDestructurable { ty: self.types.show(ty), is_indexed: self.store_method(ty).is_some() }
            }
        };
        self.report(span, problem);
        None
    }

    /// The values of the parts, if `whole` makes a tuple, or one of its branches does. It is then used up.
    fn unallocated_parts(
        &mut self,
        whole: &mut Expr,
        accessors: &[Accessor<'p>],
        statements: &mut Vec<Expr>,
    ) -> Option<Vec<Expr>> {
        if let Some(parts) = whole.tuple_parts_mut() {
            return Some(mem::take(parts));
        }
        let mut makes_tuple = false;
        whole.for_each_outcome(&mut |outcome| makes_tuple |= outcome.tuple_parts().is_some());
        if !makes_tuple {
            return None;
        }
        let (ty, span) = (whole.ty.clone(), whole.span);
        let carriers: Vec<LocalId> =
            accessors.iter().map(|accessor| self.temporary(accessor.ty.clone(), span)).collect();
        for (&carrier, accessor) in carriers.iter().zip(accessors) {
            self.local_mut(carrier).assignments = 1;
            statements.push(Expr::declare(carrier, Expr::default_value(accessor.ty.clone(), span)));
        }
        whole.for_each_outcome(&mut |outcome| {
            if outcome.ty == Type::Never {
                return;
            }
            let (mut steps, span) = (Vec::new(), outcome.span);
            let values = outcome.tuple_parts_mut().map(mem::take).unwrap_or_else(|| {
                let tuple = mem::replace(outcome, Expr::error(span)).retyped(ty.clone());
                let tuple = self.evaluate_once(tuple, &mut steps);
                accessors.iter().map(|accessor| self.read_part(tuple.clone(), accessor, span)).collect()
            });
            steps.extend(carriers.iter().zip(values).map(|(&carrier, value)| Expr::assign(carrier, value, span)));
            *outcome = Expr::new(Kind::Block(steps), Type::Void, span);
        });
        statements.push(Expr::nothing(span).after(vec![mem::replace(whole, Expr::error(span))]));
        Some(carriers.into_iter().map(|carrier| self.read(carrier, span)).collect())
    }

    fn bind_part(&mut self, part: &Parameter, value: Expr, role: Role, statements: &mut Vec<Expr>) {
        let span = part.name.span;
        if !part.pattern.is_empty() {
            return self.destructure(&part.pattern, span, value, role, statements);
        }
        if part.name.name == "_" {
            self.evaluate_once(value, statements);
            return;
        }
        let (ty, value) = match &part.ty {
            Some(written) => {
                let Declared { ty, constraint } = self.type_resolver().declared_type(written);
                let value = self.convert_to(value, &ty, written.span);
                (ty, self.constrain(value, constraint))
            }
            None => (self.type_of_variable(&value, role == Role::Var), value),
        };
        let local = self.declare(part.name, ty, role);
        self.local_mut(local).provenance = self.provenance(&value).filter(|_| role != Role::Var);
        self.provide_extensions_if(part.extension, local);
        statements.push(Expr { span, ..Expr::declare(local, value) });
    }
}
