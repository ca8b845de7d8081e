//! Which blanks at the start of a line only lay out the template, and which are part of its text.

use super::finish_text;
use crate::tree::TemplatePart;

#[derive(Clone, Default)]
pub(super) struct Indentation {
    /// As in the source.
    written: String,
    /// The part of that which the text gets, with a piece for each enclosing body.
    pub(super) kept: Vec<String>,
}

impl Indentation {
    /// That of a line with these blanks, in a body with this indentation. It keeps what goes beyond the body's.
    pub(super) fn of_line(&self, blanks: &str) -> Indentation {
        let kept = match blanks.strip_prefix(&self.written) {
            Some("") => self.kept.clone(),
            Some(further) => [&self.kept[..], &[further.to_owned()]].concat(),
            None => vec![blanks.to_owned()],
        };
        Indentation { written: blanks.to_owned(), kept }
    }

    /// That of a body that starts on a line with this indentation. It keeps nothing of its margin.
    pub(super) fn of_body(&self, body: &[TemplatePart]) -> Indentation {
        let Some(margin) = margin(body, &self.written) else { return self.clone() };
        let kept = if margin.starts_with(&self.written) { self.kept.clone() } else { Vec::new() };
        Indentation { written: margin, kept }
    }
}

/// The shortest indentation in the body's own texts. There is none unless the first text tells of one.
fn margin(body: &[TemplatePart], outer: &str) -> Option<String> {
    // In Eclipse, a later text of empty lines leaves the body no margin at all.
    let outer_at = |index| if index > 0 { "" } else { outer };
    let mut margins = body.iter().enumerate().map(|(index, part)| match part {
        TemplatePart::Text(text) => {
            margin_of_text(&finish_text(text), index + 1 == body.len(), outer_at(index)).map(str::to_owned)
        }
        _ => None,
    });
    let first = margins.next()??;
    [first].into_iter().chain(margins.flatten()).min_by_key(|blanks| blanks.len())
}

/// A text counts only if nothing but blanks precede its first line end. An empty line never counts, and a blank one
/// does not in the last text of a body. Any other text that has only empty lines tells of the `outer` indentation.
fn margin_of_text<'a>(text: &'a str, is_last: bool, outer: &'a str) -> Option<&'a str> {
    let (_, lines) = text.split_once('\n').filter(|(first_row, _)| is_blank(first_row))?;
    let has_only_empty_lines = !is_last && !lines.is_empty();
    let rows = lines.split('\n').filter(|row| if is_last { !is_blank(row) } else { !row.is_empty() });
    rows.map(leading_blanks).min_by_key(|blanks| blanks.len()).or(has_only_empty_lines.then_some(outer))
}

pub(super) fn leading_blanks(row: &str) -> &str {
    &row[..row.len() - row.trim_ascii_start().len()]
}

pub(super) fn is_blank(row: &str) -> bool {
    row.trim_ascii_start().is_empty()
}
