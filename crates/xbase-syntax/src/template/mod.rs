//! The text of templates.

mod indentation;
mod lines;
mod whitespace;

pub(crate) use whitespace::process_whitespace;

use crate::lexer::is_line_end;

pub(crate) const QUOTES: &str = "'''";
pub(crate) const COMMENT: &str = "«««";

/// Marks where a comment or an empty hole interrupts the text of a line. A loop's separator may be inserted there.
/// No text holds this character otherwise.
const SEAM: char = '\r';

/// Appends what a token holds between its delimiters, without comments, and with `\n` for each line end.
pub(crate) fn read_piece(token: &str, text: &mut String) {
    text.push(SEAM);
    let rest = token.strip_prefix('»').or_else(|| token.strip_prefix(QUOTES)).unwrap_or(token);
    let mut rest = rest.strip_suffix('«').or_else(|| rest.strip_suffix(QUOTES)).unwrap_or(rest);
    while let Some(end) = rest.find(is_line_end) {
        let line = &rest[..end];
        match line.split_once(COMMENT) {
            Some((before, _)) => {
                text.push_str(before);
                text.push(SEAM);
            }
            None => text.extend([line, "\n"]),
        }
        rest = rest[end..].strip_prefix("\r\n").unwrap_or(&rest[end + 1..]);
    }
    text.push_str(rest);
}

/// Whether the text ends in the blanks at the start of a line, with a seam after the first of them.
fn ends_in_interrupted_indentation(text: &str) -> bool {
    let Some((_, row)) = text.rsplit_once('\n') else { return false };
    indentation::is_blank(row) && row.trim_start_matches(SEAM).contains(SEAM)
}

/// Ends a text that [`read_piece`] made: indentation has no seams.
fn finish_text(text: &str) -> String {
    let mut text = text.to_owned();
    let mut is_indentation = true;
    text.retain(|character| {
        is_indentation = character == '\n' || is_indentation && character.is_ascii_whitespace();
        character != SEAM || !is_indentation
    });
    text
}
