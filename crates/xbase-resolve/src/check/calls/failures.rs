//! Says why none of a call's overloads fits, or why several do.

use xbase_common::{Flags, Name};

use super::applicability::{Mismatch, check_applicability};
use super::arguments::ArgumentShape;
use super::overloads::Failure;
use super::{Call, CallStyle, Candidate, Lookup};
use crate::check::Checker;
use crate::check::tree::Expr;
use crate::model::Callee;
use crate::problems::{
    CallProblem, CalledName, ConversionHint, Problem, Rejection, Rejections, ShownArgument, ShownMember,
};
use crate::references::Reference;
use crate::types::{TemplateType, Type, Types};

const MOST_CANDIDATES_SHOWN: usize = 12;

impl<'p> Checker<'_, 'p> {
    pub(super) fn report_failed_call(
        &mut self,
        mut call: Call<'p>,
        candidates: &[Candidate<'p>],
        failure: &Failure<'_, 'p>,
    ) -> Expr {
        self.record_only_meaning(&call, candidates);
        let shapes = self.argument_shapes(&mut call);
        if !self.follows_from_earlier_error(&call, candidates, &shapes, failure) {
            let problem = self.problem_of_call(&call, candidates, &shapes, failure);
            self.report(call.name.span, problem);
        }
        self.recover_from_call(call)
    }

    /// A name that can mean only one thing means it in a wrong call, too.
    fn record_only_meaning(&mut self, call: &Call<'p>, candidates: &[Candidate<'p>]) {
        let Some(first) = candidates.first().filter(|_| self.references.is_observing()) else { return };
        if candidates.iter().all(|other| other.callee.is_same_member(first.callee)) {
            let callee = self.complete(first.callee).unwrap_or(first.callee);
            self.record(Reference::named(call.name, first.target(callee)), None);
        }
    }

    fn follows_from_earlier_error(
        &self,
        call: &Call<'p>,
        candidates: &[Candidate<'p>],
        shapes: &[ArgumentShape],
        failure: &Failure,
    ) -> bool {
        let is_syntax_error = call.name.name.is_empty();
        let could_be_imported = self.file.imports.is_incomplete && candidates.is_empty();
        let classes = call.receivers.iter().filter_map(|it| self.types.shallow(&it.ty).class_name());
        let could_be_inherited = candidates.is_empty() && classes.into_iter().any(|class| self.may_lack_members(class));
        if is_syntax_error
            || could_be_imported
            || could_be_inherited
            || call.receivers.iter().any(|it| self.types.is_error(&it.ty))
        {
            return true;
        }
        shapes.iter().any(|shape| match shape {
            // The error type fits every parameter, so it can cause an ambiguity but no mismatch.
            ArgumentShape::Value(ty, _) if self.types.is_error(ty) => matches!(failure, Failure::Ambiguous(_)),
            ArgumentShape::Value(ty, _) | ArgumentShape::List { ty, .. } | ArgumentShape::Tuple { ty, .. } => {
                self.types.holds_error(ty) && !call.overloads(candidates).is_empty()
            }
            _ => false,
        })
    }

    fn problem_of_call(
        &mut self,
        call: &Call<'p>,
        candidates: &[Candidate<'p>],
        shapes: &[ArgumentShape],
        failure: &Failure<'_, 'p>,
    ) -> Problem {
        if let Failure::Ambiguous(overloads) = failure {
            let shown = overloads.iter().take(MOST_CANDIDATES_SHOWN).map(|it| self.show_candidate(it.candidate));
            return CallProblem::Ambiguous { name: self.called_name(call), overloads: shown.collect() }.into();
        }
        if let Some(problem) = self.unusable_member(call, candidates) {
            return problem;
        }
        if candidates.is_empty() || call.style == CallStyle::Assignment && call.overloads(candidates).is_empty() {
            return self.unknown_member(call);
        }
        self.no_overload(call, candidates, shapes).into()
    }

    fn no_overload(&mut self, call: &Call<'p>, candidates: &[Candidate<'p>], shapes: &[ArgumentShape]) -> CallProblem {
        let (name, given) = (self.called_name(call), call.type_arguments.len());
        let takes_given = |candidate: &Candidate| match candidate.callee {
            Callee::Method(method) => method.symbol.signature.type_parameters.len() == given,
            Callee::Load(_) | Callee::Store(_) => false,
        };
        if given > 0 && !candidates.iter().any(takes_given) {
            return CallProblem::NoOverloadForTypeArguments { name, given };
        }
        let owner = candidates[0].callee.owner();
        let constructs_inner_class = call.constructed_class().is_some() && !owner.flags.contains(Flags::STATIC);
        let outer = owner.nesting.filter(|_| constructs_inner_class).map(|it| self.types.simple_name(it.outer));
        let arguments = shapes.iter().map(|shape| show_argument(&mut self.types, shape)).collect();
        let hint =
            self.rewriting_hint(call).map(|hint| (0, hint)).or_else(|| self.argument_hint(call, candidates, shapes));
        CallProblem::NoOverload { name, arguments, outer, rejections: self.rejections(call, candidates, shapes), hint }
    }

    /// The conversion of an argument with which the first overload that can be mended would fit.
    fn argument_hint(
        &mut self,
        call: &Call<'p>,
        candidates: &[Candidate<'p>],
        shapes: &[ArgumentShape],
    ) -> Option<(usize, ConversionHint)> {
        call.overloads(candidates).into_iter().take(MOST_CANDIDATES_SHOWN).find_map(|overload| {
            let (position, expected) =
                self.types.probe(|types| match check_applicability(types, overload, call, shapes) {
                    Err(Mismatch::Argument { position, expected }) => Some((position, types.denotable(&expected))),
                    _ => None,
                })?;
            let ArgumentShape::Value(found, _) = &shapes[position] else { return None };
            let hint = self.conversion_hint(found, &expected).filter(|it| !matches!(it, ConversionHint::ToString))?;
            Some((position, hint))
        })
    }

    pub(super) fn reject_type_arguments(&mut self, call: Call<'p>, candidate: &Candidate, mismatch: &Mismatch) -> Expr {
        let (member, rejection) = (self.show_candidate(candidate), rejection(&mut self.types, mismatch, &call, &[]));
        self.report(call.name.span, CallProblem::UnfitTypeArguments { member, rejection });
        self.recover_from_call(call)
    }

    /// The library's many operators are left out.
    pub(in crate::check) fn rejected_operators(&mut self, call: &mut Call<'p>) -> Rejections {
        let (candidates, shapes) = (self.candidates(call, Lookup::WithoutLibrary), self.argument_shapes(call));
        self.rejections(call, &candidates, &shapes)
    }

    fn rejections(&mut self, call: &Call<'p>, candidates: &[Candidate<'p>], shapes: &[ArgumentShape]) -> Rejections {
        let mut nearest_first: Vec<&Candidate> = candidates.iter().collect();
        nearest_first.sort_by_key(|candidate| candidate.arity().abs_diff(shapes.len()));
        let mut shown = Vec::new();
        for candidate in nearest_first.into_iter().take(MOST_CANDIDATES_SHOWN) {
            let reason = match call.overloads(std::slice::from_ref(candidate)).pop() {
                Some(overload) => self.types.probe(|types| match check_applicability(types, overload, call, shapes) {
                    Err(mismatch) => rejection(types, &mismatch, call, shapes),
                    Ok(_) => Rejection::ClosureResult,
                }),
                None if candidate.is_varargs() => Rejection::TooFewArguments { minimum: candidate.arity() - 1 },
                None => Rejection::Arity { expected: candidate.arity() },
            };
            shown.push((self.show_candidate(candidate), reason));
        }
        Rejections { omitted: candidates.len() - shown.len(), shown }
    }

    pub(super) fn called_name(&self, call: &Call) -> CalledName {
        match call.constructed_class() {
            Some(class) => CalledName::Constructor(self.types.simple_name(class)),
            None => match self.file.source.slice(call.name.span) {
                symbol if !symbol.is_empty() && !symbol.contains(char::is_alphanumeric) => {
                    CalledName::Member(Name::new(symbol))
                }
                _ => CalledName::Member(call.name.name),
            },
        }
    }

    fn show_candidate(&self, candidate: &Candidate) -> ShownMember {
        self.types.show_member(candidate.callee, candidate.precedence.is_extension)
    }
}

fn rejection(types: &mut Types, mismatch: &Mismatch, call: &Call, shapes: &[ArgumentShape]) -> Rejection {
    match mismatch {
        &Mismatch::TypeArgumentCount(expected) => {
            Rejection::TypeArgumentCount { expected, given: call.type_arguments.len() }
        }
        Mismatch::Bound { argument, bound } => {
            Rejection::OutOfBounds { argument: types.show(argument), bound: types.show(bound) }
        }
        Mismatch::Receiver { expected } => Rejection::Receiver { expected: types.show_expected(expected) },
        Mismatch::Argument { position, expected } => Rejection::Argument {
            position: *position,
            found: show_argument(types, &shapes[*position]),
            expected: types.show_expected(expected),
        },
    }
}

fn show_argument(types: &mut Types, shape: &ArgumentShape) -> ShownArgument {
    match shape {
        ArgumentShape::Value(ty, _)
        | ArgumentShape::List { ty, .. }
        | ArgumentShape::Tuple { ty, .. }
        | ArgumentShape::CheckedClosure(ty, _) => ShownArgument::Value(types.show(ty)),
        ArgumentShape::Spread(element) => ShownArgument::Spread(types.show(element)),
        ArgumentShape::Template => ShownArgument::Value(types.show(&TemplateType::CharSequence.ty())),
        ArgumentShape::Collection(_) => ShownArgument::Collection,
        ArgumentShape::Closure { declared: None, .. } => ShownArgument::Closure,
        ArgumentShape::Closure { declared: Some(declared), .. } if declared.iter().all(Option::is_none) => {
            ShownArgument::UntypedClosure { parameters: declared.len() }
        }
        ArgumentShape::Closure { declared: Some(declared), .. } => {
            let parameters = declared.iter().map(|ty| types.show(ty.as_ref().unwrap_or(&Type::Error))).collect();
            ShownArgument::TypedClosure { parameters }
        }
    }
}
