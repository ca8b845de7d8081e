//! A line of carets, which states a diagnostic and its range in the line above.
//!
//! ```text
//! println(totl)
//!         ^^^^ E0101 a part of the message
//! ```

use xbase_compiler::{Source, Span};

/// Lines and columns count from 1, and columns in characters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Range {
    /// The index of the source in its case.
    pub(crate) file: usize,
    pub(crate) line: u32,
    pub(crate) column: u32,
    pub(crate) extent: Extent,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Extent {
    /// `^^^`, or `|` for none.
    Columns(u32),
    /// `^...`: it ends in a later line.
    Lines,
}

/// The range that `text` marks in the given line, and what follows the mark. `None` for a line of source.
pub(crate) fn parse(text: &str, file: usize, line: u32) -> Option<(Range, &str)> {
    let marked = text.trim_start_matches(' ');
    let (mark, rest) = marked.split_once(' ')?;
    let extent = match mark {
        "|" => Extent::Columns(0),
        "^..." => Extent::Lines,
        _ if mark.bytes().all(|byte| byte == b'^') => Extent::Columns(mark.len() as u32),
        _ => return None,
    };
    let column = (text.len() - marked.len()) as u32 + 1;
    starts_with_code(rest).then_some((Range { file, line, column, extent }, rest))
}

fn starts_with_code(text: &str) -> bool {
    matches!(text.as_bytes(), [b'E' | b'W', b'0'..=b'9', ..])
}

impl Range {
    pub(crate) fn of(span: Span, file: usize, source: &Source) -> Range {
        let (line, column) = (source.line(span.start), source.column(span.start));
        let ends_in_its_line = source.line(span.end) == line;
        let extent = if ends_in_its_line { Extent::Columns(source.column(span.end) - column) } else { Extent::Lines };
        Range { file, line, column, extent }
    }

    /// The line of carets that [`parse`] reads as this range, up to the code.
    pub(crate) fn mark(self) -> String {
        let mark = match self.extent {
            Extent::Columns(0) => "|".to_owned(),
            Extent::Columns(count) => "^".repeat(count as usize),
            Extent::Lines => "^...".to_owned(),
        };
        " ".repeat(self.column as usize - 1) + &mark
    }
}
