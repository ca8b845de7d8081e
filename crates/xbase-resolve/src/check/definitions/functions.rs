//! `def` with its contract, and `test`.

use xbase_common::{Flags, Name, name};
use xbase_syntax::tree::{self, ExprKind, FunctionMode, Identifier};
use xbase_typed::Operation;

use super::methods::{Made, Parameter, Signature};
use crate::check::scope::Role;
use crate::check::type_names::Declared;
use crate::check::{Checker, Expect, walk};
use crate::checked::{Expr, known_method};
use crate::program::Test;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn function_signature(&mut self, function: &'p tree::Function, mut flags: Flags) -> Signature {
        let type_parameters = self.type_parameters(&function.type_parameters);
        let mut parameters = self.parameters(&function.parameters);
        if let Some(last) = parameters.last_mut().filter(|_| function.varargs) {
            last.ty = Type::array_of(last.ty.clone());
            flags |= Flags::VARARGS;
        }
        let (result, result_constraint) = match (&function.result, &function.mode) {
            (Some(written), _) => {
                let Declared { ty, constraint } = self.declared_result(written);
                (Some(ty), constraint)
            }
            (None, FunctionMode::Create(creation)) => (Some(self.created_type(creation)), None),
            (None, _) => (None, None),
        };
        let throws = function.throws.iter().map(|ty| self.thrown_type(ty)).collect();
        Signature { name: function.name, flags, type_parameters, parameters, result, result_constraint, throws }
    }

    pub(super) fn parameters(&mut self, written: &[tree::Parameter]) -> Vec<Parameter> {
        let mut declared =
            |ty: &Option<tree::Type>| ty.as_ref().map_or(Type::Error.into(), |ty| self.declared_type(ty));
        written.iter().map(|parameter| Parameter::new(parameter.name, declared(&parameter.ty))).collect()
    }

    /// Where something must follow the body, that is a method of its own, so that its `return`s need no care.
    pub(super) fn function(&mut self, function: &'p tree::Function, signature: Signature) -> Made {
        let is_cached = matches!(function.mode, FunctionMode::Cached | FunctionMode::Create(_));
        if !is_cached && function.ensures.is_empty() && signature.result_constraint.is_none() {
            return self.method(&signature, |this, _, expect| {
                let checks = this.preconditions(function);
                this.function_body(function, expect).after(checks)
            });
        }
        let mut inner = signature.as_helper("body");
        inner.parameters.iter_mut().for_each(|parameter| parameter.constraint = None);
        if let (FunctionMode::Create(creation), Some(_)) = (&function.mode, &signature.result) {
            inner = Signature { result: Some(Type::Void), ..inner }.taking(name!("it"), self.created_type(creation));
        }
        let body = self.method(&inner, |this, _, expect| this.function_body(function, expect));
        let result = signature.result.clone().unwrap_or_else(|| body.result.clone());
        let signature = Signature { result: Some(result), ..signature };
        self.method(&signature, |this, arguments, _| {
            let checks = this.preconditions(function);
            let outcome = match &function.mode {
                FunctionMode::Cached => this.cached(function, &signature, &body, arguments),
                FunctionMode::Create(creation) => this.created(function, &signature, creation, &body, arguments),
                _ => this.ensured(function, &signature, this.call_own(&body, arguments, function.name.span)),
            };
            outcome.after(checks)
        })
    }

    fn function_body(&mut self, function: &'p tree::Function, expect: &Expect) -> Expr {
        match &function.body.kind {
            ExprKind::Block(steps) if steps.is_empty() && *expect == Expect::Anything => {
                Expr::nothing(function.body.span)
            }
            _ => {
                let body = self.check(&function.body, expect);
                self.blame_declared_type(&function.body, function.result.as_ref());
                body
            }
        }
    }

    fn preconditions(&mut self, function: &'p tree::Function) -> Vec<Expr> {
        function
            .requires
            .iter()
            .map(|condition| {
                let values = self.mentioned_parameters(function, condition);
                self.demand(condition, values)
            })
            .collect()
    }

    /// The value to show for a broken condition: the one parameter that it mentions, or else a list.
    fn mentioned_parameters(&mut self, function: &tree::Function, condition: &tree::Expr) -> Expr {
        let mut names = Vec::new();
        condition.visit(&mut |inner| names.extend(walk::leading_name(inner)));
        let mentions_none = !function.parameters.iter().any(|parameter| names.contains(&parameter.name.name));
        let shown =
            function.parameters.iter().filter(|parameter| mentions_none || names.contains(&parameter.name.name));
        let mut values: Vec<Expr> =
            shown.filter_map(|parameter| self.peek(parameter.name.name, condition.span)).collect();
        if values.len() == 1 {
            return values.remove(0);
        }
        let array = Expr::apply(Operation::ArrayOf, values, Type::array_of(Type::object()), condition.span);
        Expr::call(
            known_method!(Static "java/util/Arrays" "asList" "([Ljava/lang/Object;)Ljava/util/List;"),
            vec![array],
            Type::object(),
            condition.span,
        )
    }

    /// The outcome of the body, once it has met the result's constraint and the postconditions.
    pub(super) fn ensured(&mut self, function: &'p tree::Function, signature: &Signature, outcome: Expr) -> Expr {
        let span = outcome.span;
        let outcome = self.constrain(outcome, signature.result_constraint);
        self.scoped(|this| {
            let (mut steps, result) = if outcome.ty == Type::Void {
                (vec![outcome], None)
            } else {
                let result =
                    this.declare(Identifier { name: name!("result"), span }, outcome.ty.clone(), Role::Implicit);
                (vec![Expr::declare(result, outcome)], Some(this.read(result, span)))
            };
            for condition in &function.ensures {
                let value = result.clone().unwrap_or_else(|| this.mentioned_parameters(function, condition));
                steps.push(this.demand(condition, value));
            }
            result.unwrap_or_else(|| Expr::nothing(span)).after(steps)
        })
    }

    pub(super) fn test(&mut self, test: &'p tree::Test) {
        let method = Name::new(&format!("test${}", test.name_span.start));
        let signature =
            Signature::new(method, Flags::PUBLIC | Flags::STATIC | Flags::SYNTHETIC, Some(Type::Void), test.name_span);
        self.method(&signature, |this, _, expect| this.check(&test.body, expect));
        if self.types.classes.program.options.include_tests {
            self.output.tests.push(Test {
                name: test.name.to_string(),
                class: self.host,
                method,
                span: test.name_span,
            });
        } else {
            self.output = crate::file::Output::default();
        }
    }
}
