//! The small rules that the grammar is built from.

use chumsky::prelude::*;
use xbase_common::{Diagnostic, Name, Span, name};

use super::place::{Place, here};
use super::recovery::{quoted, reach_closer, resume_list, skip_stray_closer};
use super::{Input, Outcome, Rule};
use crate::TokenKind::{self, *};
use crate::{codes, tree};

pub(super) fn token<'a>(kind: TokenKind) -> impl Rule<'a, ()> {
    just(kind).ignored()
}

/// A word that is a keyword in this position only.
pub(super) fn word<'a>(word: &'static str) -> impl Rule<'a, ()> {
    when(move |place| place.is_word(word)).then_ignore(any())
}

/// Succeeds, without consuming anything, where the test holds.
pub(super) fn when<'a>(test: impl Fn(Place<'a>) -> bool) -> impl Rule<'a, ()> {
    custom(move |input| if test(here(input)) { Ok(()) } else { Err(EmptyErr::default()) })
}

/// The token, or else an error.
pub(super) fn expect<'a>(kind: TokenKind) -> impl Rule<'a, ()> {
    custom(move |input| {
        if !eat(input, kind) {
            here(input).expected(&quoted(kind));
        }
        Ok(())
    })
}

/// Consumes the next token if it is of the kind.
pub(super) fn eat(input: &mut Input, kind: TokenKind) -> bool {
    let found = input.peek() == Some(kind);
    if found {
        input.skip();
    }
    found
}

pub(super) fn spanned<'a, T>(rule: impl Rule<'a, T>) -> impl Rule<'a, (T, Span)> {
    custom(move |input| {
        let start = here(input);
        Ok((input.parse(&rule)?, start.until(here(input))))
    })
}

/// One item or more.
pub(super) fn separated<'a, T>(item: impl Rule<'a, T>, separator: TokenKind) -> impl Rule<'a, Vec<T>> {
    item.separated_by(token(separator)).at_least(1).collect().map(exact)
}

/// Any number of items with commas between them, up to the end of the group or a `;`.
pub(super) fn items<'a, T>(item: impl Rule<'a, T>) -> impl Rule<'a, Vec<T>> {
    let none = when(|place| place.ends_group() || place.is(Semicolon)).map(|()| Vec::new());
    none.or(item.separated_by(token(Comma).or(custom(resume_list))).collect().map(exact))
}

/// The trees of all files are kept to the end, and most of their lists have one item in room for four.
pub(super) fn exact<T>(mut list: Vec<T>) -> Vec<T> {
    if list.len() == list.capacity() {
        return list;
    }
    // An allocator need not move a block that shrinks.
    let mut exact = Vec::with_capacity(list.len());
    exact.append(&mut list);
    exact
}

/// A rule within a pair of brackets. Whatever goes wrong inside, parsing goes on after them.
pub(super) fn enclosed<'a, T>(opener: TokenKind, inside: impl Rule<'a, T>) -> impl Rule<'a, T> {
    brackets(opener, false, inside)
}

/// As [`enclosed`], for a rule that could go on after a comma.
pub(super) fn enclosed_list<'a, T>(opener: TokenKind, inside: impl Rule<'a, T>) -> impl Rule<'a, T> {
    brackets(opener, true, inside)
}

fn brackets<'a, T>(kind: TokenKind, list: bool, inside: impl Rule<'a, T>) -> impl Rule<'a, T> {
    custom(move |input| {
        let opener = here(input);
        input.parse(expect(kind))?;
        let output = input.parse(&inside)?;
        if !opener.is(kind) {
            skip_stray_closer(input);
        } else if reach_closer(input, opener, list) {
            input.skip();
        }
        Ok(output)
    })
}

/// A name, or else an error and the empty name.
pub(super) fn name(input: &mut Input) -> Outcome<tree::Identifier> {
    let place = here(input);
    let ends_name = |next: Place| matches!(next.kind(), Equals | Colon | Comma | CloseParenthesis);
    if place.kind().is_keyword() && !place.starts_line() && ends_name(place.next()) {
        let (keyword, escaped) = (place.text(), format!("^{}", place.text()));
        let error = Diagnostic::new(codes::RESERVED_WORD, place.span(), format!("`{keyword}` is a keyword"));
        let advice = format!("write `{escaped}` to use it as a name");
        place.report_stuck(|| error.help(&advice).fix(advice, place.span(), escaped));
    } else if !place.is(Identifier) {
        place.expected("a name");
        return Ok(tree::Identifier { name: name!(""), span: place.gap() });
    }
    input.skip();
    let text = place.text();
    Ok(tree::Identifier { name: Name::new(text.strip_prefix('^').unwrap_or(text)), span: place.span() })
}

/// `a.b.C` or `a::b::C`. It stops before `.*`.
pub(super) fn path(input: &mut Input) -> Outcome<tree::Path> {
    let separator = when(|place| matches!(place.kind(), Dot | ColonColon) && !place.next().is(Star)).then(any());
    input.parse(custom(name).separated_by(separator).collect().map(exact))
}
