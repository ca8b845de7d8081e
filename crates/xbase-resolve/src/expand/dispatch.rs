//! `def dispatch`: a hidden method for each case, and one that tests the arguments to choose among them.

use xbase_classpath::{Method, Targets};
use xbase_common::{Flags, Span};
use xbase_syntax::tree::{Function, Identifier};
use xbase_typed::Operation;

use super::Expander;
use super::dispatch_choice::{Case, Dispatcher, Pattern};
use super::inheritance::differ_only_in_references;
use crate::declare::{Parameter, Signature, dispatched_class};
use crate::model::{Member, MemberKey, Symbol};
use crate::problems::DeclarationProblem;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_dispatch(&mut self, functions: &[&'p Function]) {
        let (definition, context) = (self.definition, self.checker.context);
        let outer_parameters = self.checker.types.parameters().to_vec();
        let mut dispatcher = self.checker.type_resolver().dispatcher_signature(functions, definition.flags);
        let complete = |callee| context.complete(callee);
        let inherited = self.checker.type_resolver().extend_dispatcher(
            self.class,
            &mut dispatcher,
            definition.is_override(),
            complete,
        );
        let own_parameters = self.checker.types.parameters().to_vec();
        let shared_result = dispatcher.result.as_ref().map(|result| self.checker.types.without_parameters(result));
        let mut cases: Vec<Case> = Vec::new();
        for (number, function) in functions.iter().enumerate() {
            self.checker.types.set_parameters(outer_parameters.clone());
            let case = self.add_case(function, number, shared_result.as_ref(), &dispatcher);
            if let Some(first) = cases.iter().find(|other| other.patterns == case.patterns) {
                let problem =
                    DeclarationProblem::DuplicateDispatchCase { case: first.shown.clone(), first: first.span };
                self.checker.report(case.span, problem);
            }
            case.insert_into(&mut cases, &self.checker.types);
        }
        self.checker.types.set_parameters(own_parameters);
        let result = dispatcher.result.take().unwrap_or_else(|| self.inferred_result(&cases, &dispatcher));
        dispatcher.result = Some(result.clone());
        let callable = inherited.filter(|method| !method.symbol.flags.contains(Flags::ABSTRACT));
        let fallback = callable.map(|method| self.super_call(method));
        if let Some(call) = fallback {
            self.add_inherited_cases(&mut cases, call, &dispatcher);
        }
        let span = dispatcher.name.span;
        let method = self.add_checked_method(&dispatcher, |checker, operands, _| {
            let arguments = &operands[usize::from(definition.has_instance())..];
            Dispatcher::new(&cases, &operands, arguments, span).choose_case(checker, fallback, result)
        });
        for (declaration, function) in definition.declarations.iter().zip(functions) {
            self.annotate_last_method(&declaration.annotations, &function.parameters, Targets::METHOD);
        }
        if let Some(inherited) = inherited {
            self.take_over_calls(inherited, &method.symbol, span);
        }
        if self.can_inherit() {
            self.check_override(&method.symbol, span);
        }
        self.expansion.symbol = Some(Symbol::Method(method.symbol));
    }

    /// Each case of the ancestors that the class does not replace competes too, and goes to the inherited dispatcher.
    fn add_inherited_cases(&mut self, cases: &mut Vec<Case>, call: Operation, dispatcher: &Signature) {
        let (types, Identifier { name, span }) = (&mut self.checker.types, dispatcher.name);
        let result = dispatcher.result.clone().unwrap_or(Type::Error);
        for ancestor in types.classes.hierarchy(self.class).iter().skip(1) {
            let is_inherited =
                |method: &&Method| method.name == name && !method.flags.intersects(Flags::STATIC | Flags::PRIVATE);
            let keys = ancestor.methods.iter().filter(is_inherited).map(|it| MemberKey::of_method(ancestor.name, it));
            let inherited = keys.filter_map(|key| types.classes.program.dispatchers.get(&key)).flatten();
            for case in inherited.filter(|case| case.erased.len() == dispatcher.parameters.len()) {
                let parameters: Vec<Type> = case.erased.iter().map(|&ty| types.unerase(ty)).collect();
                let pattern = |ty| Pattern { class: dispatched_class(types, ty), constraints: Vec::new() };
                let patterns: Vec<_> = parameters.iter().map(pattern).collect();
                if cases.iter().any(|case| case.patterns == patterns) {
                    continue;
                }
                let shown: Vec<_> = parameters.iter().map(|ty| types.show(ty)).collect();
                let shown = format!("{name}({})", shown.join(", "));
                let (result, value_type, generic_value) = (result.clone(), result.clone(), result.clone());
                Case { call, result, value_type, generic_value, patterns, optional: Vec::new(), shown, span }
                    .insert_into(cases, types);
            }
        }
    }

    /// A dispatcher that takes more than the inherited one does not override it, so a bridge does.
    fn take_over_calls(&mut self, inherited: Member<'p, Method>, own: &Method, span: Span) {
        let Some(class) = self.checker.types.classes.find(self.class) else { return };
        let overridden = self.checker.types.overridden_methods(class, own);
        let descriptor = inherited.symbol.descriptor;
        if overridden.is_empty() && differ_only_in_references(descriptor, own.descriptor) {
            self.add_bridge(descriptor, self.reference_to(own), span);
        }
    }

    fn inferred_result(&mut self, cases: &[Case], dispatcher: &Signature) -> Type {
        let mut resolver = self.checker.type_resolver();
        let erased = resolver.common_result(cases.iter().map(|case| case.value_type.clone()).collect());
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
            self.checker.type_resolver().function_signature(function, dispatcher.flags).as_helper(&number.to_string());
        signature.result = signature.result.or(shared_result.cloned());

        let (mut patterns, mut shown) = (Vec::new(), Vec::new());
        for Parameter { ty, constraint, .. } in &signature.parameters {
            let constraints = self.checker.constraint_chain(*constraint);
            let types = &mut self.checker.types;
            patterns.push(Pattern { class: dispatched_class(types, ty), constraints });
            shown.push(constraint.map_or(types.show(ty), |constraint| types.simple_name(constraint).into()));
        }
        let is_optional = |&position: &usize| self.checker.types.is_optional(&signature.parameters[position].ty);
        let optional = (0..patterns.len()).filter(is_optional).collect();
        let own_parameters = signature.type_parameters.clone();
        let mut method = self.add_function(function, signature.void_if_abstract(false));
        let types = &self.checker.types;
        let mut generic_value = types.rename_parameters(&method.result, &own_parameters, &dispatcher.type_parameters);
        method.result = types.without_parameters(&method.result);
        // A case that only throws, or yields null, says nothing of the result.
        if matches!(method.value_type, Type::Never | Type::Null) {
            generic_value = method.value_type.clone();
        } else {
            method.value_type = method.result.clone();
        }
        let (call, shown) =
            (Operation::Call(method.reference), format!("{}({})", function.name.name, shown.join(", ")));
        Case {
            call,
            result: method.result,
            value_type: method.value_type,
            generic_value,
            patterns,
            optional,
            shown,
            span,
        }
    }
}
