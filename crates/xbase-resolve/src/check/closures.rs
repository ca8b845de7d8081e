//! Closures. Each body is checked exactly once, as soon as the types of its parameters are more than a guess.

use xbase_common::{Diagnostic, Name, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::LocalId;

use super::scope::{Role, Scope};
use super::type_names::count;
use super::{Checker, Expect, Frame, walk};
use crate::checked::{Closure, Expr, Kind};
use crate::codes;
use crate::types::{FunctionShape, Type};

/// A closure's body, and what is known before it is checked.
pub(super) struct Unchecked<'p> {
    index: usize,
    written: &'p tree::Closure,
    span: Span,
    parameters: Vec<Type>,
    /// The type that it is to implement, and the result that this asks for.
    target: Option<(Type, Type)>,
}

/// A closure that waits for a later use to tell its parameters: in `list.sort(comparing[length])`, for `sort`.
pub(super) struct Postponed<'p> {
    closure: Unchecked<'p>,
    scope: Scope,
    depth: u32,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn closure(&mut self, written: &'p tree::Closure, span: Span, expected: Option<&Type>) -> Expr {
        let Some(expected) = expected else { return self.free_closure(written, span, None) };
        if self.is_error(expected) {
            return self.erroneous_closure(written, span);
        }
        let is_open = self.types.is_open(expected);
        match self.types.closure_target(expected) {
            Some((target, shape)) if self.takes(written, span, shape.parameters.len()) => {
                self.targeted_closure(written, span, target, shape)
            }
            Some((target, shape)) if !is_open => {
                let needed = count(shape.parameters.len(), "parameter");
                let message = format!("a closure for `{}` takes {needed}", self.types.show(&target));
                self.error(codes::CLOSURE_MISMATCH, span, message);
                self.erroneous_closure(written, span)
            }
            None if !self.types.could_hold_function(expected) => {
                let message = format!("expected `{}`, found a closure", self.types.show(expected));
                let note = "a closure can only implement an interface or an abstract class with one abstract method";
                self.report(Diagnostic::new(codes::CLOSURE_MISMATCH, span, message).note(note));
                self.erroneous_closure(written, span)
            }
            _ => self.free_closure(written, span, None),
        }
    }

    /// Whether the closure can have that many parameters.
    fn takes(&self, written: &tree::Closure, span: Span, arity: usize) -> bool {
        written
            .parameters
            .as_ref()
            .map_or_else(|| self.numbered_parameters(written, span) <= arity, |all| all.len() == arity)
    }

    pub(super) fn numbered_parameters(&self, written: &tree::Closure, span: Span) -> usize {
        // Where a host may give variables such as `$1`, only `$0` shows that parameters are meant.
        if self.file.source.slice(span).contains(if self.file.is_hosted { "$0" } else { "$" }) {
            walk::numbered_parameters(&written.body)
        } else {
            0
        }
    }

    fn targeted_closure(&mut self, written: &'p tree::Closure, span: Span, target: Type, shape: FunctionShape) -> Expr {
        self.permit_closure(target.class_name(), span);
        let mut parameters = shape.parameters;
        for (parameter, passed) in written.parameters.iter().flatten().zip(&mut parameters) {
            let Some(written_type) = &parameter.ty else { continue };
            let declared = self.declared_type(written_type).ty;
            if self.types.convert_as_java(passed, &declared).is_none() {
                let (passed, declared) = (self.types.show(passed), self.types.show(&declared));
                self.error(
                    codes::CLOSURE_MISMATCH,
                    written_type.span,
                    format!("this parameter receives `{passed}`, not `{declared}`"),
                );
            }
            *passed = declared;
        }
        let closure = self.unchecked(written, span, parameters, Some((target.clone(), shape.result)));
        let expr = Expr::new(Kind::Closure(closure.index), target, span);
        if self.is_ready(&closure) {
            self.closure_body(closure);
        } else {
            let scope =
                if self.is_at_cursor(span) { self.scope.snapshot() } else { self.scope.excerpt_for(&written.body) };
            self.postponed.push(Postponed { closure, scope, depth: self.frame.depth });
        }
        expr
    }

    /// A closure that makes its own function type. `passed` gives the parameters that it leaves untyped.
    pub(super) fn free_closure(&mut self, written: &'p tree::Closure, span: Span, passed: Option<Vec<Type>>) -> Expr {
        let arity =
            written.parameters.as_ref().map_or_else(|| self.numbered_parameters(written, span).max(1), Vec::len);
        let mut parameters = passed.unwrap_or_else(|| (0..arity).map(|_| self.types.fresh()).collect());
        for (parameter, ty) in written.parameters.iter().flatten().zip(&mut parameters) {
            if let Some(written_type) = &parameter.ty {
                *ty = self.declared_type(written_type).ty;
            }
        }
        let closure = self.unchecked(written, span, parameters.clone(), None);
        let index = closure.index;
        let result = self.closure_body(closure);
        Expr::new(Kind::Closure(index), self.function_type(&FunctionShape { parameters, result }, span), span)
    }

    /// Finds the mistakes in a closure whose place is itself a mistake.
    pub(super) fn erroneous_closure(&mut self, written: &'p tree::Closure, span: Span) -> Expr {
        let arity =
            written.parameters.as_ref().map_or_else(|| self.numbered_parameters(written, span).max(1), Vec::len);
        let shape = FunctionShape { parameters: vec![Type::Error; arity], result: Type::Error };
        self.targeted_closure(written, span, Type::Error, shape)
    }

    fn unchecked(
        &mut self,
        written: &'p tree::Closure,
        span: Span,
        parameters: Vec<Type>,
        target: Option<(Type, Type)>,
    ) -> Unchecked<'p> {
        self.closures.push(None);
        Unchecked { index: self.closures.len() - 1, written, span, parameters, target }
    }

    fn is_ready(&self, closure: &Unchecked) -> bool {
        !closure.parameters.iter().any(|parameter| self.types.is_unknown(parameter))
    }

    /// Checks the body and gives its result type.
    fn closure_body(&mut self, Unchecked { index, written, span, parameters, target }: Unchecked<'p>) -> Type {
        let wanted = target.as_ref().map(|(_, result)| self.types.shallow(result).clone());
        let known = wanted.clone().filter(|result| !self.types.is_open(result));
        let frame = Frame { depth: self.frame.depth + 1, result: known, returned: Vec::new() };
        let outer = std::mem::replace(&mut self.frame, frame);
        let (mut closure, last) = self.scoped(|this| {
            let itself =
                target.map(|(ty, _)| this.declare(Identifier { name: name!("self"), span }, ty, Role::Implicit));
            let parameters = this.closure_parameters(written, parameters, span);
            let checks = this.closure_constraints(written, &parameters);
            let (body, result) = this.frame_body(|this, expect| this.sequence(&written.body, span, expect));
            this.warn_of_null_truth(&body);
            let body = body.after(checks);
            let itself = itself.filter(|&local| this.local(local).is_read);
            (Closure { this: itself, parameters, result, body }, written.body.last().map_or(span, |last| last.span))
        });
        let was_inferred = std::mem::replace(&mut self.frame, outer).result.is_none();
        if let Some(wanted) = wanted.filter(|_| was_inferred) {
            self.fit_inferred_result(&mut closure, &wanted, last);
        }
        if matches!(closure.result, Type::Never | Type::Null) {
            closure.result = Type::object();
        }
        let result = self.types.without_captures(&closure.result);
        self.closures[index] = Some(closure);
        result
    }

    fn closure_constraints(&mut self, written: &tree::Closure, parameters: &[LocalId]) -> Vec<Expr> {
        let declared = written
            .parameters
            .iter()
            .flatten()
            .zip(parameters)
            .filter_map(|(written, &local)| Some((written.ty.as_ref()?, local)));
        declared
            .filter_map(|(ty, local)| {
                let constraint = self.silently(|this| this.declared_type(ty)).constraint;
                self.check_on_entry(local, constraint)
            })
            .collect()
    }

    /// `filter[it?.empty]` hands `filter` a null that it cannot unbox.
    fn warn_of_null_truth(&mut self, mut end: &Expr) {
        while let Kind::Block(steps) = &end.kind
            && let Some(last) = steps.last()
        {
            end = last;
        }
        if self.frame.result == Some(Type::BOOLEAN.boxed())
            && let Kind::If(_, otherwise) = &end.kind
            && matches!(otherwise.kind, Kind::Missing)
        {
            let warning = Diagnostic::new(
                codes::NULL_TRUTH,
                end.span,
                "where this has no value it yields null, which is neither true nor false",
            );
            self.diagnostics.push(warning.help("say what it should be, with `else` or `?: false`"));
        }
    }

    fn fit_inferred_result(&mut self, closure: &mut Closure, wanted: &Type, last: Span) {
        if self.types.convert_as_java(&closure.result, wanted).is_some() {
            return;
        }
        let needs_void = self.types.prospects(wanted).contains(&Type::Void.boxed());
        if closure.result == Type::Void && needs_void {
            return;
        }
        let body = std::mem::replace(&mut closure.body, Expr::error(last)).viewed_as(closure.result.clone());
        closure.body = self.fulfil(body, last, &Expect::Type(wanted.clone()));
        if self.is_error(&closure.body.ty) {
            self.types.is_subtype(&Type::Error, wanted);
        }
        closure.result = closure.body.ty.clone();
    }

    fn closure_parameters(&mut self, written: &tree::Closure, types: Vec<Type>, span: Span) -> Vec<LocalId> {
        let types: Vec<Type> = types.iter().map(|ty| self.types.shallow(ty).clone()).collect();
        if let Some(parameters) = &written.parameters {
            return parameters
                .iter()
                .zip(types)
                .map(|(parameter, ty)| self.declare(parameter.name, ty, Role::Parameter))
                .collect();
        }
        if let [ty] = &types[..] {
            let it = self.declare(Identifier { name: name!("it"), span }, ty.clone(), Role::Implicit);
            self.scope.alias(name!("$0"), it);
            return vec![it];
        }
        let numbered = |number| Identifier { name: Name::new(&format!("${number}")), span };
        types.into_iter().enumerate().map(|(number, ty)| self.declare(numbered(number), ty, Role::Implicit)).collect()
    }

    /// Marks the closures that are met from now on.
    pub(super) fn closure_mark(&self) -> usize {
        self.closures.len()
    }

    /// Checks those postponed since `mark` whose parameters have become known.
    pub(super) fn resume_ready(&mut self, mark: usize) {
        while let Some(position) =
            self.postponed_since(mark).filter(|&it| self.is_ready(&self.postponed[it].closure)).last()
        {
            self.resume(position);
        }
    }

    /// Checks all that were postponed since `mark`: nothing more will be learnt in time.
    pub(super) fn resume_all(&mut self, mark: usize) {
        while let Some(first) = self.postponed_since(mark).last() {
            self.resume(first);
            self.resume_ready(mark);
        }
    }

    /// Positions among the postponed, from the latest back.
    fn postponed_since(&self, mark: usize) -> impl Iterator<Item = usize> {
        (0..self.postponed.len()).rev().take_while(move |&position| self.postponed[position].closure.index >= mark)
    }

    /// Before a decision rests on an unknown type, hears the closures that may know it.
    pub(super) fn inform(&mut self, ty: &Type) {
        while self.types.is_unknown(ty) {
            let could_tell = |it: &Postponed| {
                it.closure.target.as_ref().is_some_and(|(_, result)| self.types.has_open_variable(result))
            };
            let Some(position) = self.postponed.iter().rposition(could_tell) else { return };
            self.resume(position);
        }
    }

    fn resume(&mut self, position: usize) {
        let Postponed { closure, scope, depth } = self.postponed.remove(position);
        let current = (std::mem::replace(&mut self.scope, scope), std::mem::replace(&mut self.frame.depth, depth));
        self.closure_body(closure);
        (self.scope, self.frame.depth) = current;
    }
}
