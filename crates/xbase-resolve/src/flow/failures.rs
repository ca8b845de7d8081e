//! Finds the failures that leave a body. Those of a closure count where it is written.

use rustc_hash::FxHashMap;
use xbase_common::{Name, Span};
use xbase_typed::{Access, Dispatch, LocalId, MethodRef, Operation};

use crate::check::FailingCalls;
use crate::check::tree::{Body, Catch, Expr, Kind};
use crate::model::MemberKey;
use crate::types::{Type, Types};

/// One way in which a failure leaves some code.
#[derive(Clone, Copy)]
pub(crate) struct Escape {
    pub(crate) failure: Name,
    pub(crate) span: Span,
    /// Absent for a `throw`.
    pub(crate) callee: Option<(Name, MemberKey)>,
}

/// In the order of evaluation.
pub(crate) fn escaping_failures(types: &mut Types, body: &Body, calls: &FailingCalls) -> Vec<Escape> {
    let mut search = Search { types, body, calls, caught: FxHashMap::default(), escapes: Vec::new() };
    for root in body.super_call.iter().chain([&body.expr]) {
        search.visit(root);
    }
    search.escapes
}

struct Search<'s, 'c, 'p> {
    types: &'s mut Types<'c, 'p>,
    body: &'s Body,
    calls: &'s FailingCalls,
    /// What the variable of each `catch` may hold. Throwing it again throws just those.
    caught: FxHashMap<LocalId, Vec<Escape>>,
    escapes: Vec<Escape>,
}

impl Search<'_, '_, '_> {
    fn visit(&mut self, expr: &Expr) {
        match &expr.kind {
            Kind::Try { body, catches, finally } => self.visit_try(body, catches, finally.as_deref()),
            Kind::Closure(index) => {
                if let Some(closure) = &self.body.closures[*index] {
                    self.visit(&closure.body);
                }
            }
            kind => {
                expr.for_each_child(|child| self.visit(child));
                match kind {
                    Kind::Throw(exception) => self.throw(exception, expr.span),
                    Kind::Apply(operation, _) => self.call(*operation, expr.span),
                    _ => {}
                }
            }
        }
    }

    fn visit_try(&mut self, body: &Expr, catches: &[Catch], finally: Option<&Expr>) {
        let (classes, before) = (self.types.classes, self.escapes.len());
        self.visit(body);
        let mut pending = self.escapes.split_off(before);
        for catch in catches {
            let is_caught =
                |escape: &mut Escape| catch.classes.iter().any(|&it| classes.is_subclass(escape.failure, it));
            self.caught.insert(catch.variable, pending.extract_if(.., is_caught).collect());
        }
        self.escapes.extend(pending);
        for handler in catches.iter().map(|catch| &catch.body).chain(finally) {
            self.visit(handler);
        }
    }

    /// Each branch counts by itself, since their common class may be a mere `Exception`.
    fn throw(&mut self, exception: &Expr, span: Span) {
        match &exception.kind {
            Kind::Read(local) if self.caught.get(local).is_some_and(|caught| !caught.is_empty()) => {
                let (classes, narrowed) = (self.types.classes, self.types.shallow(&exception.ty).class_name());
                let may_be_it = |it: &&Escape| {
                    narrowed
                        .is_none_or(|own| classes.is_subclass(it.failure, own) || classes.is_subclass(own, it.failure))
                };
                self.escapes.extend(self.caught[local].iter().filter(may_be_it));
            }
            Kind::Block(statements) if !statements.is_empty() => self.throw(exception.last_statement(), span),
            Kind::If(arms, otherwise) => {
                for branch in arms.iter().map(|(_, body)| body).chain([&**otherwise]) {
                    self.throw(branch, span);
                }
            }
            Kind::Switch { cases, otherwise, .. } => {
                for branch in cases.iter().map(|(_, body)| body).chain([&**otherwise]) {
                    self.throw(branch, span);
                }
            }
            _ => self.add(&exception.ty, span, None),
        }
    }

    fn call(&mut self, operation: Operation, span: Span) {
        let method = match (operation, operation.access()) {
            // A call through `super` was noted as the plain one.
            (_, Some(Access::Call(method))) if method.dispatch == Dispatch::Special => {
                MethodRef { dispatch: Dispatch::Virtual, ..method }
            }
            (_, Some(Access::Call(method))) if method.dispatch == Dispatch::InterfaceSpecial => {
                MethodRef { dispatch: Dispatch::Interface, ..method }
            }
            (Operation::New(method), _) | (_, Some(Access::Call(method))) => method,
            _ => return,
        };
        if let Some(call) = self.calls.find(method, span) {
            for thrown in &call.thrown {
                self.add(thrown, span, Some(call.callee));
            }
        }
    }

    fn add(&mut self, thrown: &Type, span: Span, callee: Option<(Name, MemberKey)>) {
        let classes = self.types.probe(|types| {
            let solved = types.solve(thrown);
            types.components(&solved).iter().filter_map(Type::class_name).collect::<Vec<_>>()
        });
        let failure = classes.into_iter().find(|&class| self.types.classes.is_failure(class));
        self.escapes.extend(failure.map(|failure| Escape { failure, span, callee }));
    }
}
