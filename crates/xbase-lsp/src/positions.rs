//! The compiler counts bytes, and the protocol counts lines and UTF-16 code units.

use lsp_types::{Position, Range, TextEdit};
use xbase_common::{Edit, Source, Span};

pub(crate) trait Positions {
    fn position(&self, offset: u32) -> Position;

    /// A position beyond its line means the end of that line, and one inside a character the start of that.
    fn offset(&self, position: Position) -> u32;

    fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span { start: start.min(end), end: start.max(end) }
    }

    fn text_edit(&self, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(edit.span), edit.replacement.clone())
    }
}

impl Positions for Source {
    fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let start = self.line_start(line).unwrap_or(0);
        Position::new(line - 1, utf16_length(self.slice(Span { start, end: offset }).trim_end_matches('\r')))
    }

    fn offset(&self, position: Position) -> u32 {
        let Some(start) = self.line_start(position.line.saturating_add(1)) else { return self.text().len() as u32 };
        let mut units = 0;
        let passed = self.text()[start as usize..].chars().take_while(|&letter| {
            units += letter.len_utf16() as u32;
            units <= position.character && letter != '\r' && letter != '\n'
        });
        start + passed.map(char::len_utf8).sum::<usize>() as u32
    }
}

pub(crate) fn utf16_length(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_utf16_and_stay_within_their_lines() {
        let source = Source::new("a.xbase", "é👽x\r\ny\rz");
        for (offset, line, character) in [(2, 0, 1), (6, 0, 3), (7, 0, 4), (9, 1, 0), (11, 2, 0), (12, 2, 1)] {
            assert_eq!(source.position(offset), Position::new(line, character));
            assert_eq!(source.offset(Position::new(line, character)), offset);
        }
        let odd = [(0, 2), (0, 99), (u32::MAX, 0)];
        assert_eq!(odd.map(|(line, character)| source.offset(Position::new(line, character))), [2, 7, 12]);
    }
}
