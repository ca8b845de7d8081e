//! A template keeps its text. It moves to its place as a whole, with its closing quotes below the start of its first
//! line, if that leaves its value alone.

use xbase_common::Span;
use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::Expr;
use xbase_syntax::{dump, lex, parse};

use crate::lines::{self, BLANKS};
use crate::writer::Writer;

impl Writer<'_> {
    pub(super) fn template(&mut self, template: &Expr) {
        let margin = if self.in_string { None } else { movable_margin(&self.text[template.span.range()]) };
        let mut expressions = Vec::new();
        template.for_each_child(&mut |expression| expressions.push(expression));
        let mut expressions = expressions.into_iter().peekable();

        self.piece(margin);
        let was_in_string = std::mem::replace(&mut self.in_string, true);
        while self.is_before(template.span.end) {
            let (start, starts_hole) =
                (self.ahead(0).span.start, matches!(self.previous(), Some(TextStart | TextMiddle)));
            if self.ends_hole() {
                self.piece(margin);
                continue;
            }
            let is_spaced = match expressions.next_if(|expression| expression.span.start == start) {
                Some(expression) => {
                    self.expression(expression);
                    true
                }
                None => {
                    let is_colon = self.at(Colon);
                    self.token();
                    starts_hole || is_colon || expressions.peek().is_some_and(|next| !self.is_before(next.span.start))
                }
            };
            if self.ends_hole() {
                continue;
            }
            if is_spaced || self.at(Colon) { self.space() } else { self.space_between_words() }
        }
        self.in_string = was_in_string;
    }

    fn ends_hole(&self) -> bool {
        self.at(TextMiddle) || self.at(TextEnd)
    }
}

/// The blanks before the closing quotes, if any others could replace them on every line.
fn movable_margin(template: &str) -> Option<&str> {
    let margin = lines::split(template.strip_suffix("'''")?).skip(1).last()?;
    if !margin.trim_matches(BLANKS).is_empty() {
        return None;
    }
    let meaning = |text: &str| dump(&parse(text).file);
    let original = meaning(template);
    let keeps_meaning = |other| meaning(&with_margin(template, margin, other)) == original;
    (keeps_meaning("") && keeps_meaning("    ")).then_some(margin)
}

/// What [`Writer::piece`] makes of the template's own pieces, at an indentation.
fn with_margin(template: &str, old: &str, new: &str) -> String {
    let (mut moved, mut copied) = (String::new(), 0);
    for piece in own_pieces(template) {
        moved += &template[copied..piece.start as usize];
        copied = piece.end as usize;
        for (index, line) in lines::split(&template[piece.range()]).enumerate() {
            match line.strip_prefix(old).unwrap_or_default() {
                _ if index == 0 => moved += line,
                "" => moved += "\n",
                rest => moved.extend(["\n", new, rest]),
            }
        }
    }
    moved
}

/// Not those of the strings and templates in its holes.
fn own_pieces(template: &str) -> Vec<Span> {
    let (mut pieces, mut depth) = (Vec::new(), 0);
    for token in lex(template).tokens {
        depth -= i32::from(matches!(token.kind, TextMiddle | TextEnd));
        if depth == 0 {
            pieces.push(token.span);
        }
        depth += i32::from(matches!(token.kind, TextStart | TextMiddle));
    }
    pieces
}
