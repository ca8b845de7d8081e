//! Decides which groups break, in one pass.

use crate::document::{Break, BreakKind, Document, Group, Item};

const WIDTH: usize = 120;
const INDENTATION: usize = 4;

/// More would leave no room for the code, and make the output grow with the square of the nesting.
const DEEPEST_LEVEL: usize = 20;

pub(crate) fn print(document: &Document, line_end: &str) -> String {
    let mut output = Output { text: String::new(), line_end, column: 0, owed_blanks: 0 };
    let mut is_flat = vec![false; document.groups.len()];
    let (mut open_groups, mut levels) = (Vec::new(), Vec::new());
    for &item in &document.items {
        let level = levels.last().copied().unwrap_or(0);
        match item {
            Item::Text(text) => output.write(text),
            Item::Blanks(count) => output.align(count),
            Item::Open(group) => {
                is_flat[group] = fits(document, &document.groups[group], output.column, &is_flat);
                open_groups.push(group);
            }
            Item::Close => _ = open_groups.pop(),
            Item::Indent => levels.push(level + usize::from(open_groups.last().is_some_and(|&group| !is_flat[group]))),
            Item::Dedent => _ = levels.pop(),
            Item::Break(index) => {
                let Break { kind, blank_line, group, .. } = document.breaks[index];
                match kind {
                    BreakKind::Optional(text) if is_flat[group] => output.write(text),
                    BreakKind::Optional(_) | BreakKind::Forced => output.new_line(level, blank_line),
                    BreakKind::Continuation => output.new_line(level + 1, blank_line),
                    BreakKind::Verbatim => output.new_line(0, blank_line),
                }
            }
        }
    }
    output.text
}

/// Looks no further than the end of the line.
fn fits(document: &Document, group: &Group, column: usize, is_flat: &[bool]) -> bool {
    let Some(end) = group.end.filter(|end| end.forced_breaks == group.start.forced_breaks) else { return false };
    for next in &document.breaks[end.breaks..] {
        if column + next.at.width - group.start.width > WIDTH {
            return false;
        }
        if !(matches!(next.kind, BreakKind::Optional(_)) && is_flat[next.group]) {
            break;
        }
    }
    true
}

struct Output<'a> {
    text: String,
    line_end: &'a str,
    column: usize,
    /// The indentation waits for text, so that an empty line has none.
    owed_blanks: usize,
}

impl Output<'_> {
    fn write(&mut self, text: &str) {
        if !text.is_empty() {
            self.text.extend(std::iter::repeat_n(' ', std::mem::take(&mut self.owed_blanks)));
            self.text.push_str(text);
            self.column += text.chars().count();
        }
    }

    fn align(&mut self, blanks: usize) {
        self.owed_blanks += blanks;
        self.column += blanks;
    }

    fn new_line(&mut self, level: usize, blank_line: bool) {
        self.text.extend(std::iter::repeat_n(self.line_end, 1 + usize::from(blank_line)));
        self.column = level.min(DEEPEST_LEVEL) * INDENTATION;
        self.owed_blanks = self.column;
    }
}
