//! The body of a type, named or anonymous.

use super::declarations::declaration;
use super::limits::nested;
use super::modifiers::Owner;
use super::place::{Place, here};
use super::recovery::{reach_closer, skip_to, skip_tree};
use super::rules::eat;
use super::{Input, Outcome};
use crate::TokenKind::*;
use crate::tree::Declaration;

/// `{ members }`
pub(super) fn class_body(input: &mut Input, owner: Owner) -> Outcome<Vec<Declaration>> {
    let mut opener = here(input);
    if !opener.is(OpenBrace) {
        opener.expected("`{`");
        while !opener.is(OpenBrace) && !opener.starts_line() && !opener.ends_group() {
            opener = opener.after_tree();
        }
        if !opener.is(OpenBrace) {
            return Ok(Vec::new());
        }
    }
    skip_to(input, opener.next());
    let lacked_closer = opener.context.lacks_closer.get();
    opener.context.lacks_closer.set(lacked_closer || opener.partner().is_none());
    let members = members(input, owner)?;
    opener.context.lacks_closer.set(lacked_closer);
    // A method that lacks its `}` is paired with the class's, and has the error.
    let is_lent = |closer: Place| closer.is(CloseBrace) && closer.partner().is_some_and(|it| it.index > opener.index);
    if is_lent(here(input)) || reach_closer(input, opener, false) {
        input.skip();
    }
    Ok(members)
}

impl Place<'_> {
    /// Whether a member starts here, within brackets that must then lack their closer.
    pub(super) fn follows_unclosed_member(self) -> bool {
        self.context.lacks_closer.get() && self.is_surely_member()
    }
}

/// The members up to the end of the group.
pub(super) fn members(input: &mut Input, owner: Owner) -> Outcome<Vec<Declaration>> {
    let mut members = Vec::new();
    while !here(input).ends_group() {
        let start = here(input);
        if eat(input, Semicolon) {
            continue;
        }
        members.extend(nested(input, |input| declaration(input, owner))?);
        if here(input).index == start.index {
            skip_to_next_member(input, owner);
        }
    }
    Ok(members)
}

fn skip_to_next_member(input: &mut Input, owner: Owner) {
    let may_start_member = |place: Place| {
        place.is_surely_member()
            || matches!(place.kind(), Val | Var)
            || place.starts_line() && (place.is(Identifier) || place.is(If) && owner == Owner::State)
    };
    skip_tree(input);
    while !here(input).ends_group() && !may_start_member(here(input)) {
        skip_tree(input);
    }
}

/// The members of `new T(…) { … }`. Any other braces are the next statement, or belong to what the `new` is part of.
pub(super) fn anonymous_body(input: &mut Input) -> Outcome<Option<Vec<Declaration>>> {
    let brace = here(input);
    if !brace.is(OpenBrace) {
        return Ok(None);
    }
    let is_empty = brace.next().is(CloseBrace) && !brace.starts_line();
    let level = |index| brace.context.brackets.enclosing(index);
    let is_in_header = brace.context.header.get().is_some_and(|first| level(first) == level(brace.index));
    if brace.context.dialect.brace_opens_class || is_empty && !is_in_header || brace.holds_members() {
        return class_body(input, Owner::Anonymous).map(Some);
    }
    Ok(None)
}
