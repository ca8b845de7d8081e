use xbase_common::Span;

use super::{Context, Input};
use crate::lexer::is_line_end;
use crate::{Token, TokenKind};

/// The next token of the input.
pub(super) fn here<'a>(input: &Input<'a, '_>) -> Place<'a> {
    Place { context: input.ctx(), index: *input.cursor().inner() }
}

/// A token among its neighbours. Moving from it consumes nothing.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) index: usize,
}

impl<'a> Place<'a> {
    pub(super) fn token(self) -> Token {
        let end = self.context.text.len();
        self.context
            .tokens
            .get(self.index)
            .copied()
            .unwrap_or(Token { kind: TokenKind::End, span: Span::new(end, end) })
    }

    pub(super) fn kind(self) -> TokenKind {
        self.token().kind
    }

    pub(super) fn span(self) -> Span {
        self.token().span
    }

    pub(super) fn text(self) -> &'a str {
        &self.context.text[self.span().range()]
    }

    pub(super) fn is(self, kind: TokenKind) -> bool {
        self.kind() == kind
    }

    /// Whether it is this word without a `^`.
    pub(super) fn is_word(self, word: &str) -> bool {
        self.is(TokenKind::Identifier) && self.text() == word
    }

    pub(super) fn next(self) -> Place<'a> {
        self.at(self.index + 1)
    }

    /// The place after this one, if this one is of the kind.
    pub(super) fn after(self, kind: TokenKind) -> Option<Place<'a>> {
        self.is(kind).then(|| self.next())
    }

    pub(super) fn previous(self) -> Option<Place<'a>> {
        self.index.checked_sub(1).map(|index| self.at(index))
    }

    pub(super) fn follows(self, kind: TokenKind) -> bool {
        self.previous().is_some_and(|previous| previous.is(kind))
    }

    pub(super) fn partner(self) -> Option<Place<'a>> {
        self.context.brackets.partner(self.index).map(|index| self.at(index))
    }

    /// The place after the pair that opens here with a bracket of the kind.
    pub(super) fn after_pair(self, opener: TokenKind) -> Option<Place<'a>> {
        self.partner().filter(|_| self.is(opener)).map(Place::next)
    }

    /// The place after this token, or after all of the pair or the string that it opens.
    pub(super) fn after_tree(self) -> Place<'a> {
        let mut last = self;
        while let Some(closer) = last.kind().closer().and(last.partner()) {
            last = closer;
        }
        last.next()
    }

    pub(super) fn enclosing(self) -> Option<Place<'a>> {
        self.context.brackets.enclosing(self.index).map(|index| self.at(index))
    }

    /// The empty span at the end of the previous token, where something missing belongs.
    pub(super) fn gap(self) -> Span {
        let end = self.previous().map_or(self.context.start, |previous| previous.span().end);
        Span { start: end, end }
    }

    /// Whether nothing stands between the previous token and this one.
    pub(super) fn touches(self) -> bool {
        self.gap().end == self.span().start
    }

    pub(super) fn starts_line(self) -> bool {
        self.context.text[self.gap().end as usize..self.span().start as usize].contains(is_line_end)
    }

    /// The span of the tokens from this one up to, but not including, `end`.
    pub(super) fn until(self, end: Place) -> Span {
        if end.index > self.index { self.span().to(end.gap()) } else { self.gap() }
    }

    pub(super) fn text_until(self, end: Place) -> &'a str {
        &self.context.text[self.until(end).range()]
    }

    fn at(self, index: usize) -> Place<'a> {
        Place { index, ..self }
    }
}
