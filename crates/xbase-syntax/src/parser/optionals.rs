//! The `?` of an optional type, and how it is told from that of `c ? a : b`.

use xbase_common::Diagnostic;

use super::Input;
use super::place::{Place, here};
use crate::TokenKind::*;
use crate::codes;

/// After `as` and `instanceof`, a `?` starts a conditional. One that cannot is reported and skipped.
pub(super) fn refuse_mark(input: &mut Input) {
    let mark = here(input);
    if mark.after_optional_mark().is_none_or(Place::starts_expression) {
        return;
    }
    let message = "the type after `as` or `instanceof` cannot be optional";
    let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, mark.span(), message);
    mark.report(error.help("remove the `?`, or declare a variable of the optional type"));
    input.skip();
}

impl<'a> Place<'a> {
    /// After a `?` that touches the token before it.
    pub(super) fn after_optional_mark(self) -> Option<Place<'a>> {
        self.after(Question).filter(|_| self.touches())
    }

    /// After any number of `[]` and `?`
    pub(super) fn after_type_suffixes(self) -> Place<'a> {
        let after_suffix = |place: &Place<'a>| place.after_dimension().or_else(|| place.after_optional_mark());
        std::iter::successors(Some(self), after_suffix).last().unwrap_or(self)
    }

    /// After the parentheses of `((A)=>B)?`
    pub(super) fn after_optional_function(self) -> Option<Place<'a>> {
        let end = self.after_pair(OpenParenthesis)?;
        end.after_optional_mark().and(self.next().after_function_arrow()).map(|_| end)
    }

    /// Whether the typed name before this token is also the start of a conditional, as `c? a` is.
    pub(super) fn ends_conditional_start(self) -> bool {
        let mark = self.previous().and_then(Place::previous).filter(|mark| mark.is(Question));
        mark.and_then(Place::previous).is_some_and(|last| !last.is_primitive() && !last.is(Greater))
    }
}
