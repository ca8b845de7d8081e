//! Closures. Each body is checked as soon as the types of its parameters are known.

use xbase_common::{Name, Origin, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::LocalId;

use super::scope::Scope;
use super::tree::{Closure, Expr, Kind};
use super::{Checker, Expect, Frame, syntax};
use crate::problems::{CallProblem, Warning};
use crate::references::{Reference, Role, Target};
use crate::types::{FunctionShape, Type};

/// A closure's body, and what is known before it is checked.
#[derive(Clone)]
pub(super) struct UncheckedClosure<'p> {
    index: usize,
    written: &'p tree::Closure,
    span: Span,
    parameters: Vec<Type>,
    /// The type that it is to implement, and the result that this asks for.
    target: Option<(Type, Type)>,
}

/// A closure that waits for a later use to tell its parameters: in `list.sort(comparing[length])`, for `sort`.
#[derive(Clone)]
pub(super) struct PostponedClosure<'p> {
    closure: UncheckedClosure<'p>,
    scope: Scope,
    depth: u32,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_closure(&mut self, written: &'p tree::Closure, span: Span, expected: Option<&Type>) -> Expr {
        let Some(expected) = expected else { return self.check_free_closure(written, span, None) };
        if self.types.is_error(expected) {
            return self.check_erroneous_closure(written, span);
        }
        let is_open = self.types.is_open(expected);
        match self.types.closure_target(expected) {
            Some((target, shape)) if self.can_take_parameters(written, span, shape.parameters.len()) => {
                self.check_targeted_closure(written, span, target, shape)
            }
            Some((target, shape)) if !is_open => {
                let target = self.types.show(&target);
                self.report(span, CallProblem::ClosureArity { target, expected: shape.parameters.len() });
                self.check_erroneous_closure(written, span)
            }
            None if !self.types.could_hold_function(expected) => {
                let expected = self.types.show(expected);
                self.report(span, CallProblem::ClosureNotExpected { expected });
                self.check_erroneous_closure(written, span)
            }
            _ => self.check_free_closure(written, span, None),
        }
    }

    fn can_take_parameters(&self, written: &tree::Closure, span: Span, arity: usize) -> bool {
        match &written.parameters {
            Some(parameters) => parameters.len() == arity,
            None => self.numbered_parameters(written, span) <= arity,
        }
    }

    /// The number of parameters of a closure that has no target.
    fn own_arity(&self, written: &tree::Closure, span: Span) -> usize {
        match &written.parameters {
            Some(parameters) => parameters.len(),
            None => self.numbered_parameters(written, span).max(1),
        }
    }

    pub(super) fn numbered_parameters(&self, written: &tree::Closure, span: Span) -> usize {
        // Where a host may give variables such as `$1`, only `$0` shows that parameters are meant.
        let marker = if self.file.is_hosted { "$0" } else { "$" };
        if self.file.source.slice(span).contains(marker) { syntax::numbered_parameters(&written.body) } else { 0 }
    }

    /// A closure becomes a subclass of its target, which is a use of that class.
    pub(super) fn record_closure_target(&mut self, target: &Type, span: Span) {
        let Some(class) = target.class_name().and_then(|class| self.types.classes.find(class)) else { return };
        let origin = if self.is_hosts_closure(self.frame.depth) { Origin::Host } else { Origin::Synthetic };
        self.record(Reference::used(Identifier { name: class.name, span }, origin, Target::Class(class)), None);
    }

    /// A script that implements a host's interface is one closure, which the host has put around it.
    fn is_hosts_closure(&self, depth: u32) -> bool {
        depth == 0 && self.is_script && self.host().is_some_and(|host| !host.interfaces.is_empty())
    }

    fn check_targeted_closure(
        &mut self,
        written: &'p tree::Closure,
        span: Span,
        target: Type,
        shape: FunctionShape,
    ) -> Expr {
        self.record_closure_target(&target, span);
        let mut parameters = shape.parameters;
        for (parameter, passed) in written.parameters.iter().flatten().zip(&mut parameters) {
            let Some(written_type) = &parameter.ty else { continue };
            let declared = self.type_resolver().declared_type(written_type).ty;
            if self.types.convert_as_java(passed, &declared).is_none() {
                let (passed, declared) = (self.types.show(passed), self.types.show(&declared));
                self.report(written_type.span, CallProblem::ClosureParameter { passed, declared });
            }
            *passed = declared;
        }
        let closure = self.new_closure(written, span, parameters, Some((target.clone(), shape.result)));
        let expr = Expr::new(Kind::Closure(closure.index), target, span);
        if self.has_known_parameters(&closure) {
            self.check_closure_body(closure);
        } else {
            let has_cursor = self.references.is_at_cursor(span);
            let scope = if has_cursor { self.scope.snapshot() } else { self.scope.excerpt_for(&written.body) };
            self.postponed.push(PostponedClosure { closure, scope, depth: self.frame.depth });
        }
        expr
    }

    /// A closure that makes its own function type. `passed` gives the parameters that it leaves untyped.
    pub(super) fn check_free_closure(
        &mut self,
        written: &'p tree::Closure,
        span: Span,
        passed: Option<Vec<Type>>,
    ) -> Expr {
        let arity = self.own_arity(written, span);
        let mut parameters = passed.unwrap_or_else(|| (0..arity).map(|_| self.types.fresh()).collect());
        for (parameter, ty) in written.parameters.iter().flatten().zip(&mut parameters) {
            if let Some(written_type) = &parameter.ty {
                *ty = self.type_resolver().declared_type(written_type).ty;
            }
        }
        let closure = self.new_closure(written, span, parameters.clone(), None);
        let index = closure.index;
        let result = self.check_closure_body(closure);
        let ty = self.type_resolver().function_type(&FunctionShape { parameters, result }, span);
        Expr::new(Kind::Closure(index), self.type_of_closure(ty), span)
    }

    /// Finds the mistakes in a closure whose context already has an error.
    pub(super) fn check_erroneous_closure(&mut self, written: &'p tree::Closure, span: Span) -> Expr {
        let arity = self.own_arity(written, span);
        let shape = FunctionShape { parameters: vec![Type::Error; arity], result: Type::Error };
        self.check_targeted_closure(written, span, Type::Error, shape)
    }

    fn new_closure(
        &mut self,
        written: &'p tree::Closure,
        span: Span,
        parameters: Vec<Type>,
        target: Option<(Type, Type)>,
    ) -> UncheckedClosure<'p> {
        self.closures.push(None);
        UncheckedClosure { index: self.closures.len() - 1, written, span, parameters, target }
    }

    fn has_known_parameters(&self, closure: &UncheckedClosure) -> bool {
        !closure.parameters.iter().any(|parameter| self.types.is_unconstrained(parameter))
    }

    /// Checks the body and gives its result type.
    fn check_closure_body(
        &mut self,
        UncheckedClosure { index, written, span, parameters, target }: UncheckedClosure<'p>,
    ) -> Type {
        let expected = target.as_ref().map(|(_, result)| match self.types.settle_expected_number(result) {
            // Each `return` needs to know its scale.
            Some(_) => self.types.solve(result),
            None => self.types.shallow(result).clone(),
        });
        let known = expected.clone().filter(|result| !self.types.is_open(result));
        let frame = Frame { depth: self.frame.depth + 1, result: known, ..Frame::default() };
        let outer = std::mem::replace(&mut self.frame, frame);
        let (mut closure, last) = self.scoped(|this| {
            let itself =
                target.map(|(ty, _)| this.declare(Identifier { name: name!("self"), span }, ty, Role::Implicit));
            this.frame.closure = itself;
            let parameters = this.closure_parameters(written, parameters, span);
            let start = this.closure_start(written, &parameters);
            let (body, result) = this.check_frame_body(|this, expect| this.check_block(&written.body, span, expect));
            this.warn_of_null_truth(&body);
            let body = body.after(start);
            let itself = itself.filter(|&local| this.local(local).is_read);
            (Closure { this: itself, parameters, result, body }, written.body.last().map_or(span, |last| last.span))
        });
        let was_inferred = std::mem::replace(&mut self.frame, outer).result.is_none();
        if let Some(expected) = expected.filter(|_| was_inferred) {
            self.coerce_inferred_result(&mut closure, &expected, last);
        }
        if matches!(closure.result, Type::Never | Type::Null) {
            closure.result = Type::object();
        }
        let result = self.types.without_captures(&closure.result);
        self.closures[index] = Some(closure);
        result
    }

    /// Checks the constraints of the parameters, and destructures those that are patterns.
    fn closure_start(&mut self, written: &tree::Closure, parameters: &[LocalId]) -> Vec<Expr> {
        let mut start = Vec::new();
        for (parameter, &local) in written.parameters.iter().flatten().zip(parameters) {
            if let Some(ty) = &parameter.ty {
                let constraint = self.type_resolver().silently(|resolver| resolver.declared_type(ty)).constraint;
                start.extend(self.check_on_entry(local, constraint));
            }
            start.extend(self.destructure_parameter(parameter, local));
        }
        start
    }

    /// `filter[it?.empty]` hands `filter` a null that it cannot unbox.
    fn warn_of_null_truth(&mut self, body: &Expr) {
        let end = body.last_statement();
        if self.frame.result == Some(Type::BOOLEAN.boxed())
            && let Kind::If(_, otherwise) = &end.kind
            && matches!(otherwise.kind, Kind::Missing)
        {
            self.warn(end.span, Warning::MissingBranchYieldsNullTruth);
        }
    }

    /// Bounds the variable that the target has for a result by the result that was inferred.
    fn coerce_inferred_result(&mut self, closure: &mut Closure, expected: &Type, last: Span) {
        if self.types.convert_as_java(&closure.result, expected).is_some() {
            return;
        }
        let needs_void = self.types.likely_types(expected).contains(&Type::Void.boxed());
        if closure.result == Type::Void && needs_void {
            return;
        }
        let body = std::mem::replace(&mut closure.body, Expr::error(last)).retyped(closure.result.clone());
        closure.body = self.coerce(body, last, &Expect::Type(expected.clone()));
        if self.types.is_error(&closure.body.ty) {
            self.types.is_subtype(&Type::Error, expected);
        }
        closure.result = closure.body.ty.clone();
    }

    fn closure_parameters(&mut self, written: &tree::Closure, types: Vec<Type>, span: Span) -> Vec<LocalId> {
        let types: Vec<Type> = types.iter().map(|ty| self.types.shallow(ty).clone()).collect();
        if let Some(parameters) = &written.parameters {
            let origin = if self.is_hosts_closure(self.frame.depth - 1) { Origin::Host } else { Origin::Source };
            let declare = |(parameter, ty)| self.declare_parameter(origin, parameter, ty);
            return parameters.iter().zip(types).map(declare).collect();
        }
        if let [ty] = &types[..] {
            let it = self.declare(Identifier { name: name!("it"), span }, ty.clone(), Role::Implicit);
            self.scope.alias(name!("$0"), it);
            return vec![it];
        }
        let numbered = |number| Identifier { name: Name::new(&format!("${number}")), span };
        types.into_iter().enumerate().map(|(number, ty)| self.declare(numbered(number), ty, Role::Implicit)).collect()
    }

    /// The index of the next closure, by which those that are met from now on can be told apart.
    pub(super) fn closure_checkpoint(&self) -> usize {
        self.closures.len()
    }

    /// Checks those postponed since `checkpoint` whose parameters have become known.
    pub(super) fn check_ready_postponed(&mut self, checkpoint: usize) {
        while let Some(position) =
            self.postponed_since(checkpoint).filter(|&it| self.has_known_parameters(&self.postponed[it].closure)).last()
        {
            self.check_postponed(position);
        }
    }

    /// Checks all that were postponed since `checkpoint`, guessing the parameters that are still unconstrained.
    pub(crate) fn check_all_postponed(&mut self, checkpoint: usize) {
        while let Some(first) = self.postponed_since(checkpoint).last() {
            self.check_postponed(first);
            self.check_ready_postponed(checkpoint);
        }
    }

    /// Positions among the postponed, from the latest back.
    fn postponed_since(&self, checkpoint: usize) -> impl Iterator<Item = usize> {
        (0..self.postponed.len())
            .rev()
            .take_while(move |&position| self.postponed[position].closure.index >= checkpoint)
    }

    /// Checks postponed closures before an unconstrained variable is solved, since their results may bound it.
    pub(super) fn check_closures_that_bound(&mut self, ty: &Type) {
        while self.types.is_unconstrained(ty) {
            let has_open_result = |it: &PostponedClosure| {
                it.closure.target.as_ref().is_some_and(|(_, result)| self.types.has_open_variable(result))
            };
            let Some(position) = self.postponed.iter().rposition(has_open_result) else { return };
            self.check_postponed(position);
        }
    }

    /// In `list.map['x'].map[length]`, the first closure tells the second its parameter, even if it has to guess its own.
    fn check_sources_of(&mut self, parameter: &Type) {
        while self.types.is_unconstrained(parameter) {
            let is_source = |it: &PostponedClosure| {
                it.closure.target.as_ref().is_some_and(|(_, result)| self.types.may_bound(result, parameter))
            };
            let Some(position) = self.postponed.iter().rposition(is_source) else { return };
            self.check_postponed(position);
        }
    }

    fn check_postponed(&mut self, position: usize) {
        let PostponedClosure { closure, scope, depth } = self.postponed.remove(position);
        for parameter in &closure.parameters {
            self.check_sources_of(parameter);
        }
        let current = (std::mem::replace(&mut self.scope, scope), std::mem::replace(&mut self.frame.depth, depth));
        self.check_closure_body(closure);
        (self.scope, self.frame.depth) = current;
    }
}
