//! The compiler counts bytes, and the protocol counts lines and UTF-16 code units.

use std::cell::OnceCell;
use std::ops::Deref;

use lsp_types::{Position, Range, TextEdit};
use xbase_common::{Edit, Source, Span};

/// A source that can also be addressed as the protocol does.
pub(crate) struct Text {
    source: Source,
    /// In order. With these, a position costs no pass over its line, which may be the whole file.
    wide_characters: OnceCell<Vec<WideCharacter>>,
}

/// One beyond ASCII, which has more bytes than code units.
struct WideCharacter {
    end: u32,
    /// How many more, together with all before it.
    surplus: u32,
}

impl Text {
    pub(crate) fn new(path: impl Into<String>, text: impl Into<String>) -> Text {
        Text { source: Source::new(path, text), wide_characters: OnceCell::new() }
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let line = self.line(offset);
        let start = self.line_start(line).unwrap_or(0);
        let end = start + self.slice(Span { start, end: offset }).trim_end_matches('\r').len() as u32;
        Position::new(line - 1, self.units_before(end) - self.units_before(start))
    }

    /// A position beyond its line means the end of that line, and one inside a character the start of that.
    pub(crate) fn offset(&self, position: Position) -> u32 {
        let Some(start) = self.line_start(position.line.saturating_add(1)) else { return self.text().len() as u32 };
        let mut units = 0;
        let passed = self.text()[start as usize..].chars().take_while(|&letter| {
            units += letter.len_utf16() as u32;
            units <= position.character && letter != '\r' && letter != '\n'
        });
        start + passed.map(char::len_utf8).sum::<usize>() as u32
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(crate) fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span { start: start.min(end), end: start.max(end) }
    }

    pub(crate) fn text_edit(&self, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(edit.span), edit.replacement.clone())
    }

    fn units_before(&self, offset: u32) -> u32 {
        let all = self.wide_characters.get_or_init(|| wide_characters(self.text()));
        let before = &all[..all.partition_point(|character| character.end <= offset)];
        offset - before.last().map_or(0, |character| character.surplus)
    }
}

impl Deref for Text {
    type Target = Source;

    fn deref(&self) -> &Source {
        &self.source
    }
}

fn wide_characters(text: &str) -> Vec<WideCharacter> {
    let (mut found, mut surplus) = (Vec::new(), 0);
    for (start, character) in text.char_indices().filter(|(_, character)| !character.is_ascii()) {
        surplus += (character.len_utf8() - character.len_utf16()) as u32;
        found.push(WideCharacter { end: (start + character.len_utf8()) as u32, surplus });
    }
    found
}

pub(crate) fn utf16_length(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_utf16_and_stay_within_their_lines() {
        let source = Text::new("a.xbase", "é👽x\r\ny\rz");
        for (offset, line, character) in [(2, 0, 1), (6, 0, 3), (7, 0, 4), (9, 1, 0), (11, 2, 0), (12, 2, 1)] {
            assert_eq!(source.position(offset), Position::new(line, character));
            assert_eq!(source.offset(Position::new(line, character)), offset);
        }
        let odd = [(0, 2), (0, 99), (u32::MAX, 0)];
        assert_eq!(odd.map(|(line, character)| source.offset(Position::new(line, character))), [2, 7, 12]);
    }
}
