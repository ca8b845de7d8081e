//! `def dispatch`: a hidden method for each case, and one that tests the arguments to choose among them.

use xbase_common::{Flags, Span};
use xbase_syntax::tree::Function;
use xbase_typed::{MethodRef, Operation, Type as Erased, method_ref};

use super::Expander;
use super::members::OwnMethod;
use crate::check::tree::{Expr, Kind};
use crate::model::Symbol;
use crate::problems::DeclarationProblem;
use crate::types::{Type, Types};

struct Case {
    method: OwnMethod,
    /// What each argument must be. `Void` stands for null.
    classes: Vec<Erased>,
    /// `show(Integer)`
    shown: String,
    span: Span,
}

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_dispatch(&mut self, functions: &[&'p Function], flags: Flags) {
        let mut dispatcher = self.checker.type_resolver().dispatcher_signature(functions, flags);
        // Each case comes before all that are more general.
        let mut cases: Vec<Case> = Vec::new();
        for (number, function) in functions.iter().enumerate() {
            let case = self.add_case(function, number, dispatcher.result.as_ref());
            if let Some(first) = cases.iter().find(|other| other.classes == case.classes) {
                let problem =
                    DeclarationProblem::DuplicateDispatchCase { case: first.shown.clone(), first: first.span };
                self.checker.report(case.span, problem);
            }
            let position = cases.iter().position(|other| case.is_as_specific(&self.checker.types, other));
            cases.insert(position.unwrap_or(cases.len()), case);
        }
        let result = dispatcher.result.take().unwrap_or_else(|| {
            let results = cases.iter().map(|case| case.method.value_type.clone()).collect();
            let joined = self.checker.types.join_exits(results, false);
            self.checker.types.declarable(&joined)
        });
        dispatcher.result = Some(result.clone());
        let method = self.add_checked_method(&dispatcher, |checker, arguments, _| {
            Dispatcher::new(&cases, &arguments, dispatcher.name.span).choose_case(&checker.types, result)
        });
        self.expansion.symbol = Some(Symbol::Method(method.symbol));
    }

    fn add_case(&mut self, function: &'p Function, number: usize, shared_result: Option<&Type>) -> Case {
        let span = function.name.span;
        if function.parameters.is_empty() || function.varargs {
            self.checker.report(span, DeclarationProblem::DispatchWithoutFixedArity);
        }
        let outer_parameters = self.checker.types.parameters().to_vec();
        let mut signature =
            self.checker.type_resolver().function_signature(function, Flags::STATIC).as_helper(&number.to_string());
        signature.result = signature.result.or(shared_result.cloned());

        let (types, mut classes, mut shown) = (&mut self.checker.types, Vec::new(), Vec::new());
        for ty in signature.parameters.iter().map(|parameter| &parameter.ty) {
            classes.push(if *ty == Type::Void.boxed() { Erased::Void } else { types.erase_open(&ty.boxed()) });
            shown.push(types.show(ty));
        }
        let mut method = self.add_function(function, signature);
        method.result = self.checker.types.without_parameters(&method.result);
        // A case that only throws, or yields null, says nothing of the result.
        if !matches!(method.value_type, Type::Never | Type::Null) {
            method.value_type = method.result.clone();
        }
        self.checker.types.set_parameters(outer_parameters);
        Case { method, classes, shown: format!("{}({})", function.name.name, shown.join(", ")), span }
    }
}

impl Case {
    fn is_as_specific(&self, types: &Types, other: &Case) -> bool {
        self.classes.iter().zip(&other.classes).all(|(&own, &other)| types.erasure_fits(own, other))
    }

    fn may_overlap(&self, types: &Types, other: &Case) -> bool {
        self.classes.iter().zip(&other.classes).all(|(&own, &other)| match (own, other) {
            (Erased::Void, _) | (_, Erased::Void) => own == other,
            _ => types.may_overlap(&types.unerase(own), &types.unerase(other)),
        })
    }
}

struct Dispatcher<'d> {
    cases: &'d [Case],
    arguments: &'d [Expr],
    /// The positions of the arguments that are tested. Any other is only passed on, and so may be null.
    tested: Vec<usize>,
    span: Span,
}

impl<'d> Dispatcher<'d> {
    fn new(cases: &'d [Case], arguments: &'d [Expr], span: Span) -> Self {
        let tells_cases_apart = |position: usize| {
            cases.len() == 1 || cases.iter().any(|case| case.classes[position] != cases[0].classes[position])
        };
        let is_tested = |&position: &usize| tells_cases_apart(position) && !arguments[position].ty.is_primitive();
        Dispatcher { cases, arguments, tested: (0..arguments.len()).filter(is_tested).collect(), span }
    }

    /// The first case that matches wins, unless a later one matches too and is not more general.
    fn choose_case(&self, types: &Types, result: Type) -> Expr {
        let tie = method_ref!(
            Static "xbase/runtime/Dispatch" "tie"
            "(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/IllegalArgumentException;"
        );
        let none = MethodRef { name: xbase_common::name!("none"), ..tie };
        let mut arms = Vec::new();
        for (position, case) in self.cases.iter().enumerate() {
            let later = self.cases[position + 1..].iter();
            let rivals = later.filter(|other| !case.is_as_specific(types, other) && case.may_overlap(types, other));
            let ties = rivals.map(|rival| Expr::when(self.matches(rival), self.fail(tie, [case, rival]))).collect();
            arms.push((self.matches(case), case.method.call(self.arguments.to_vec(), self.span).after(ties)));
        }
        Expr::new(Kind::If(arms, Box::new(self.fail(none, self.cases))), result, self.span)
    }

    fn matches(&self, case: &Case) -> Expr {
        let tests = self.tested.iter().map(|&position| {
            let argument = self.arguments[position].clone();
            match case.classes[position] {
                Erased::Reference(class) => {
                    Expr::apply(Operation::InstanceOf(class), vec![argument], Type::BOOLEAN, self.span)
                }
                _ => argument.equals_null(),
            }
        });
        Expr::new(Kind::All(tests.collect()), Type::BOOLEAN, self.span)
    }

    fn fail(&self, make_exception: MethodRef, candidates: impl IntoIterator<Item = &'d Case>) -> Expr {
        let span = self.span;
        let candidates: Vec<&str> = candidates.into_iter().map(|case| case.shown.as_str()).collect();
        let arguments = Expr::apply(Operation::ArrayOf, self.arguments.to_vec(), Type::array_of(Type::object()), span);
        let operands = vec![Expr::string(&candidates.join(", "), span), arguments];
        Expr::throw(Expr::call(make_exception, operands, Type::throwable(), span), span)
    }
}
