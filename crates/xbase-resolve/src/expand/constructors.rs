//! `new(…) { … }`, and the constructor of a class that declares none.

use xbase_classpath::Targets;
use xbase_common::{Span, name};
use xbase_syntax::tree::{self, ExprKind};

use super::Expander;
use super::contracts::{ensure, preconditions};
use crate::check::Expect;
use crate::check::tree::Expr;
use crate::declare::default_constructor_signature;
use crate::model::Symbol;
use crate::problems::ClassProblem;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_constructor(&mut self, function: &'p tree::Function) {
        let signature = self.checker.type_resolver().constructor_signature(function, self.definition.flags);
        let (statements, span) = match &function.body {
            Some(tree::Expr { kind: ExprKind::Block(statements), span }) => (&statements[..], *span),
            other => (other.as_slice(), function.name.span),
        };
        let constructor = self.add_checked_method(&signature, |checker, _, _| {
            let (call, rest) = match statements.split_first() {
                Some((first, rest)) if is_constructor_call(first) => (Some(first), rest),
                _ => (None, statements),
            };
            checker.check_constructor_call(call, function.name.span);
            let checks = preconditions(checker, function);
            let body = checker.scoped(|checker| checker.check_block(rest, span, &Expect::Nothing));
            if checker.has_returned() && !function.ensures.is_empty() {
                checker.report(function.name.span, ClassProblem::ReturnFromConstructor);
            }
            ensure(checker, function, &signature, Expr::nothing(span).after(vec![body])).after(checks)
        });
        self.annotate_last_method(self.definition.annotations(), &function.parameters, Targets::CONSTRUCTOR);
        self.expansion.symbol = Some(Symbol::Method(constructor.symbol));
    }

    /// `span` is that of the class's name.
    pub(super) fn expand_default_constructor(&mut self, span: Span) {
        let signature = default_constructor_signature(self.definition.flags, span);
        self.add_checked_method(&signature, |checker, _, _| {
            checker.check_constructor_call(None, span);
            Expr::nothing(span)
        });
    }
}

/// `this(…)` or `super(…)`
fn is_constructor_call(statement: &tree::Expr) -> bool {
    let ExprKind::Feature(feature) = &statement.kind else { return false };
    let has_arguments = feature.arguments.parentheses.is_some() || feature.arguments.trailing.is_some();
    feature.receiver.is_none() && has_arguments && [name!("this"), name!("super")].contains(&feature.name.name)
}
