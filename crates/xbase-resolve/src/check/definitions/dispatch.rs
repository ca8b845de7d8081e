//! `def dispatch`: a hidden method for each case, and one that tests the arguments to choose among them.

use xbase_classpath::Method;
use xbase_common::{Diagnostic, Flags, Span};
use xbase_syntax::tree::Function;
use xbase_typed::{Operation, Type as Erased};

use super::methods::{Made, Parameter, Signature};
use crate::check::Checker;
use crate::checked::{Expr, Kind, known_method};
use crate::codes;
use crate::types::Type;

struct Case {
    method: Made,
    /// What each argument must be. `Void` stands for null.
    classes: Vec<Erased>,
    /// `show(Integer)`
    shown: String,
    span: Span,
}

impl<'p> Checker<'_, 'p> {
    /// It takes what all the cases take. Where some case declares a result, those that do not share it.
    pub(super) fn dispatcher_signature(&mut self, functions: &[&'p Function], flags: Flags) -> Signature {
        let cases: Vec<Signature> = functions.iter().map(|function| self.closed_signature(function, flags)).collect();
        let parameters = cases[0].parameters.iter().enumerate().map(|(position, first)| {
            let types =
                cases.iter().map(|case| case.parameters[position].ty.clone()).filter(|ty| *ty != Type::Void.boxed());
            Parameter { name: first.name, ty: self.common_type(types.collect()), constraint: None }
        });
        let parameters = parameters.collect();
        let declared: Vec<Type> = cases.iter().filter_map(|case| case.result.clone()).collect();
        let result = (!declared.is_empty()).then(|| self.common_result(declared));
        let mut throws: Vec<Type> = cases.iter().flat_map(|case| case.throws.clone()).collect();
        throws.sort_by_key(Type::class_name);
        throws.dedup();
        Signature {
            parameters,
            throws,
            ..Signature::new(functions[0].name.name, flags, result, functions[0].name.span)
        }
    }

    /// A case's signature with its own type parameters erased, since they mean nothing to the others.
    fn closed_signature(&mut self, function: &'p Function, flags: Flags) -> Signature {
        let mut signature = self.silently(|this| this.function_signature(function, flags));
        for ty in signature
            .parameters
            .iter_mut()
            .map(|parameter| &mut parameter.ty)
            .chain(&mut signature.result)
            .chain(&mut signature.throws)
        {
            *ty = self.types.without_parameters(ty);
        }
        self.types.forget_parameters();
        signature
    }

    fn common_type(&mut self, mut types: Vec<Type>) -> Type {
        types.dedup();
        if let [only] = &types[..] {
            return only.clone();
        }
        match self.types.join_all(&types.iter().map(Type::boxed).collect::<Vec<_>>()) {
            Type::Intersection(_) => Type::object(),
            joined => self.declarable(&joined),
        }
    }

    fn common_result(&mut self, results: Vec<Type>) -> Type {
        let joined = self.join_exits(results, false);
        self.declarable(&joined)
    }

    pub(super) fn dispatch(&mut self, functions: &[&'p Function], flags: Flags) -> Method {
        let mut dispatcher = self.dispatcher_signature(functions, flags);
        let mut cases: Vec<Case> = Vec::new();
        for (number, function) in functions.iter().enumerate() {
            let case = self.dispatch_case(function, number, dispatcher.result.as_ref());
            if let Some(first) = cases.iter().find(|other| other.classes == case.classes) {
                let error = Diagnostic::new(
                    codes::DUPLICATE_DECLARATION,
                    case.span,
                    format!("there is already a case `{}`", first.shown),
                );
                self.diagnostics.push(error.label(first.span, "declared here"));
            }
            let position = cases.iter().position(|other| self.is_narrower(&case, other));
            cases.insert(position.unwrap_or(cases.len()), case);
        }
        if dispatcher.result.is_none() {
            dispatcher.result = Some(self.common_result(cases.iter().map(|case| case.method.found.clone()).collect()));
        }
        let result = dispatcher.result.clone().unwrap_or(Type::Void);
        self.method(&dispatcher, |this, arguments, _| {
            this.choose_case(&cases, &arguments, result, dispatcher.name.span)
        })
        .symbol
    }

    fn dispatch_case(&mut self, function: &'p Function, number: usize, shared_result: Option<&Type>) -> Case {
        let span = function.name.span;
        if function.parameters.is_empty() || function.varargs {
            self.error(
                codes::WRONG_DECLARATION,
                span,
                "a `dispatch` function needs a fixed number of parameters, at least one",
            );
        }
        let mut signature = self.function_signature(function, Flags::STATIC).as_helper(&number.to_string());
        signature.result = signature.result.or(shared_result.cloned());
        let types: Vec<&Type> = signature.parameters.iter().map(|parameter| &parameter.ty).collect();
        let classes = types
            .iter()
            .map(|&ty| if *ty == Type::Void.boxed() { Erased::Void } else { self.types.erase_open(&ty.boxed()) })
            .collect();
        let shown: Vec<String> = types.iter().map(|ty| self.types.show(ty)).collect();
        let mut method = self.function(function, signature);
        method.result = self.types.without_parameters(&method.result);
        // A case that only throws says nothing of the result.
        method.found =
            if matches!(method.found, Type::Never | Type::Null) { method.found } else { method.result.clone() };
        self.types.forget_parameters();
        Case { method, classes, shown: format!("{}({})", function.name.name, shown.join(", ")), span }
    }

    fn is_narrower(&self, one: &Case, other: &Case) -> bool {
        one.classes.iter().zip(&other.classes).all(|(&one, &other)| self.types.erasure_fits(one, other))
    }

    /// The cases come narrowest first, so the first that matches wins unless it ties with a later one.
    fn choose_case(&mut self, cases: &[Case], arguments: &[Expr], result: Type, span: Span) -> Expr {
        // An argument that no case tells apart is only passed on, and so may be null.
        let is_tested = |position: usize| {
            cases.len() == 1 || cases.iter().any(|case| case.classes[position] != cases[0].classes[position])
        };
        let tested: Vec<usize> = (0..arguments.len())
            .filter(|&position| is_tested(position) && !arguments[position].ty.is_primitive())
            .collect();
        let matches = |case: &Case| {
            let tests = tested.iter().map(|&position| match case.classes[position] {
                Erased::Reference(class) => {
                    Expr::apply(Operation::InstanceOf(class), vec![arguments[position].clone()], Type::BOOLEAN, span)
                }
                _ => arguments[position].clone().equals_null(),
            });
            Expr::new(Kind::All(tests.collect()), Type::BOOLEAN, span)
        };
        let failure = |method, candidates: &mut dyn Iterator<Item = &Case>| {
            let candidates =
                Expr::string(&candidates.map(|case| case.shown.as_str()).collect::<Vec<_>>().join(", "), span);
            let arguments = Expr::apply(Operation::ArrayOf, arguments.to_vec(), Type::array_of(Type::object()), span);
            Expr::throw(Expr::call(method, vec![candidates, arguments], Type::throwable(), span), span)
        };
        let tie = known_method!(Static "xbase/runtime/Dispatch" "tie" "(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/IllegalArgumentException;");
        let none = known_method!(Static "xbase/runtime/Dispatch" "none" "(Ljava/lang/String;[Ljava/lang/Object;)Ljava/lang/IllegalArgumentException;");
        let arms = cases.iter().enumerate().map(|(position, case)| {
            let rivals = cases[position + 1..]
                .iter()
                .filter(|other| !self.is_narrower(case, other) && self.may_both_match(case, other));
            let ties =
                rivals.map(|rival| Expr::when(matches(rival), failure(tie, &mut [case, rival].into_iter()))).collect();
            (matches(case), self.call_own(&case.method, arguments.to_vec(), span).after(ties))
        });
        Expr::new(Kind::If(arms.collect(), Box::new(failure(none, &mut cases.iter()))), result, span)
    }

    fn may_both_match(&self, one: &Case, other: &Case) -> bool {
        one.classes.iter().zip(&other.classes).all(|(&one, &other)| match (one, other) {
            (Erased::Void, _) | (_, Erased::Void) => one == other,
            _ => self.types.may_overlap(&self.types.unerase(one), &self.types.unerase(other)),
        })
    }
}
