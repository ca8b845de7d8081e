//! Strings keep their spelling. A text block moves to its place as a whole, which leaves its value alone.

use xbase_common::Span;
use xbase_syntax::tree::{Expr, ExprKind, Literal};

use crate::document::BreakKind;
use crate::lines::{self, BLANKS};
use crate::writer::Writer;

impl Writer<'_> {
    /// `parts` are those of an interpolation.
    pub(super) fn string(&mut self, string: Span, parts: &[Expr]) {
        let margin = margin(self.next_text(), &self.text[string.range()]);
        let write = |writer: &mut Self| {
            writer.piece(margin);
            let was_in_string = std::mem::replace(&mut writer.in_string, true);
            for part in parts {
                // The pieces are parts too, and already written.
                if writer.is_before(part.span.end) {
                    writer.expression(part);
                    writer.piece(margin);
                }
            }
            writer.in_string = was_in_string;
        };
        if margin.is_some() { self.indented_group(write) } else { write(self) }
    }

    pub(super) fn is_string_of_lines(&self, expression: &Expr) -> bool {
        is_string(expression) && self.next_text().contains(['\n', '\r'])
    }

    pub(super) fn piece(&mut self, margin: Option<&str>) {
        for (index, mut line) in lines::split(self.take_token()).enumerate() {
            match margin {
                _ if index == 0 => {}
                None => self.document.add_break(BreakKind::Verbatim, false),
                Some(margin) => {
                    self.document.add_break(BreakKind::Forced, false);
                    // Only a blank line may lack the margin.
                    line = line.strip_prefix(margin).unwrap_or_default();
                }
            }
            self.document.text(line);
        }
    }
}

pub(super) fn is_string(expression: &Expr) -> bool {
    matches!(
        expression.kind,
        ExprKind::Literal(Literal::String(_)) | ExprKind::Interpolation(_) | ExprKind::Template(_)
    )
}

/// For a text block, the blanks before its closing quotes.
fn margin<'a>(first_piece: &str, string: &'a str) -> Option<&'a str> {
    first_piece.trim_start_matches('#').strip_prefix("\"\"\"")?;
    let before_quotes = string.trim_end_matches('#').strip_suffix("\"\"\"")?;
    Some(&before_quotes[before_quotes.trim_end_matches(BLANKS).len()..])
}
