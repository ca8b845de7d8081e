//! Copies the tokens into a document, one by one. Between two of them the style asks for at most one separator.

use xbase_common::Span;
use xbase_syntax::tree::File;
use xbase_syntax::{Lexed, Token, TokenKind};

use crate::document::{BreakKind, Document, Item};
use crate::semicolons::Keep;
use crate::{lines, semicolons};

pub(crate) struct Writer<'a> {
    pub(crate) text: &'a str,
    tokens: Vec<Token>,
    next: usize,
    /// Those that are still to be written.
    pub(crate) comments: &'a [Span],
    /// The end of the last token or comment that was written.
    pub(crate) position: u32,
    pub(crate) gap: Gap,
    /// Within an interpolation, lines break only where they must.
    pub(crate) in_string: bool,
    pub(crate) document: Document<'a>,
}

/// What has been written since the last token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Gap {
    Nothing,
    Comment,
    /// Something that ended its line, and must do so again.
    LineEndOwed,
    Separator,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(text: &'a str, lexed: &'a Lexed, tree: &File, keep: Keep) -> Writer<'a> {
        let mut document = Document::default();
        document.open();
        Writer {
            text,
            tokens: semicolons::without_needless(text, &lexed.tokens, tree, keep),
            next: 0,
            comments: &lexed.comments,
            position: 0,
            gap: Gap::Nothing,
            in_string: false,
            document,
        }
    }

    pub(crate) fn finish(mut self) -> Document<'a> {
        self.closing_comments();
        if self.position > 0 {
            self.document.add_break(BreakKind::Forced, false);
        }
        self.document
    }

    /// The token that is this many after the next one.
    pub(crate) fn ahead(&self, distance: usize) -> Token {
        let end = Token { kind: TokenKind::End, span: Span::new(self.text.len(), self.text.len()) };
        self.tokens.get(self.next + distance).copied().unwrap_or(end)
    }

    pub(crate) fn at(&self, kind: TokenKind) -> bool {
        self.ahead(0).kind == kind
    }

    /// Whether the next token starts before `offset`.
    pub(crate) fn is_before(&self, offset: u32) -> bool {
        self.ahead(0).span.start < offset
    }

    pub(crate) fn next_text(&self) -> &'a str {
        let next = self.ahead(0);
        next.kind.spelling().unwrap_or(&self.text[next.span.range()])
    }

    pub(crate) fn previous(&self) -> Option<TokenKind> {
        self.next.checked_sub(1).map(|index| self.tokens[index].kind)
    }

    pub(crate) fn previous_span(&self) -> Span {
        self.next.checked_sub(1).map_or(Span::default(), |index| self.tokens[index].span)
    }

    pub(crate) fn line_ends_before(&self, offset: u32) -> usize {
        lines::count_ends(&self.text[self.position as usize..offset as usize])
    }

    /// Whether the author put the next token on a later line than what was written last.
    pub(crate) fn starts_line(&self) -> bool {
        self.line_ends_before(self.ahead(0).span.start) > 0
    }

    /// Whether there is such a line end, in a place where the style may keep it.
    pub(crate) fn has_authors_break(&self) -> bool {
        self.starts_line() && !self.in_string
    }

    /// Whether there is one anywhere from the end of `left` to the start of `right`.
    pub(crate) fn has_authors_break_between(&self, left: Span, right: Span) -> bool {
        !self.in_string && self.text[left.end as usize..right.start as usize].contains(['\n', '\r'])
    }

    pub(crate) fn token(&mut self) {
        let text = self.take_token();
        self.document.text(text);
    }

    /// Writes what comes before the next token, and leaves that to the caller.
    pub(crate) fn take_token(&mut self) -> &'a str {
        if self.gap != Gap::Separator {
            self.join("");
        }
        self.leading_comments();
        let text = self.next_text();
        (self.position, self.gap) = (self.ahead(0).span.end, Gap::Nothing);
        self.next = self.tokens.len().min(self.next + 1);
        text
    }

    pub(crate) fn space(&mut self) {
        self.join(" ");
    }

    /// A token with a space after it.
    pub(crate) fn word(&mut self) {
        self.token();
        self.space();
    }

    /// A token with a space on either side.
    pub(crate) fn spaced(&mut self) {
        self.space();
        self.word();
    }

    /// Stays on the line, unless a comment ends it.
    pub(crate) fn join(&mut self, separator: &'static str) {
        use TokenKind::*;
        let next = self.ahead(0).kind;
        let is_aligned = matches!(next, Else | Catch | Finally | OpenBrace | CloseBrace | CloseBracket);
        let kind = if is_aligned { BreakKind::Forced } else { BreakKind::Continuation };
        self.line_ending_comments(kind);
        if self.gap == Gap::LineEndOwed {
            self.document.add_break(kind, false);
        } else {
            self.document.text(self.flat_text(separator));
        }
        self.gap = Gap::Separator;
    }

    /// A line end if the group is broken, and otherwise `flat`.
    pub(crate) fn line(&mut self, flat: &'static str) {
        self.separate(flat, false, false);
    }

    /// As [`Self::line`], but it breaks the group if the author ended the line here.
    pub(crate) fn authors_line(&mut self, flat: &'static str) {
        self.separate(flat, self.has_authors_break(), false);
    }

    /// A line between statements or elements, where an empty line stays.
    pub(crate) fn item_line(&mut self, is_forced: bool) {
        self.separate(" ", is_forced, true);
    }

    pub(crate) fn separate(&mut self, flat: &'static str, is_forced: bool, keeps_blank_line: bool) {
        self.line_ending_comments(BreakKind::Forced);
        let follows_comment = self.gap == Gap::LineEndOwed;
        let keeps_blank_line = (keeps_blank_line || follows_comment) && !self.ahead(0).kind.is_closer();
        let blank_line = keeps_blank_line && self.line_ends_before(self.next_start()) > 1;
        if self.position == 0 {
            // The start of the file.
        } else if is_forced || follows_comment {
            self.document.add_break(BreakKind::Forced, blank_line);
        } else if self.in_string {
            self.document.text(self.flat_text(flat));
        } else {
            self.document.add_break(BreakKind::Optional(self.flat_text(flat)), blank_line);
        }
        self.gap = Gap::Separator;
    }

    /// Its lines break all or none.
    pub(crate) fn group(&mut self, inside: impl FnOnce(&mut Self)) {
        self.document.open();
        inside(self);
        self.document.close();
    }

    pub(crate) fn indent(&mut self, inside: impl FnOnce(&mut Self)) {
        self.document.items.push(Item::Indent);
        inside(self);
        self.document.items.push(Item::Dedent);
    }

    pub(crate) fn indented_group(&mut self, inside: impl FnOnce(&mut Self)) {
        self.group(|writer| writer.indent(inside));
    }

    /// What follows may break without breaking the group.
    pub(crate) fn hug(&mut self) {
        self.document.hug(self.document.mark());
    }
}
