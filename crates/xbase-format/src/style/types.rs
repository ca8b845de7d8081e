//! Types, paths and parameters never break, and their tokens alone tell where the spaces go.

use xbase_syntax::Token;
use xbase_syntax::TokenKind::{self, *};
use xbase_syntax::tree::Parameter;

use crate::writer::Writer;

impl Writer<'_> {
    pub(super) fn words_until(&mut self, end: u32) {
        while self.is_before(end) {
            self.token();
            if self.is_before(end) {
                self.space_between_words();
            }
        }
    }

    pub(super) fn parameter(&mut self, parameter: &Parameter) {
        self.marks(&parameter.annotations, parameter.ty.as_ref().map_or(parameter.name.span, |ty| ty.span).start);
        self.words_until(parameter.name.span.end);
    }

    /// Type arguments or type parameters, if there are any.
    pub(super) fn angles(&mut self) {
        let mut depth = 0;
        while self.at(Less) || depth > 0 && !self.at(End) {
            depth += i32::from(self.at(Less)) - i32::from(self.at(Greater));
            self.token();
            if depth == 0 {
                return;
            }
            self.space_between_words();
        }
    }

    pub(super) fn space_between_words(&mut self) {
        let next = self.ahead(0).kind;
        // The bar of `number[0|100]` stands close to its bounds, unlike that between two types.
        let is_in_range =
            next == Bar && self.is_upper_bound(1) || self.previous() == Some(Bar) && self.is_upper_bound(0);
        if !is_in_range && self.previous().is_some_and(|previous| has_space(previous, next)) {
            self.space();
        }
    }

    fn is_upper_bound(&self, distance: usize) -> bool {
        let amount = distance + usize::from(self.ahead(distance).kind == Minus);
        let Token { kind, span } = self.ahead(amount);
        (kind == Number || &self.text[span.range()] == "inf") && self.ahead(amount + 1).kind == CloseBracket
    }
}

fn has_space(left: TokenKind, right: TokenKind) -> bool {
    match (left, right) {
        (Comma | Ampersand | Bar, _) | (_, Ampersand | Bar) => true,
        (Identifier | Greater | CloseBracket | CloseBrace | CloseParenthesis | Ellipsis | Question, Identifier) => true,
        (TypeOf, _) => false,
        _ => left.is_keyword() || right.is_keyword(),
    }
}
