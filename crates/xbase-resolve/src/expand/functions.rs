//! `def`.

use xbase_classpath::{Method, Targets};
use xbase_common::{Flags, name};
use xbase_syntax::tree::{self, ExprKind, FunctionMode, Identifier};

use super::contracts::{ensure, preconditions};
use super::members::OwnMethod;
use super::{Expander, caches};
use crate::check::tree::Expr;
use crate::check::{Checker, Expect};
use crate::declare::{Parameter, Signature};
use crate::model::Symbol;
use crate::problems::ClassProblem;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_function(&mut self, function: &'p tree::Function) {
        let signature = self.header_of(function);
        let is_tested = !function.ensures.is_empty() && self.checker.types.classes.program.options.include_tests;
        let parameters = is_tested.then(|| signature.parameters.clone());
        let symbol = self.add_function(function, signature.void_if_abstract(false)).symbol;
        self.expansion.contract = parameters.map(|parameters| self.contract_test(function, &parameters, &symbol));
        self.finish_function(function, symbol);
    }

    /// With all that is known of its result. Also brings its type parameters into scope.
    pub(super) fn header_of(&mut self, function: &tree::Function) -> Signature {
        let (definition, context) = (self.definition, self.checker.context);
        let mut resolver = self.checker.type_resolver();
        let mut signature = resolver.function_signature(function, definition.flags);
        if definition.is_override() {
            resolver.inherit_result(self.class, &mut signature, |callee| context.complete(callee));
        }
        self.with_settled_result(signature)
    }

    pub(super) fn with_settled_result(&mut self, mut signature: Signature) -> Signature {
        if signature.result.is_none() && self.settled.is_some() {
            signature.result = self.settled_type();
            self.checker.has_settled_result = true;
        }
        signature
    }

    /// `symbol` is that of the method that was added last.
    pub(super) fn finish_function(&mut self, function: &'p tree::Function, symbol: Method) {
        self.annotate_last_method(self.definition.annotations(), &function.parameters, Targets::METHOD);
        if self.can_inherit() {
            self.check_override(&symbol, function.name.span);
        }
        self.expansion.symbol = Some(Symbol::Method(symbol));
    }

    pub(super) fn add_function(&mut self, function: &'p tree::Function, signature: Signature) -> OwnMethod {
        let is_cached = matches!(function.mode, FunctionMode::Cached | FunctionMode::Create { .. });
        if let Some(problem) = self.body_problem(function, signature.flags) {
            self.checker.report(function.name.span, problem);
        }
        let Some(body) = &function.body else {
            let never = |span| Expr::throw(Expr::null(span), span);
            return self.add_checked_method(&signature, |_, _, _| never(function.name.span));
        };
        if is_cached || !function.ensures.is_empty() || signature.result_constraint.is_some() {
            return self.add_wrapped_function(function, body, signature);
        }
        self.add_checked_method(&signature, |checker, _, expect| {
            let checks = preconditions(checker, function);
            check_body(checker, function, body, expect).after(checks)
        })
    }

    pub(super) fn body_problem(&self, function: &tree::Function, flags: Flags) -> Option<ClassProblem> {
        let name = function.name.name;
        if function.body.is_some() {
            return flags.contains(Flags::NATIVE).then_some(ClassProblem::NativeWithBody { name });
        }
        let has_contract = !function.requires.is_empty() || !function.ensures.is_empty();
        let may_lack_body = if flags.contains(Flags::NATIVE) {
            !self.is_interface()
        } else {
            self.checker.types.classes.has_flag(self.class, Flags::ABSTRACT)
                && !flags.intersects(Flags::STATIC | Flags::PRIVATE | Flags::FINAL | Flags::SYNCHRONIZED)
        };
        let is_plain = matches!(function.mode, FunctionMode::Plain) && !has_contract;
        (!may_lack_body || !is_plain).then_some(ClassProblem::MissingBody { name })
    }

    /// Where something must follow the body, the body is a method of its own, so that its `return`s need no care.
    fn add_wrapped_function(
        &mut self,
        function: &'p tree::Function,
        body: &'p tree::Expr,
        signature: Signature,
    ) -> OwnMethod {
        let mut inner = signature.as_helper("body");
        for parameter in &mut inner.parameters {
            parameter.constraint = None;
        }
        if let FunctionMode::Create { name, object } = &function.mode {
            let created = self.type_of_created(function, object);
            let name = name.unwrap_or(Identifier { name: name!("it"), ..inner.name });
            inner.result = Some(Type::Void);
            inner.parameters.push(Parameter::new(name, created.into()));
        }
        let body = self.add_checked_method(&inner, |checker, arguments, expect| {
            checker.assume_constraints(&arguments, &signature);
            function.requires.iter().for_each(|condition| checker.assume(condition, true));
            check_body(checker, function, body, expect)
        });
        let result = signature.result.clone().unwrap_or_else(|| body.result.clone());
        let signature = Signature { result: Some(result), ..signature };
        self.add_checked_method(&signature, |checker, arguments, _| {
            let checks = preconditions(checker, function);
            let outcome = match &function.mode {
                FunctionMode::Cached => caches::cached(checker, function, &signature, &body, arguments),
                FunctionMode::Create { object, .. } => {
                    let created = inner.parameters.last().map_or(Type::Error, |it| it.ty.clone());
                    caches::created(checker, function, &signature, (object, created), &body, arguments)
                }
                _ => ensure(checker, function, &signature, body.call(arguments, function.name.span)),
            };
            outcome.after(checks)
        })
    }
}

fn check_body<'p>(
    checker: &mut Checker<'_, 'p>,
    function: &tree::Function,
    body: &'p tree::Expr,
    expect: &Expect,
) -> Expr {
    // Elsewhere an empty block is null, but `def f() {}` is `void`.
    let is_empty = matches!(&body.kind, ExprKind::Block(statements) if statements.is_empty());
    if *expect == Expect::Anything && is_empty && !checker.file.dialect.eclipse_signatures {
        return Expr::nothing(body.span);
    }
    let checked = checker.check(body, expect);
    checker.blame_declared_type(body, function.result.as_ref());
    checked
}
