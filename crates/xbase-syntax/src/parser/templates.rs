//! `'''…«value»…'''`, with `IF` and `FOR`.

use chumsky::prelude::*;
use xbase_common::Diagnostic;

use super::limits::nested;
use super::operators::expression;
use super::place::{Place, here};
use super::recovery::{reach_closer, skip_to};
use super::rules::{expect, word};
use super::statements::variable_statement;
use super::tuples::parameter_or_pattern;
use super::{Input, Outcome};
use crate::TokenKind::*;
use crate::codes;
use crate::template::{QUOTES, process_whitespace, read_piece};
use crate::tree::{ExprKind, TemplateArm, TemplateLoop, TemplatePart};

impl Place<'_> {
    pub(super) fn starts_template(self) -> bool {
        matches!(self.kind(), Text | TextStart) && self.text().starts_with(QUOTES)
    }
}

pub(super) fn template(input: &mut Input) -> Outcome<ExprKind> {
    let parts = Reader { piece: None, has_ended: false, is_in_hole: false, open_ifs: 0, open_fors: 0 }.body(input)?;
    Ok(ExprKind::Template(process_whitespace(parts, here(input).context.dialect)))
}

struct Reader<'a> {
    /// The one that opened the current hole.
    piece: Option<Place<'a>>,
    has_ended: bool,
    /// The next token is the first of a hole that nobody has read.
    is_in_hole: bool,
    open_ifs: u32,
    open_fors: u32,
}

impl<'a> Reader<'a> {
    /// Reads from the end of a hole to the end of the template, or to a word that ends a body.
    fn body(&mut self, input: &mut Input<'a, '_>) -> Outcome<Vec<TemplatePart>> {
        let mut parts = Vec::new();
        while std::mem::take(&mut self.is_in_hole) || self.next_hole(input, &mut parts) {
            let first = here(input);
            match first.text() {
                "IF" => parts.push(nested(input, |input| self.conditional(input))?),
                "FOR" => parts.push(nested(input, |input| self.repetition(input))?),
                "ELSEIF" | "ELSE" | "ENDIF" if self.open_ifs > 0 => break,
                "ENDFOR" if self.open_fors > 0 => break,
                "ELSEIF" | "ELSE" | "ENDIF" => self.skip_unopened(input, "IF"),
                "ENDFOR" => self.skip_unopened(input, "FOR"),
                _ if matches!(first.kind(), TextMiddle | TextEnd) => {}
                _ if first.starts_keyword_variable() => parts.push(TemplatePart::Variable(variable_statement(input)?)),
                _ => parts.push(TemplatePart::Value { value: expression(input)?, indentation: String::new() }),
            }
        }
        Ok(parts)
    }

    /// Reads the text up to the next hole, and says whether there is one.
    fn next_hole(&mut self, input: &mut Input<'a, '_>, parts: &mut Vec<TemplatePart>) -> bool {
        self.has_ended = self.has_ended || self.piece.is_some_and(|piece| !reach_closer(input, piece, false));
        if self.has_ended {
            return false;
        }
        let piece = here(input);
        input.skip();
        if !matches!(parts.last(), Some(TemplatePart::Text(_))) {
            parts.push(TemplatePart::Text(String::new()));
        }
        if let Some(TemplatePart::Text(text)) = parts.last_mut() {
            read_piece(piece.text(), text);
        }
        self.piece = Some(piece);
        self.has_ended = matches!(piece.kind(), Text | TextEnd);
        !self.has_ended
    }

    fn conditional(&mut self, input: &mut Input<'a, '_>) -> Outcome<TemplatePart> {
        let start = here(input);
        self.open_ifs += 1;
        input.skip();
        let mut arms = vec![TemplateArm { condition: expression(input)?, body: self.body(input)? }];
        while self.eat(input, "ELSEIF") {
            arms.push(TemplateArm { condition: expression(input)?, body: self.body(input)? });
        }
        let otherwise = if self.eat(input, "ELSE") { self.body(input)? } else { Vec::new() };
        while !self.has_ended && matches!(here(input).text(), "ELSE" | "ELSEIF") {
            self.skip_hole(input, format!("`{}` cannot follow `ELSE`", here(input).text()));
            self.body(input)?;
        }
        self.open_ifs -= 1;
        self.close(input, start, "ENDIF");
        Ok(TemplatePart::If { arms, otherwise })
    }

    fn repetition(&mut self, input: &mut Input<'a, '_>) -> Outcome<TemplatePart> {
        let start = here(input);
        let clause = |keyword| word(keyword).ignore_then(custom(expression)).or_not();
        let (variable, source, before, separator, after) = input.parse(group((
            custom(parameter_or_pattern).delimited_by(any(), expect(Colon)),
            custom(expression),
            clause("BEFORE"),
            clause("SEPARATOR"),
            clause("AFTER"),
        )))?;
        if matches!(here(input).text(), "BEFORE" | "SEPARATOR" | "AFTER") {
            self.skip_hole(input, "`BEFORE`, `SEPARATOR` and `AFTER` come in this order, each at most once".into());
        }
        self.open_fors += 1;
        let body = self.body(input)?;
        self.open_fors -= 1;
        self.close(input, start, "ENDFOR");
        let (indentation, after_indentation) = (String::new(), String::new());
        let parts = TemplateLoop { variable, source, before, separator, after, indentation, after_indentation, body };
        Ok(TemplatePart::For(Box::new(parts)))
    }

    fn eat(&self, input: &mut Input, keyword: &str) -> bool {
        let found = !self.has_ended && here(input).is_word(keyword);
        if found {
            input.skip();
        }
        found
    }

    fn close(&mut self, input: &mut Input<'a, '_>, start: Place, keyword: &str) {
        if self.eat(input, keyword) {
            return;
        }
        // A template that is cut off has its error already.
        if !self.has_ended || self.piece.is_some_and(|piece| piece.is(TextEnd)) {
            let message = format!("this `{}` is never closed", start.text());
            let error = Diagnostic::new(codes::MALFORMED_TEMPLATE, start.span(), message);
            start.report(error.help(format!("end its text with `«{keyword}»`")));
        }
        // The word that ended this body is meant for one further out, which reads it next.
        self.is_in_hole = !self.has_ended;
    }

    fn skip_unopened(&self, input: &mut Input, opener: &str) {
        self.skip_hole(input, format!("this `{}` belongs to no `{opener}`", here(input).text()));
    }

    /// Reports the next word, and skips the rest of its hole.
    fn skip_hole(&self, input: &mut Input, message: String) {
        let place = here(input);
        place.report(Diagnostic::new(codes::MALFORMED_TEMPLATE, place.span(), message));
        skip_to(input, self.piece.and_then(Place::partner).unwrap_or(place.next()));
    }
}
