//! The types of exact numbers: `number[0|100]`, `number{2}` and `number[0|inf]{2}`.

use xbase_common::Name;

use super::place::{Place, here};
use super::recovery::skip_to;
use super::{Input, tuples};
use crate::Token;
use crate::TokenKind::*;
use crate::tree::NumberType;

/// The type that the tokens start with, and how many of them it takes. No white space may stand before its brackets.
pub(super) fn recognize(tokens: &[Token], text: &str) -> Option<(NumberType, usize)> {
    let word = |index: usize| tokens.get(index).map_or("", |token| &text[token.span.range()]);
    let is = |index: usize, kind| tokens.get(index).is_some_and(|token| token.kind == kind);
    let opens = |index: usize, kind| is(index, kind) && tokens[index - 1].span.end == tokens[index].span.start;
    let is_amount = |index: usize| is(index, Number) || is(index, Identifier) && word(index) == "inf";
    let bound = |index: usize| {
        let (sign, amount) = if is(index, Minus) { ("-", index + 1) } else { ("", index) };
        is_amount(amount).then(|| (Name::new(&format!("{sign}{}", word(amount))), amount + 1))
    };
    if !is(0, Identifier) || word(0) != "number" {
        return None;
    }
    let (mut ty, mut length) = (NumberType { range: None, decimals: None }, 1);
    // `[inf | 1]` is a closure.
    if opens(1, OpenBracket) && !is(2, Identifier) {
        let (low, bar) = bound(2).filter(|&(_, next)| is(next, Bar))?;
        let (high, closer) = bound(bar + 1).filter(|&(_, next)| is(next, CloseBracket))?;
        (ty.range, length) = (Some((low, high)), closer + 1);
    }
    if opens(length, OpenBrace) && is_amount(length + 1) && is(length + 2, CloseBrace) {
        (ty.decimals, length) = (Some(Name::new(word(length + 1))), length + 3);
    }
    (length > 1).then_some((ty, length))
}

/// Reads one, if it is next.
pub(super) fn number_type(input: &mut Input) -> Option<NumberType> {
    let start = here(input);
    let (ty, end) = start.number_type()?;
    skip_to(input, end);
    tuples::refuse_in_xtend(start, end, "exact numbers");
    Some(ty)
}

impl<'a> Place<'a> {
    pub(super) fn after_number_type(self) -> Option<Place<'a>> {
        self.number_type().map(|(_, end)| end)
    }

    fn number_type(self) -> Option<(NumberType, Place<'a>)> {
        let (ty, length) = recognize(self.context.tokens.get(self.index..)?, self.context.text)?;
        Some((ty, Place { index: self.index + length, ..self }))
    }
}
