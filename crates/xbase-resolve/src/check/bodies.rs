//! The start and the end of a body: its parameters, its result type, and the tree that it leaves.

use std::mem;

use xbase_common::{Flags, Span, name};
use xbase_syntax::tree;
use xbase_typed::LocalId;

use super::scope::Scope;
use super::tree::{Body, Expr};
use super::{Checker, Expect, Frame};
use crate::declare::{Parameter, Signature};
use crate::problems::BodyProblem;
use crate::references::Role;
use crate::types::Type;

pub(crate) struct CheckedBody {
    pub(crate) body: Body,
    /// The type of its value, which may say more than the result that a class file can state.
    pub(crate) value_type: Type,
}

/// What the checker knows of the method or the initialiser that it is in.
#[derive(Clone, Default)]
pub(super) struct BodyState {
    pub(super) this: Option<LocalId>,
    pub(super) is_constructor: bool,
    pub(super) super_call: Option<Expr>,
    /// In an anonymous class, the variable for each capture.
    pub(super) captures: Vec<LocalId>,
}

impl<'p> Checker<'_, 'p> {
    /// Starts on code with these flags. The instance, if there is one, is the first variable.
    pub(crate) fn begin_body(&mut self, flags: Flags, span: Span) {
        self.locals.clear();
        self.closures.clear();
        self.postponed.clear();
        (self.scope, self.frame) = (Scope::default(), Frame::default());
        let this = (!flags.contains(Flags::STATIC)).then(|| self.declare_instance(span));
        self.body = BodyState { this, ..BodyState::default() };
        self.enter_static_scope();
    }

    pub(crate) fn begin_initializer(&mut self, flags: Flags, span: Span) {
        self.begin_body(flags, span);
        self.enter_instance();
    }

    /// `check` gets a read of each parameter, after one of the instance if the method has one.
    pub(crate) fn check_method(
        &mut self,
        signature: &Signature,
        check: impl FnOnce(&mut Self, Vec<Expr>, &Expect) -> Expr,
    ) -> CheckedBody {
        let span = signature.name.span;
        self.begin_body(signature.flags, span);
        self.frame.result = signature.result.clone();
        self.body.is_constructor = signature.name.name == name!("<init>");
        // A constructor has its instance only after its call of another.
        if !self.body.is_constructor {
            self.enter_instance();
        }
        let this = self.body.this;
        let (parameters, expr, value_type) = self.scoped(|checker| {
            let (mut parameters, mut checks) = (Vec::new(), Vec::new());
            for Parameter { name, ty, constraint, is_extension } in &signature.parameters {
                let local = checker.declare(*name, ty.clone(), Role::Parameter);
                checker.provide_extensions_if(*is_extension, local);
                if !signature.flags.contains(Flags::PRIVATE) {
                    checks.extend(checker.check_number_on_entry(local));
                }
                checks.extend(checker.check_on_entry(local, *constraint));
                parameters.push(local);
            }
            let reads = this.iter().chain(&parameters).map(|&local| checker.read(local, span)).collect();
            let (expr, value_type) = checker.check_frame_body(|checker, expect| check(checker, reads, expect));
            (parameters, expr.after(checks), value_type)
        });
        self.check_all_postponed(0);
        let result = signature.result.clone().unwrap_or_else(|| {
            let inferred = self.type_resolver().declarable(&value_type);
            self.report_faults(expr.last_statement().span);
            inferred
        });
        CheckedBody { body: Body { parameters, ..self.finish_body(expr, result, span) }, value_type }
    }

    fn declare_instance(&mut self, span: Span) -> LocalId {
        let instance = self.temporary(self.types.self_type(self.current_class), span);
        self.local_mut(instance).name = Some(name!("this"));
        instance
    }

    /// Checks the body of the current method or closure, and gives it with its result type.
    pub(super) fn check_frame_body(&mut self, check: impl FnOnce(&mut Self, &Expect) -> Expr) -> (Expr, Type) {
        let expect = match self.frame.result.clone() {
            None | Some(Type::Error) => Expect::Anything,
            Some(Type::Void) => Expect::Nothing,
            Some(result) => Expect::Result(result),
        };
        let mut body = check(self, &expect);
        let result = self.frame.result.clone().unwrap_or_else(|| {
            let mut returned = mem::take(&mut self.frame.returned);
            self.merge_returned_numbers(&mut body, &mut returned);
            let exits = self.exits_of(&body, returned);
            self.types.join_exits(exits, false)
        });
        (body, result)
    }

    /// Ends the value of a field or an enum constant, which stands in no function.
    pub(crate) fn end_initializer(&mut self, span: Span) {
        self.check_all_postponed(0);
        if !mem::take(&mut self.frame.returned).is_empty() {
            self.report(span, BodyProblem::ReturnInInitializer);
        }
    }

    /// Takes the variables and closures that have been checked since the last body.
    pub(crate) fn finish_body(&mut self, expr: Expr, result: Type, span: Span) -> Body {
        self.report_faults(span);
        let BodyState { this, super_call, captures, .. } = mem::take(&mut self.body);
        let loads = this.map(|this| self.load_captures(this, &captures, span)).unwrap_or_default();
        Body {
            type_parameters: self.types.parameters().to_vec(),
            locals: mem::take(&mut self.locals),
            closures: mem::take(&mut self.closures),
            this,
            parameters: Vec::new(),
            result,
            super_call,
            expr: expr.after(loads),
        }
    }

    pub(crate) fn has_returned(&self) -> bool {
        !self.frame.returned.is_empty()
    }

    /// The condition of a contract or a constraint.
    pub(crate) fn check_condition_without_return(&mut self, condition: &'p tree::Expr) -> Expr {
        let returns = self.frame.returned.len();
        let test = self.check_condition(condition);
        if self.frame.returned.len() > returns {
            self.report(condition.span, BodyProblem::ReturnInCondition);
        }
        test
    }
}
