//! The body of a dispatcher: the tests that choose among its cases.

use xbase_common::{Name, Span};
use xbase_typed::{MethodRef, Operation, Type as Erased, method_ref};

use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::types::{Type, Types};

pub(super) struct Case {
    pub(super) call: Operation,
    pub(super) result: Type,
    /// What it yields, which may say more than `result`.
    pub(super) value_type: Type,
    /// The same in the type parameters of the dispatcher.
    pub(super) generic_value: Type,
    pub(super) patterns: Vec<Pattern>,
    /// The positions of its optional parameters.
    pub(super) optional: Vec<usize>,
    /// `show(Integer)`
    pub(super) shown: String,
    pub(super) span: Span,
}

/// What one argument must be.
#[derive(PartialEq)]
pub(super) struct Pattern {
    /// `Void` stands for null.
    pub(super) class: Erased,
    /// Its constrained type, and then those that this is defined by.
    pub(super) constraints: Vec<Name>,
}

impl Case {
    /// Each case comes before all that are more general.
    pub(super) fn insert_into(self, cases: &mut Vec<Case>, types: &Types) {
        let position = cases.iter().position(|other| self.is_as_specific(types, other));
        cases.insert(position.unwrap_or(cases.len()), self);
    }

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

pub(super) struct Dispatcher<'d> {
    cases: &'d [Case],
    /// The instance, if there is one, and then the arguments.
    operands: &'d [Expr],
    arguments: &'d [Expr],
    /// The positions of the arguments that are tested. Any other is only passed on, and so may be null.
    tested: Vec<usize>,
    span: Span,
}

impl<'d> Dispatcher<'d> {
    pub(super) fn new(cases: &'d [Case], operands: &'d [Expr], arguments: &'d [Expr], span: Span) -> Self {
        let tells_cases_apart = |position: usize| {
            cases.len() == 1 || cases.iter().any(|case| case.patterns[position] != cases[0].patterns[position])
        };
        let is_tested = |&position: &usize| tells_cases_apart(position) && !arguments[position].ty.is_primitive();
        Dispatcher { cases, operands, arguments, tested: (0..arguments.len()).filter(is_tested).collect(), span }
    }

    /// The first case that matches wins, unless a later one matches too and is not more general.
    pub(super) fn choose_case(&self, checker: &Checker, fallback: Option<Operation>, result: Type) -> Expr {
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
            arms.push((self.matches(checker, case), self.call(case.call, &case.result).after(ties)));
        }
        let otherwise = fallback.map_or_else(|| self.fail(none, self.cases), |call| self.call(call, &result));
        Expr::new(Kind::If(arms, Box::new(otherwise)), result, self.span)
    }

    fn call(&self, call: Operation, result: &Type) -> Expr {
        Expr::apply(call, self.operands.to_vec(), result.clone(), self.span)
    }

    fn matches(&self, checker: &Checker, case: &Case) -> Expr {
        let tests = self.tested.iter().map(|&position| {
            let argument = self.arguments[position].clone();
            match case.patterns[position].class {
                Erased::Reference(class) => {
                    let test =
                        Expr::apply(Operation::InstanceOf(class), vec![argument.clone()], Type::BOOLEAN, self.span);
                    if self.takes_null(case, position) {
                        Expr::new(Kind::Any(vec![argument.equals_null(), test]), Type::BOOLEAN, self.span)
                    } else {
                        test
                    }
                }
                _ => argument.equals_null(),
            }
        });
        let tests = tests.chain(self.constraint_tests(checker, case));
        Expr::new(Kind::All(tests.collect()), Type::BOOLEAN, self.span)
    }

    /// An optional parameter does, unless another case is there for null alone.
    fn takes_null(&self, case: &Case, position: usize) -> bool {
        case.optional.contains(&position) && self.cases.iter().all(|it| it.patterns[position].class != Erased::Void)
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
