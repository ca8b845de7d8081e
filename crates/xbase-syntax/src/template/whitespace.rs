//! Xtend's rules for the white space of a template, as far as they do not depend on values.
//!
//! A blank first or last line yields nothing, and neither does any other line that holds only `IF`, `FOR` and their
//! kin. The margin of the template, and that of each body within it, is taken off its lines.

use xbase_common::Dialect;

use super::indentation::{Indentation, leading_blanks};
use super::lines::{Line, lines};
use super::{SEAM, ends_in_interrupted_indentation, finish_text};
use crate::tree::TemplatePart;

/// Takes parts whose texts are as written, with their line ends. No two texts are neighbours.
pub(crate) fn process_whitespace(parts: Vec<TemplatePart>, dialect: &Dialect) -> Vec<TemplatePart> {
    let (lines, is_concatenation) = (lines(&parts), dialect.concatenation_templates);
    Processor { is_concatenation, lines, line: 0, is_at_line_start: true, indentation: Indentation::default() }
        .body(parts)
}

struct Processor {
    is_concatenation: bool,
    lines: Vec<Line>,
    /// The index of the current one.
    line: usize,
    is_at_line_start: bool,
    /// That of the current line.
    indentation: Indentation,
}

impl Processor {
    fn body(&mut self, parts: Vec<TemplatePart>) -> Vec<TemplatePart> {
        let margin = self.indentation.of_body(&parts);
        let outer = std::mem::replace(&mut self.indentation, margin.clone());
        let mut output = Vec::with_capacity(parts.len());
        for mut part in parts {
            if let TemplatePart::Text(text) = &part {
                self.text(&finish_text(text), &margin, &mut output);
                // In Eclipse, an indented comment keeps the `IF` or `FOR` after it from indenting its body.
                if ends_in_interrupted_indentation(text) && self.yields_nothing() {
                    self.indentation = margin.clone();
                }
            } else {
                self.is_at_line_start = false;
                self.indent(&mut part);
                output.push(part);
            }
        }
        self.indentation = outer;
        output
    }

    fn indent(&mut self, part: &mut TemplatePart) {
        match part {
            TemplatePart::Value { indentation, .. } => *indentation = self.indentation.kept.concat(),
            TemplatePart::If { arms, otherwise } => {
                for body in arms.iter_mut().map(|arm| &mut arm.body).chain([otherwise]) {
                    *body = self.body(std::mem::take(body));
                }
            }
            TemplatePart::For(repetition) => {
                repetition.indentation = self.indentation.of_body(&repetition.body).kept.concat();
                repetition.after_indentation = self.indentation.kept.concat();
                repetition.body = self.body(std::mem::take(&mut repetition.body));
            }
            _ => {}
        }
    }

    fn text(&mut self, text: &str, margin: &Indentation, output: &mut Vec<TemplatePart>) {
        for (index, mut row) in text.split('\n').enumerate() {
            if index > 0 {
                output.extend(self.line_break());
                self.line += 1;
                self.is_at_line_start = true;
            }
            let mut pieces = Vec::new();
            if std::mem::take(&mut self.is_at_line_start) {
                let blanks = leading_blanks(row);
                self.indentation = margin.of_line(blanks);
                pieces.extend(self.indentation.kept.iter().map(String::as_str));
                row = &row[blanks.len()..];
            }
            pieces.push(row);
            if !self.yields_nothing() {
                // The target of a client gets each piece in a call of its own, as it does from Eclipse.
                let row = if self.is_concatenation { pieces.join(&SEAM.to_string()) } else { pieces.concat() };
                output.extend(
                    row.split(SEAM).filter(|text| !text.is_empty()).map(|text| TemplatePart::Text(text.into())),
                );
            }
        }
    }

    fn line_break(&self) -> Option<TemplatePart> {
        let line = self.lines[self.line];
        if self.yields_nothing() {
            None
        } else if line.has_value || line.has_control {
            Some(TemplatePart::LineBreakUnlessBlank)
        } else {
            Some(TemplatePart::LineBreak)
        }
    }

    fn yields_nothing(&self) -> bool {
        let line = self.lines[self.line];
        if line.has_text || line.has_value || self.lines.len() == 1 {
            return false;
        }
        let is_first_or_last = self.line == 0 || self.line + 1 == self.lines.len();
        if is_first_or_last { !line.has_control } else { line.has_control }
    }
}
