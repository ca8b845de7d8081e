//! `def dispatch`: a hidden method for each case, and one that tests the arguments to choose among them.

use xbase_common::{Flags, Name, Span};
use xbase_syntax::tree::Function;
use xbase_typed::{MethodRef, Operation, Type as Erased, method_ref};

use super::Expander;
use super::members::OwnMethod;
use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::declare::{Parameter, Signature, dispatched_class};
use crate::model::Symbol;
use crate::problems::DeclarationProblem;
use crate::types::{Type, Types};

struct Case {
    method: OwnMethod,
    /// What it yields, in the type parameters of the dispatcher.
    generic_value: Type,
    patterns: Vec<Pattern>,
    /// `show(Integer)`
    shown: String,
    span: Span,
}

/// What one argument must be.
#[derive(PartialEq)]
struct Pattern {
    /// `Void` stands for null.
    class: Erased,
    /// Its constrained type, and then those that this is defined by.
    constraints: Vec<Name>,
}

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_dispatch(&mut self, functions: &[&'p Function], flags: Flags) {
        let outer_parameters = self.checker.types.parameters().to_vec();
        let mut dispatcher = self.checker.type_resolver().dispatcher_signature(functions, flags);
        let own_parameters = self.checker.types.parameters().to_vec();
        let shared_result = dispatcher.result.as_ref().map(|result| self.checker.types.without_parameters(result));
        // Each case comes before all that are more general.
        let mut cases: Vec<Case> = Vec::new();
        for (number, function) in functions.iter().enumerate() {
            self.checker.types.set_parameters(outer_parameters.clone());
            let case = self.add_case(function, number, shared_result.as_ref(), &dispatcher);
            if let Some(first) = cases.iter().find(|other| other.patterns == case.patterns) {
                let problem =
                    DeclarationProblem::DuplicateDispatchCase { case: first.shown.clone(), first: first.span };
                self.checker.report(case.span, problem);
            }
            let position = cases.iter().position(|other| case.is_as_specific(&self.checker.types, other));
            cases.insert(position.unwrap_or(cases.len()), case);
        }
        self.checker.types.set_parameters(own_parameters);
        let result = dispatcher.result.take().unwrap_or_else(|| self.inferred_result(&cases, &dispatcher));
        dispatcher.result = Some(result.clone());
        let method = self.add_checked_method(&dispatcher, |checker, arguments, _| {
            Dispatcher::new(&cases, &arguments, dispatcher.name.span).choose_case(checker, result)
        });
        self.expansion.symbol = Some(Symbol::Method(method.symbol));
    }

    fn inferred_result(&mut self, cases: &[Case], dispatcher: &Signature) -> Type {
        let mut resolver = self.checker.type_resolver();
        let erased = resolver.common_result(cases.iter().map(|case| case.method.value_type.clone()).collect());
        if dispatcher.type_parameters.is_empty() {
            return erased;
        }
        let generic = resolver.common_result(cases.iter().map(|case| case.generic_value.clone()).collect());
        self.checker.types.generic_or_erased(generic, erased)
    }

    fn add_case(
        &mut self,
        function: &'p Function,
        number: usize,
        shared_result: Option<&Type>,
        dispatcher: &Signature,
    ) -> Case {
        let span = function.name.span;
        if function.parameters.is_empty() || function.varargs {
            self.checker.report(span, DeclarationProblem::DispatchWithoutFixedArity);
        }
        let mut signature =
            self.checker.type_resolver().function_signature(function, Flags::STATIC).as_helper(&number.to_string());
        signature.result = signature.result.or(shared_result.cloned());

        let (mut patterns, mut shown) = (Vec::new(), Vec::new());
        for Parameter { ty, constraint, .. } in &signature.parameters {
            let constraints = self.checker.constraint_chain(*constraint);
            let types = &mut self.checker.types;
            patterns.push(Pattern { class: dispatched_class(types, ty), constraints });
            shown.push(constraint.map_or(types.show(ty), |constraint| types.simple_name(constraint).into()));
        }
        let own_parameters = signature.type_parameters.clone();
        let mut method = self.add_function(function, signature);
        let types = &self.checker.types;
        let mut generic_value = types.rename_parameters(&method.result, &own_parameters, &dispatcher.type_parameters);
        method.result = types.without_parameters(&method.result);
        // A case that only throws, or yields null, says nothing of the result.
        if matches!(method.value_type, Type::Never | Type::Null) {
            generic_value = method.value_type.clone();
        } else {
            method.value_type = method.result.clone();
        }
        Case { method, generic_value, patterns, shown: format!("{}({})", function.name.name, shown.join(", ")), span }
    }
}

impl Case {
    fn is_as_specific(&self, types: &Types, other: &Case) -> bool {
        self.patterns.iter().zip(&other.patterns).all(|(own, other)| {
            types.erasure_fits(own.class, other.class) && own.constraints.ends_with(&other.constraints)
        })
    }

    fn may_overlap(&self, types: &Types, other: &Case) -> bool {
        self.patterns.iter().zip(&other.patterns).all(|(own, other)| match (own.class, other.class) {
            (Erased::Void, _) | (_, Erased::Void) => own.class == other.class,
            (own, other) => types.may_overlap(&types.unerase(own), &types.unerase(other)),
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
            cases.len() == 1 || cases.iter().any(|case| case.patterns[position] != cases[0].patterns[position])
        };
        let is_tested = |&position: &usize| tells_cases_apart(position) && !arguments[position].ty.is_primitive();
        Dispatcher { cases, arguments, tested: (0..arguments.len()).filter(is_tested).collect(), span }
    }

    /// The first case that matches wins, unless a later one matches too and is not more general.
    fn choose_case(&self, checker: &Checker, result: Type) -> Expr {
        let types = &checker.types;
        let tie = method_ref!(
            Static "xbase/runtime/Dispatch" "tie"
            "(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/IllegalArgumentException;"
        );
        let none = MethodRef { name: xbase_common::name!("none"), ..tie };
        let mut arms = Vec::new();
        for (position, case) in self.cases.iter().enumerate() {
            let later = self.cases[position + 1..].iter();
            let rivals = later.filter(|other| !case.is_as_specific(types, other) && case.may_overlap(types, other));
            let ties =
                rivals.map(|rival| Expr::when(self.matches(checker, rival), self.fail(tie, [case, rival]))).collect();
            arms.push((self.matches(checker, case), case.method.call(self.arguments.to_vec(), self.span).after(ties)));
        }
        Expr::new(Kind::If(arms, Box::new(self.fail(none, self.cases))), result, self.span)
    }

    fn matches(&self, checker: &Checker, case: &Case) -> Expr {
        let tests = self.tested.iter().map(|&position| {
            let argument = self.arguments[position].clone();
            match case.patterns[position].class {
                Erased::Reference(class) => {
                    Expr::apply(Operation::InstanceOf(class), vec![argument], Type::BOOLEAN, self.span)
                }
                _ => argument.equals_null(),
            }
        });
        let tests = tests.chain(self.constraint_tests(checker, case));
        Expr::new(Kind::All(tests.collect()), Type::BOOLEAN, self.span)
    }

    /// Where no other case could take the arguments, the case checks them itself, and names the broken condition.
    fn constraint_tests(&self, checker: &Checker, case: &Case) -> Vec<Expr> {
        let constrained = case.patterns.iter().zip(self.arguments).filter_map(|(pattern, argument)| {
            pattern.constraints.first().map(|&constraint| checker.satisfies(argument.clone(), constraint))
        });
        let has_rival = |other: &Case| !std::ptr::eq(case, other) && case.may_overlap(&checker.types, other);
        constrained.filter(|_| self.cases.iter().any(has_rival)).collect()
    }

    fn fail(&self, make_exception: MethodRef, candidates: impl IntoIterator<Item = &'d Case>) -> Expr {
        let span = self.span;
        let candidates: Vec<&str> = candidates.into_iter().map(|case| case.shown.as_str()).collect();
        let arguments = Expr::apply(Operation::ArrayOf, self.arguments.to_vec(), Type::array_of(Type::object()), span);
        let operands = vec![Expr::string(&candidates.join(", "), span), arguments];
        Expr::throw(Expr::call(make_exception, operands, Type::throwable(), span), span)
    }
}
