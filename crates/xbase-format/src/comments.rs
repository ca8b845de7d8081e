//! A comment that ended its line still does, and one that started its line too. Any other goes with the next token.

use xbase_common::Span;
use xbase_syntax::TokenKind::*;

use crate::document::BreakKind;
use crate::lines::{self, BLANKS};
use crate::writer::{Gap, Writer};

impl Writer<'_> {
    /// Writes the comments up to the last line end before the next token. `kind` starts those on lines of their own.
    pub(crate) fn line_ending_comments(&mut self, kind: BreakKind) {
        let count = self.count_line_ending_comments(self.comments, self.ahead(0).span.start);
        for _ in 0..count {
            self.comment_after_separator(kind, true);
            self.gap = Gap::LineEndOwed;
        }
    }

    /// Writes all comments before a closing bracket or the end of the file: they belong to what comes before.
    pub(crate) fn closing_comments(&mut self) {
        self.line_ending_comments(BreakKind::Forced);
        while self.has_comment() {
            let starts_line = self.gap == Gap::LineEndOwed || self.at(End);
            self.comment_after_separator(BreakKind::Forced, starts_line);
            self.gap = Gap::Comment;
        }
    }

    /// Writes the comments between the separator and the next token.
    pub(crate) fn leading_comments(&mut self) {
        while self.has_comment() {
            self.comment();
            let next = self.ahead(0).kind;
            if self.has_comment() || !(next.is_closer() || matches!(next, Comma | Semicolon)) {
                self.document.text(" ");
            }
        }
    }

    /// Whether a comment comes before the next token.
    pub(crate) fn has_comment(&self) -> bool {
        self.next_start() < self.ahead(0).span.start
    }

    /// Whether a comment ends a line between the offsets, where there is no token.
    pub(crate) fn has_line_ending_comment(&self, from: u32, to: u32) -> bool {
        let later = &self.comments[self.comments.partition_point(|comment| comment.start < from)..];
        self.count_line_ending_comments(later, to) > 0
    }

    /// Where the next comment or token starts.
    pub(crate) fn next_start(&self) -> u32 {
        let token = self.ahead(0).span.start;
        self.comments.first().map_or(token, |comment| comment.start.min(token))
    }

    /// A comment is set off from the token before it, unless that opens a bracket.
    pub(crate) fn flat_text(&self, separator: &'static str) -> &'static str {
        if self.has_comment() && self.previous().is_some_and(|kind| kind.closer().is_none()) { " " } else { separator }
    }

    fn count_line_ending_comments(&self, comments: &[Span], token_start: u32) -> usize {
        let mut count = comments.iter().take_while(|comment| comment.start < token_start).count();
        let mut following = token_start;
        while let Some(last) = comments[..count].last()
            && lines::count_ends(&self.text[last.end as usize..following as usize]) == 0
        {
            (count, following) = (count - 1, last.start);
        }
        count
    }

    fn comment_after_separator(&mut self, kind: BreakKind, may_start_line: bool) {
        let line_ends = if may_start_line { self.line_ends_before(self.next_start()) } else { 0 };
        let follows_opener =
            self.gap == Gap::Nothing && self.previous().is_some_and(|kind| kind == Bar || kind.closer().is_some());
        if self.position == 0 {
            // The start of the file.
        } else if line_ends > 0 {
            self.document.add_break(kind, line_ends > 1 && !follows_opener);
        } else if self.text[self.next_start() as usize..].starts_with("//") {
            self.document.overhang(" ");
        } else if !follows_opener || matches!(self.previous(), Some(OpenBrace | Bar)) {
            self.document.text(" ");
        }
        self.comment();
    }

    /// The lines of a comment move with it if each starts with a `*`. Any others may be laid out on purpose.
    fn comment(&mut self) {
        let Some((span, rest)) = self.comments.split_first() else { return };
        (self.comments, self.position) = (rest, span.end);
        let text = &self.text[span.range()];
        if !text.starts_with("/*") {
            return self.document.overhang(text.trim_end_matches(BLANKS));
        }
        let has_stars = lines::split(text).skip(1).all(|line| line.trim_start_matches(BLANKS).starts_with('*'));
        for (index, mut line) in lines::split(text).enumerate() {
            if index > 0 && has_stars {
                self.document.add_break(BreakKind::Forced, false);
                self.document.text(" ");
                line = line.trim_start_matches(BLANKS);
            } else if index > 0 {
                self.document.add_break(BreakKind::Verbatim, false);
            }
            self.document.text(line.trim_end_matches(BLANKS));
        }
    }
}
