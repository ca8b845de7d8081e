//! What becomes of the failures that leave a body: its function infers them, lists them, or has forgotten them.

use std::borrow::Cow;

use xbase_classpath::{Method, TypeSignature};
use xbase_common::{Edit, Name, Span};
use xbase_syntax::tree::Function;

use super::Expander;
use crate::check::Checker;
use crate::check::tree::Body;
use crate::declare::Signature;
use crate::flow::{self, Escape};
use crate::model::{Callee, DefinitionKind, FailureSource, Member, MemberKey};
use crate::problems::{FailureProblem, FailureStep};
use crate::types::Type;

/// A longer way is cut short in a message.
const MOST_STEPS: usize = 8;

impl<'p> Expander<'_, '_, 'p> {
    /// The signature with the failures that it infers. Any other that leaves the body is reported.
    pub(super) fn with_failures<'s>(&mut self, signature: &'s Signature, body: &Body) -> Cow<'s, Signature> {
        let mut signature = Cow::Borrowed(signature);
        let escapes = self.unlisted_failures(body, &signature.throws);
        if escapes.is_empty() {
            return signature;
        }
        let Some(function) = self.inferring_function() else {
            self.report_forgotten(&escapes, signature.name.span);
            return signature;
        };
        let (program, file) = (self.checker.types.classes.program, self.checker.file.index);
        for Escape { failure, span, callee } in escapes {
            program.failure_sources.enter(function, failure, FailureSource { file, span, callee });
            if !signature.throws.contains(&Type::class(failure)) {
                signature.to_mut().throws.push(Type::class(failure));
            }
        }
        signature
    }

    /// For code that stands in no function, such as the value of a field.
    pub(super) fn refuse_failures(&mut self, body: &Body) {
        let escapes = self.unlisted_failures(body, &[]);
        self.report_forgotten(&escapes, Span::NOWHERE);
    }

    /// A failure of `own` that its callers would not know of, as they may call it as `inherited`.
    ///
    /// A library's `throws Exception` admits any, or no `Callable` and no resource could have one.
    pub(super) fn added_failure(&self, own: &Method, inherited: Member<Method>) -> Option<Name> {
        let classes = self.checker.types.classes;
        let is_of_library = !classes.program.declared.contains_key(&inherited.owner.name);
        let known = || exception_classes(inherited.symbol).filter(|&it| is_of_library || classes.is_failure(it));
        exception_classes(own)
            .find(|&it| classes.is_failure(it) && !known().any(|known| classes.is_subclass(it, known)))
    }

    fn unlisted_failures(&mut self, body: &Body, throws: &[Type]) -> Vec<Escape> {
        // A failure ends a test as any exception does.
        if !self.checker.failing_calls.can_fail() || matches!(self.definition.kind, DefinitionKind::Test(_)) {
            return Vec::new();
        }
        let Checker { types, failing_calls, .. } = &mut *self.checker;
        let (mut escapes, classes) = (flow::escaping_failures(types, body, failing_calls), types.classes);
        // A caller would not see a failure behind `throws Exception`. A host is Java, which does.
        let mut listed: Vec<Name> =
            throws.iter().filter_map(Type::class_name).filter(|&it| classes.is_failure(it)).collect();
        if matches!(self.definition.kind, DefinitionKind::Script(_))
            && self.checker.host().is_some_and(|it| !it.interfaces.is_empty())
        {
            let implemented = body.result.class_name().and_then(|class| classes.functional(class));
            listed.extend(implemented.iter().flat_map(|it| exception_classes(it.method.symbol)));
        }
        escapes.retain(|escape| !listed.iter().any(|&class| classes.is_subclass(escape.failure, class)));
        escapes
    }

    /// The current definition, if its callers wait for its body to learn its result.
    fn inferring_function(&self) -> Option<MemberKey> {
        let classes = self.checker.types.classes;
        let name = self.definition.kind.name().filter(|_| self.definition.kind.is_function())?.name;
        let owner = classes.find(self.class)?;
        let is_current = |&symbol: &&'p Method| {
            let inferring = classes.program.inferring_definition(Callee::Method(Member { owner, symbol }));
            inferring.is_some_and(|id| std::ptr::eq(classes.program.definition(id), self.definition))
        };
        let symbol = owner.methods.iter().filter(|method| method.name == name).find(is_current)?;
        Some(MemberKey::of_method(self.class, symbol))
    }

    /// `name` is that of the function whose body it is.
    fn report_forgotten(&mut self, escapes: &[Escape], name: Span) {
        for escape in escapes {
            let failure = self.checker.types.simple_name(escape.failure);
            let listing = self.function_named_at(name).map(|function| self.listing(function, failure));
            let problem = FailureProblem::Forgotten { failure, steps: self.steps_to_throw(escape), listing };
            self.checker.problems.report(escape.span, problem);
        }
    }

    fn function_named_at(&self, name: Span) -> Option<&'p Function> {
        match &self.definition.kind {
            DefinitionKind::Function(function) | DefinitionKind::Constructor(function) => Some(function),
            // A guard or an action may throw what its event lists.
            DefinitionKind::Reaction(reaction) => reaction.event.map(|event| event.item),
            DefinitionKind::Dispatch(cases) => cases.iter().copied().find(|case| case.name.span == name),
            _ => None,
        }
    }

    /// The edit that adds a failure to the function's `throws`.
    fn listing(&self, function: &Function, failure: &str) -> Edit {
        let (place, replacement) = match function.throws.last() {
            Some(last) => (last.span.end as usize, format!(", {failure}")),
            None => {
                let start = function.parameters.last().map_or(function.name, |last| last.name).span.end as usize;
                let rest = &self.checker.file.source.text()[start..];
                // An event may lack the parentheses.
                let has_parentheses =
                    !function.parameters.is_empty() || function.body.is_some() || rest.trim_start().starts_with('(');
                let closer = rest.find(')').filter(|_| has_parentheses).map_or(0, |offset| offset + 1);
                (start + closer, format!(" throws {failure}"))
            }
        };
        Edit { span: Span::new(place, place), replacement }
    }

    fn steps_to_throw(&self, escape: &Escape) -> Vec<FailureStep> {
        let program = self.checker.types.classes.program;
        let (mut steps, mut next) = (Vec::new(), escape.callee);
        while let Some((function, key)) = next.filter(|_| steps.len() < MOST_STEPS) {
            let Some(FailureSource { file, span, callee }) = program.failure_sources.find(key, escape.failure) else {
                steps.push(FailureStep::Lists { function });
                break;
            };
            let source = program.files[file].source;
            let place = format!("{}:{}", source.file_name(), source.line(span.start));
            steps.push(FailureStep::Gets { function, callee: callee.map(|(name, _)| name), place });
            next = callee;
        }
        steps
    }
}

fn exception_classes(method: &Method) -> impl Iterator<Item = Name> {
    method.exceptions.iter().filter_map(|exception| match exception {
        TypeSignature::Class(class) => Some(class.name),
        _ => None,
    })
}
