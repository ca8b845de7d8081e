//! Xtend's `def dispatch`. Each case is a method that a subclass may override, and each class that adds a case gets a
//! dispatcher over all cases. That takes the first one that fits, and knows no ties.

use xbase_classpath::Method;
use xbase_common::Span;
use xbase_syntax::tree::Function;
use xbase_typed::{Operation, Type as Erased, method_ref};

use super::Expander;
use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::declare::{DispatcherHeader, OverridableCase, Signature, dispatched_class};
use crate::model::{Callee, DefinitionId, Symbol};
use crate::problems::DeclarationProblem;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    /// A case that neither declares nor inherits a result has that of its dispatcher.
    pub(super) fn infer_case(&mut self, function: &Function, dispatcher: usize) -> Method {
        let signature = self.case_header(function);
        let result = signature.result.clone().unwrap_or_else(|| {
            let dispatcher = DefinitionId { file: self.checker.file.index, index: dispatcher };
            self.checker.context.symbol_of(dispatcher).map_or(Type::object(), |symbol| self.type_of(symbol))
        });
        signature.to_symbol(&self.checker.types, &result)
    }

    pub(super) fn expand_overridable_case(&mut self, function: &'p Function) {
        if function.parameters.is_empty() {
            self.checker.report(function.name.span, DeclarationProblem::DispatchWithoutFixedArity);
        }
        let signature = self.case_header(function);
        let signature = self.with_settled_result(signature);
        let symbol = self.add_function(function, signature).symbol;
        self.finish_function(function, symbol);
    }

    fn case_header(&mut self, function: &Function) -> Signature {
        let (context, mut resolver) = (self.checker.context, self.checker.type_resolver());
        let mut signature = resolver.case_signature(function, self.definition.flags);
        resolver.inherit_result(self.class, &mut signature, |callee| context.complete(callee));
        signature
    }

    pub(super) fn infer_dispatcher(&mut self, functions: &[&'p Function]) -> Method {
        let signature = self.dispatcher_header(functions).signature;
        let result = signature.result.clone().unwrap_or_else(|| self.result_of_cases(functions));
        signature.to_symbol(&self.checker.types, &result)
    }

    fn dispatcher_header(&mut self, functions: &[&Function]) -> DispatcherHeader<'p> {
        let (context, flags) = (self.checker.context, self.definition.flags);
        self.checker.type_resolver().dispatcher_over(functions, flags, Some(self.class), |it| context.complete(it))
    }

    /// Checks the bodies only for their types. Each is checked again as a method, against the result.
    fn result_of_cases(&mut self, functions: &[&'p Function]) -> Type {
        let outer = self.checker.types.parameters().to_vec();
        let (mut declared, mut inferred) = (Vec::new(), Vec::new());
        for function in functions {
            let signature = self.case_header(function);
            let (results, mut ty) = match signature.result.clone() {
                Some(result) => (&mut declared, result),
                None => (&mut inferred, self.add_function(function, signature.clone()).value_type),
            };
            if !signature.type_parameters.is_empty() {
                ty = self.checker.types.without_parameters(&ty);
            }
            results.push(ty);
            self.checker.types.set_parameters(outer.clone());
        }
        // Such a body, as `#[]` beside `List<String>`, can take the declared type arguments.
        let types = &self.checker.types;
        let is_covered = |ty: &Type, by: &Type| {
            matches!((ty, by), (Type::Class(_), Type::Class(_)))
                && types.erasure_fits(types.erase_open(ty), types.erase_open(by))
        };
        inferred.retain(|ty| !declared.iter().any(|by| is_covered(ty, by)));
        declared.append(&mut inferred);
        self.checker.type_resolver().common_result(declared)
    }

    pub(super) fn expand_dispatcher(&mut self, functions: &[&'p Function]) {
        let DispatcherHeader { mut signature, cases } = self.dispatcher_header(functions);
        let result = signature.result.take().or_else(|| self.settled_type()).unwrap_or(Type::Error);
        signature.result = Some(result.clone());
        let (span, has_instance) = (signature.name.span, self.definition.has_instance());
        let calls: Vec<_> = cases.iter().map(|case| self.call_of(case)).collect();

        let method = self.add_checked_method(&signature, |checker, operands, _| {
            let arguments = &operands[usize::from(has_instance)..];
            let mut arms = Vec::new();
            for (position, call) in calls.into_iter().enumerate() {
                let Some((call, ty)) = call else { continue };
                let mut call = Expr::apply(call, operands.clone(), ty, span);
                if result != Type::Void {
                    call = checker.convert_to(call, &result, span);
                }
                arms.push((condition(checker, &cases, position, arguments, span), call));
            }
            Expr::new(Kind::If(arms, Box::new(unhandled(arguments, span))), result, span)
        });
        for case in cases.iter().filter_map(|case| case.method) {
            self.checker.references.observe_case(self.class, &method.symbol, Callee::Method(case));
        }
        if self.can_inherit() {
            self.check_override(&method.symbol, span);
        }
        self.expansion.symbol = Some(Symbol::Method(method.symbol));
    }

    /// With its result. Absent for a case that has been reported.
    fn call_of(&mut self, case: &OverridableCase<'p>) -> Option<(Operation, Type)> {
        let Callee::Method(method) = self.checker.complete(Callee::Method(case.method?))? else { return None };
        let result = self.checker.types.shape_in(self.class, method, &[]).result;
        Some((Operation::Call(self.reference_to(method.symbol)), result))
    }
}

/// An argument is tested unless all cases take the dispatcher's type there. Only `Void` takes a tested null.
fn condition(checker: &Checker, cases: &[OverridableCase], index: usize, arguments: &[Expr], span: Span) -> Expr {
    let some_case =
        |position: usize, holds: &dyn Fn(&Type) -> bool| cases.iter().any(|it| holds(&it.parameters[position]));
    let pairs = || cases[index].parameters.iter().zip(arguments).enumerate();
    // Where null has a case in every position, the most general one also takes the combinations that are left.
    let takes_rest = index == cases.len() - 1
        && pairs().all(|(position, (ty, argument))| {
            *ty == argument.ty && some_case(position, &|ty| *ty == Type::Void.boxed())
        });
    let mut tests = Vec::new();
    for (position, (ty, argument)) in pairs() {
        if takes_rest || !some_case(position, &|ty| *ty != argument.ty) {
            continue;
        }
        tests.push(match dispatched_class(&checker.types, ty) {
            Erased::Reference(class) => {
                Expr::apply(Operation::InstanceOf(class), vec![argument.clone()], Type::BOOLEAN, span)
            }
            _ => argument.clone().equals_null(),
        });
    }
    Expr::new(Kind::All(tests), Type::BOOLEAN, span)
}

/// `throw new IllegalArgumentException('Unhandled parameter types: ' + Arrays.toString(#[…]))`
fn unhandled(arguments: &[Expr], span: Span) -> Expr {
    let all = Expr::apply(Operation::ArrayOf, arguments.to_vec(), Type::array_of(Type::object()), span);
    let to_string = method_ref!(Static "java/util/Arrays" "toString" "([Ljava/lang/Object;)Ljava/lang/String;");
    let parts =
        vec![Expr::string("Unhandled parameter types: ", span), Expr::call(to_string, vec![all], Type::string(), span)];
    let concat = method_ref!(Virtual "java/lang/String" "concat" "(Ljava/lang/String;)Ljava/lang/String;");
    let exception = method_ref!(Constructor "java/lang/IllegalArgumentException" "<init>" "(Ljava/lang/String;)V");
    let message = Expr::call(concat, parts, Type::string(), span);
    Expr::throw(Expr::call(exception, vec![message], Type::class(exception.owner), span), span)
}
