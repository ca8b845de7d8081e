//! The members that could stand at the cursor. Each name is tried as the checker would try it.

use xbase_common::{Flags, Name, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::Type as Erased;

use super::candidates::{Callee, Candidate};
use super::{Call, Qualifier, Reach, Style};
use crate::check::Checker;
use crate::check::occurrences::member_kind;
use crate::classes::property_of;
use crate::observations::{CallAtCursor, Proposal, could_mean};
use crate::types::ClassType;

impl<'p> Checker<'_, 'p> {
    pub(in crate::check) fn propose_members(&mut self, qualifier: &Qualifier, written: Identifier) {
        if !self.is_at_cursor(written.span) {
            return;
        }
        let mut call = self.call(qualifier.clone(), written, Style::Property, written.span);
        if call.is_qualified && call.receivers.iter().any(|receiver| self.is_error(&receiver.ty)) {
            return;
        }
        // After a dot the list is whole, so that an editor need not ask again for each letter.
        let typed = if call.is_qualified { "" } else { self.typed_part(written) };
        let mut names = self.known_names(&call);
        names.retain(|name| could_mean(typed, name) && !name.starts_with("operator_") && !name.contains(['<', '$']));
        names.sort_unstable();
        names.dedup();
        for name in names {
            call.name.name = Name::new(&name);
            for candidate in self.candidates(&mut call, Reach::Everything) {
                let is_getter = candidate.arity() == 0 && !candidate.callee.name().starts_with("set");
                let has_short_name = is_getter && property_of(candidate.callee.name()).is_some();
                if has_short_name != (candidate.callee.name() == call.name.name) {
                    let proposal = self.proposal(&candidate, call.name.name);
                    self.propose(proposal);
                }
            }
        }
    }

    pub(in crate::check) fn propose_constants(&mut self, enumeration: Name, written: Identifier) {
        let Some(class) = self.types.classes.find(enumeration).filter(|_| self.is_at_cursor(written.span)) else {
            return;
        };
        let mut call = self.call(Qualifier::Class(Some(enumeration), None), written, Style::Property, written.span);
        for field in class.fields.iter().filter(|field| field.flags.contains(Flags::ENUM)) {
            call.name.name = field.name;
            for candidate in self.candidates(&mut call, Reach::Members) {
                let proposal = self.proposal(&candidate, field.name);
                self.propose(proposal);
            }
        }
    }

    /// Notes the overloads of a call, if the cursor is between its parentheses and in no call further in.
    pub(in crate::check) fn observe_call(&mut self, call: &mut Call<'p>, arguments: &tree::Arguments) {
        let Some((cursor, parentheses)) = self.cursor().zip(arguments.parentheses) else { return };
        let is_closed = self.file.source.slice(parentheses).ends_with(')');
        let known = self.observer.as_ref().and_then(|observer| observer.found.call.as_ref());
        let is_further_out = known.is_some_and(|known| known.parentheses.start > parentheses.start);
        if cursor <= parentheses.start || cursor >= parentheses.end + u32::from(!is_closed) || is_further_out {
            return;
        }
        let candidates = match call.class.filter(|_| call.name.name == name!("<init>")) {
            Some(class) => self.constructors(&ClassType::new(class, [])),
            None => self.candidates(call, Reach::Everything),
        };
        let overloads = candidates.iter().map(|candidate| self.proposal(candidate, call.name.name)).collect();
        let is_passed =
            |it: &&tree::Expr| self.file.source.slice(Span { start: it.span.end, end: cursor }).contains(',');
        let argument = arguments.listed.iter().filter(is_passed).count();
        if let Some(observer) = &mut self.observer {
            observer.found.call = Some(CallAtCursor { parentheses, argument, overloads });
        }
    }

    /// A name that can mean only one thing means it in a wrong call, too.
    pub(super) fn observe_misused(&mut self, call: &Call<'p>, candidates: &[Candidate<'p>]) {
        let Some(first) = candidates.first().filter(|_| self.notes_occurrences()) else { return };
        let description = self.describe_member(first.callee);
        if candidates.iter().all(|other| self.describe_member(other.callee) == description) {
            let callee = self.completed(first.callee).unwrap_or(first.callee);
            self.observe_member(callee, first.precedence.is_extension, call.name, None);
        }
    }

    fn proposal(&mut self, candidate: &Candidate<'p>, name: Name) -> Proposal {
        let callee = self.completed(candidate.callee).unwrap_or(candidate.callee);
        let (mut parameters, mut ends_in_closure) = (Vec::new(), false);
        if let Callee::Method(method) = callee {
            parameters = self.describe_parameters(method.symbol).split_off(candidate.precedence.is_extension.into());
            let classes = self.types.classes;
            ends_in_closure = matches!(classes.descriptor(method.symbol.descriptor).0.last(),
                Some(&Erased::Reference(class)) if !parameters.is_empty() && !class.starts_with('[')
                    && class != name!("java/lang/Iterable") && classes.functional(class).is_some());
        }
        Proposal {
            name: name.to_string(),
            kind: member_kind(callee, candidate.precedence.is_extension, name),
            description: self.describe_member(callee),
            parameters,
            ends_in_closure,
            is_deprecated: callee.is_deprecated(),
            import: None,
        }
    }
}
