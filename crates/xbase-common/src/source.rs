use std::ops::Range;

use crate::Dialect;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Of generated code that has no line of its own. It lies in no text, so no diagnostic may have it.
    pub const NOWHERE: Span = Span { start: u32::MAX, end: u32::MAX };

    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// The smallest span that covers both, where they are somewhere.
    pub fn to(self, other: Span) -> Span {
        match (self, other) {
            (Span::NOWHERE, span) | (span, Span::NOWHERE) => span,
            _ => Span { start: self.start.min(other.start), end: self.end.max(other.end) },
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether a cursor at `offset` is inside the span or at either end of it.
    pub fn touches(self, offset: u32) -> bool {
        (self.start..=self.end).contains(&offset)
    }
}

/// Who wrote a piece of code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The user, in the source text.
    Source,
    /// The application that embeds the source. Such code has no place in the text.
    Host,
    /// The compiler, for a form of the source that implies it.
    Synthetic,
}

/// The text of one file. Lines end in LF, CRLF or CR.
#[derive(Clone, Debug)]
pub struct Source {
    path: String,
    text: String,
    line_starts: Vec<u32>,
}

impl Source {
    /// `path` names the file in messages, and its last part names the class.
    pub fn new(path: impl Into<String>, text: impl Into<String>) -> Source {
        let text = text.into();
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n');
        let later_starts = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(ends_line).map(|at| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(later_starts).collect();
        Source { path: path.into(), text, line_starts }
    }

    pub fn path(&self) -> &str {
        &self.path
    }

    pub fn file_name(&self) -> &str {
        self.path.rsplit(std::path::is_separator).next().unwrap_or(&self.path)
    }

    /// Text without a known ending, such as a host's, is Xbase.
    pub fn dialect(&self) -> &'static Dialect {
        Dialect::by_ending(&self.path).unwrap_or(&Dialect::XBASE)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or("")
    }

    /// The line of a byte offset, counted from 1.
    pub fn line(&self, offset: u32) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    /// The offset at which a line starts, if the text has that line.
    pub fn line_start(&self, line: u32) -> Option<u32> {
        self.line_starts.get(line.checked_sub(1)? as usize).copied()
    }

    /// How the first line ends, and so how new lines should.
    pub fn line_end(&self) -> &'static str {
        let first_line = &self.text[..self.line_start(2).unwrap_or(0) as usize];
        ["\r\n", "\r"].into_iter().find(|end| first_line.ends_with(end)).unwrap_or("\n")
    }

    /// The column of a byte offset in characters, counted from 1.
    pub fn column(&self, offset: u32) -> u32 {
        let start = self.line_starts[self.line(offset) as usize - 1];
        self.slice(Span { start, end: offset }).chars().count() as u32 + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_counts_once() {
        let source = Source::new("dir/a.xbase", "a\nb\r\nc\réd");
        assert_eq!([0, 2, 5, 7].map(|offset| source.line(offset)), [1, 2, 3, 4]);
        assert_eq!(source.column(9), 2);
        assert_eq!(source.file_name(), "a.xbase");
    }
}
