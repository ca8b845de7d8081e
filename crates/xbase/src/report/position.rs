use xbase_compiler::Source;

/// Both count from 1, the column in characters.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) line: u32,
    pub(super) column: u32,
}

/// Counts columns from the last position asked for, so that many diagnostics in one huge line stay quick.
pub(super) struct Positions<'a> {
    source: &'a Source,
    last_offset: usize,
    last: Position,
}

impl<'a> Positions<'a> {
    pub(super) fn new(source: &'a Source) -> Positions<'a> {
        Positions { source, last_offset: 0, last: Position { line: 1, column: 1 } }
    }

    pub(super) fn at(&mut self, offset: u32) -> Position {
        let text = self.source.text();
        let offset = character_start(text, offset as usize);
        let line = self.source.line(offset as u32);
        let distance = |from: usize, to: usize| text[from..to].chars().count() as u32;
        let column = if line != self.last.line {
            self.source.column(offset as u32)
        } else if offset >= self.last_offset {
            self.last.column + distance(self.last_offset, offset)
        } else {
            self.last.column - distance(offset, self.last_offset)
        };
        (self.last_offset, self.last) = (offset, Position { line, column });
        self.last
    }
}

/// The nearest offset, going back, at which `text` may be cut.
pub(super) fn character_start(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0)
}
