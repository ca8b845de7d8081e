//! Decision tables, whose cells and colons stand below each other.

use xbase_syntax::TokenKind::Semicolon;
use xbase_syntax::tree::{Cell, CellPattern, Row, RowTest, Table};

use crate::document::Padding;
use crate::writer::Writer;

/// A row that is wider up to its `:` is left out of the alignment, so that it does not push all bodies off their lines.
const WIDEST_ALIGNED: usize = 90;

/// The room before each cell but the first, and before the `:`, with the width of what comes before it.
type Stops = Vec<(Padding, usize)>;

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Table) {
        self.word();
        if !table.subjects.is_empty() {
            self.filled_items(&table.subjects, Self::expression);
            self.space();
        }
        self.token();
        self.group(|writer| writer.contents(" ", " ", true, |writer| writer.rows(&table.rows)));
    }

    fn rows(&mut self, rows: &[Row]) {
        let mut aligned: Vec<Stops> = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            if index > 0 {
                self.item_line(true);
            }
            aligned.extend(self.row_head(&row.test));
            self.token();
            self.value(&row.body);
            self.optional(Semicolon);
        }
        self.align(&aligned);
    }

    fn row_head(&mut self, test: &RowTest) -> Option<Stops> {
        let keyword = self.next_text();
        self.token();
        let first = self.document.mark();
        let mut stops = Stops::new();
        let mut start = first.width - keyword.len();
        let mut stop = |writer: &mut Self| {
            let end = writer.document.mark().width;
            stops.push((writer.document.padding(), end - std::mem::replace(&mut start, end)));
        };
        match test {
            RowTest::Cells(cells) => {
                for (index, cell) in cells.iter().enumerate() {
                    if index > 0 {
                        self.token();
                        stop(self);
                    }
                    self.space();
                    self.cell(cell);
                }
            }
            RowTest::Condition(condition) => {
                self.space();
                self.expression(condition);
            }
            RowTest::Default => {}
        }
        stop(self);
        self.space();
        let last = self.document.mark();
        (last.forced_breaks == first.forced_breaks && last.width - first.width <= WIDEST_ALIGNED).then_some(stops)
    }

    fn cell(&mut self, cell: &Cell) {
        for (index, pattern) in cell.patterns.iter().enumerate() {
            if index > 0 {
                self.space();
                self.token();
                self.indented_group(|writer| writer.authors_line(" "));
            }
            match pattern {
                CellPattern::Any => self.token(),
                CellPattern::Comparison(_, constant) => {
                    if self.is_before(constant.span.start) {
                        self.tokens_before(constant.span.start);
                        self.space();
                    }
                    self.expression(constant);
                }
                CellPattern::Range { low, high, .. } => {
                    self.expression(low);
                    self.tokens_before(high.span.start);
                    self.expression(high);
                }
            }
        }
    }

    fn tokens_before(&mut self, offset: u32) {
        while self.is_before(offset) {
            self.token();
        }
    }

    /// The last stop of each row is its `:`, however many cells come before it.
    fn align(&mut self, rows: &[Stops]) {
        let mut widths: Vec<usize> = Vec::new();
        for stops in rows {
            widths.resize(widths.len().max(stops.len() - 1), 0);
            for (widest, &(_, width)) in widths.iter_mut().zip(&stops[..stops.len() - 1]) {
                *widest = width.max(*widest);
            }
        }
        let up_to_colon = |stops: &Stops| widths[..stops.len() - 1].iter().sum::<usize>() + stops[stops.len() - 1].1;
        let colon = rows.iter().map(up_to_colon).max().unwrap_or_default();
        let mut blanks = Vec::new();
        for stops in rows {
            let (cells, last) = stops.split_at(stops.len() - 1);
            blanks.extend(cells.iter().zip(&widths).map(|(&(padding, width), widest)| (padding, widest - width)));
            blanks.push((last[0].0, colon - up_to_colon(stops)));
        }
        for (padding, count) in blanks {
            self.document.pad(padding, count);
        }
    }
}
