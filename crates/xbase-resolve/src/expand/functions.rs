//! `def` and `test`.

use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{self, ExprKind, FunctionMode};

use super::contracts::{ensure, preconditions};
use super::members::OwnMethod;
use super::{Expander, caches};
use crate::check::tree::Expr;
use crate::check::{Checker, Expect};
use crate::declare::Signature;
use crate::model::Symbol;
use crate::types::Type;

/// A `test` block, which has become a public static method without parameters.
#[derive(Clone, Debug)]
pub struct Test {
    pub name: String,
    pub class: Name,
    pub method: Name,
    pub span: Span,
}

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_function(&mut self, function: &'p tree::Function, flags: Flags) {
        let signature = self.checker.type_resolver().function_signature(function, flags);
        self.expansion.symbol = Some(Symbol::Method(self.add_function(function, signature).symbol));
    }

    pub(super) fn add_function(&mut self, function: &'p tree::Function, signature: Signature) -> OwnMethod {
        let is_cached = matches!(function.mode, FunctionMode::Cached | FunctionMode::Create(_));
        if is_cached || !function.ensures.is_empty() || signature.result_constraint.is_some() {
            return self.add_wrapped_function(function, signature);
        }
        self.add_checked_method(&signature, |checker, _, expect| {
            let checks = preconditions(checker, function);
            check_body(checker, function, expect).after(checks)
        })
    }

    /// Where something must follow the body, the body is a method of its own, so that its `return`s need no care.
    fn add_wrapped_function(&mut self, function: &'p tree::Function, signature: Signature) -> OwnMethod {
        let mut inner = signature.as_helper("body");
        for parameter in &mut inner.parameters {
            parameter.constraint = None;
        }
        if let FunctionMode::Create(creation) = &function.mode {
            let created = self.checker.type_resolver().created_type(creation);
            inner = Signature { result: Some(Type::Void), ..inner }.with_parameter(name!("it"), created);
        }
        let body = self.add_checked_method(&inner, |checker, _, expect| check_body(checker, function, expect));
        let result = signature.result.clone().unwrap_or_else(|| body.result.clone());
        let signature = Signature { result: Some(result), ..signature };
        self.add_checked_method(&signature, |checker, arguments, _| {
            let checks = preconditions(checker, function);
            let outcome = match &function.mode {
                FunctionMode::Cached => caches::cached(checker, function, &signature, &body, arguments),
                FunctionMode::Create(new) => caches::created(checker, function, &signature, new, &body, arguments),
                _ => ensure(checker, function, &signature, body.call(arguments, function.name.span)),
            };
            outcome.after(checks)
        })
    }

    pub(super) fn expand_test(&mut self, test: &'p tree::Test) {
        let (method, span) = (Name::new(&format!("test${}", test.name_span.start)), test.name_span);
        let flags = Flags::PUBLIC | Flags::STATIC | Flags::SYNTHETIC;
        let signature = Signature::synthetic(method, flags, Some(Type::Void), span);
        self.add_checked_method(&signature, |checker, _, expect| checker.check(&test.body, expect));
        self.expansion.test = Some(Test { name: test.name.to_string(), class: self.class, method, span });
    }
}

fn check_body<'p>(checker: &mut Checker<'_, 'p>, function: &'p tree::Function, expect: &Expect) -> Expr {
    // Elsewhere an empty block is null, but `def f() {}` is `void`.
    if *expect == Expect::Anything && matches!(&function.body.kind, ExprKind::Block(body) if body.is_empty()) {
        return Expr::nothing(function.body.span);
    }
    let body = checker.check(&function.body, expect);
    checker.blame_declared_type(&function.body, function.result.as_ref());
    body
}
