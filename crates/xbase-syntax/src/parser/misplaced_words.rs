//! Words that are keywords elsewhere. Where one may still be a name, the error waits as a [`Suspicion`].

use xbase_common::{Diagnostic, Span};

use super::place::Place;
use crate::TokenKind::*;
use crate::{Suspicion, codes};

impl Place<'_> {
    fn suspect(self, error: Diagnostic, extent: Span) {
        self.context.suspicions.borrow_mut().push(Suspicion { word: error.span, error, extent });
    }
}

/// A statement that starts with `and`, `or`, `mod` or `rem`, and was meant to go on with the line before.
pub(super) fn leading_operator(word: Place) {
    if !matches!(word.text(), "and" | "or" | "mod" | "rem") || !word.starts_line() {
        return;
    }
    if !word.next().starts_line() && word.next().starts_operand_of_word() {
        let message = format!("`{}` cannot start a line outside parentheses", word.text());
        let help = "move it to the end of the line before, or put the whole expression in parentheses";
        word.suspect(Diagnostic::new(codes::UNEXPECTED_TOKEN, word.span(), message).help(help), rest_of_line(word));
    }
}

/// A `where` after the condition of a type or a record.
pub(super) fn second_where(word: Place) {
    if !word.is_word("where") || !word.next().starts_expression() {
        return;
    }
    let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, word.span(), "a type has only one `where`");
    word.suspect(error.help("join the conditions with `&&`"), rest_of_line(word));
}

fn rest_of_line(word: Place) -> Span {
    let mut end = word.next().after_tree();
    while !end.starts_line() && !end.ends_group() && !end.is(Semicolon) && !end.is_word("where") {
        end = end.after_tree();
    }
    word.until(end)
}

/// `dispatch` or `cached` after one of those. Says whether it is surely no result type.
pub(super) fn second_mode(word: Place) -> bool {
    let error = one_mode(word);
    let signature = word.next().after_pair(Less).unwrap_or(word.next());
    let is_certain = signature.after_typed_name().is_some();
    if is_certain {
        word.report(error);
    } else if signature.is(Identifier) {
        word.suspect(error, word.span());
    }
    is_certain
}

pub(super) fn one_mode(second: Place) -> Diagnostic {
    let message = "a function takes only one of `dispatch`, `cached` and `create`";
    let help = "write a function for each, and let one call the other";
    Diagnostic::new(codes::UNEXPECTED_TOKEN, second.span(), message).help(help)
}
