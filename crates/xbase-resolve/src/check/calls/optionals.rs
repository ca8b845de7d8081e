//! Optionals in calls. The search and the choice of an overload see through them, so that the error can name the way out.

use xbase_common::Span;

use super::{Argument, Call, Candidate, Overload, overridden};
use crate::check::optionals::takes_null;
use crate::check::tree::Expr;
use crate::check::{Checker, Expect};
use crate::problems::{CalledName, OptionalUse};
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    /// The receiver as the callee gets it. Only an extension that takes null may have an optional.
    pub(super) fn unpack_receiver(
        &mut self,
        receiver: Expr,
        call: &Call,
        candidate: &Candidate,
        parameter: Option<&Type>,
    ) -> Expr {
        if !self.types.is_optional(&receiver.ty)
            || parameter.is_some_and(|it| self.types.probe(|types| types.convert(&receiver.ty, it).is_some()))
        {
            return receiver;
        }
        if takes_null(candidate.callee) {
            self.null_tests.insert(call.name.span.start);
            return self.assume_present(receiver);
        }
        let member = match self.called_name(call) {
            CalledName::Member(name) => name,
            CalledName::Constructor(_) => call.name.name,
        };
        // An operator or an index has no dot.
        let before = self.file.source.slice(Span { start: 0, end: call.name.span.start }).trim_end();
        let dot = (call.is_qualified && before.ends_with('.')).then(|| Span::new(before.len() - 1, before.len()));
        let usage = OptionalUse::Receiver { member, dot, is_implicit: !call.is_qualified };
        self.require_present_at(receiver, usage, call.name.span)
    }

    /// The overload that would take the arguments if none were optional. Applying it reports those that do not fit.
    pub(super) fn overload_for_present_arguments<'c>(
        &mut self,
        call: &Call<'p>,
        candidates: &'c [Candidate<'p>],
        expect: &Expect,
    ) -> Option<Overload<'c, 'p>> {
        call.arguments.iter().filter_map(Argument::checked_type).find(|ty| self.types.is_optional(ty))?;
        let mut call = call.clone();
        for argument in &mut call.arguments {
            if let Argument::Checked(value, _) = argument {
                value.ty = self.types.present_type(&value.ty);
            }
        }
        let mut overloads = call.overloads(candidates);
        overridden::remove_overridden(&mut self.types, &mut overloads);
        // Choosing may check a closure, which the call itself must still do.
        call.arguments.iter().all(|it| !matches!(it, Argument::Written(_))).then_some(())?;
        self.choose_overload(&mut call, overloads, expect).ok()
    }
}
