//! Reports what the analysis has found, with example values and the rows that are missing.

use xbase_common::{Edit, Primitive, Span};
use xbase_syntax::tree::Table;
use xbase_typed::Comparison;

use super::AnalysedTable;
use super::constants::spell;
use super::ranges::ORDERINGS;
use super::subjects::{Sort, Subject};
use crate::check::Checker;
use crate::problems::TableProblem;
use crate::types::tables::{Bound, Column, Piece, Segments, Value};

/// It fits any type, and cannot be mistaken for a decision.
const PLACEHOLDER: &str = "throw new UnsupportedOperationException";

impl Checker<'_, '_> {
    pub(super) fn report_findings(&mut self, table: &AnalysedTable) {
        let AnalysedTable { written, rows, analysis, .. } = table;
        if !analysis.gaps.is_empty() {
            let examples = analysis.gaps.iter().map(|gap| table.example(gap)).collect();
            let mut rows: Vec<String> = analysis.gaps.iter().map_while(|gap| table.row_for(gap)).collect();
            if rows.len() < analysis.gaps.len() {
                rows = vec!["default".into()];
            }
            let edit = self.appending(written, &rows);
            self.report(written.head, TableProblem::Gap { examples, rows, edit });
        }
        for overlap in &analysis.overlaps {
            let (earlier, example) = (rows[overlap.earlier].head, table.example(&overlap.shared));
            self.report(rows[overlap.later].head, TableProblem::Overlap { earlier, example });
        }
        for &row in &analysis.dead_rows {
            self.problems.report(rows[row].head, TableProblem::DeadRow);
        }
    }

    /// Adds rows after the last, on lines of their own if it has one.
    fn appending(&self, table: &Table, rows: &[String]) -> Edit {
        let (start, end) = table.rows.last().map_or((0, 0), |last| (last.head.start, last.body.span.end));
        let before = self.file.source.slice(Span { start: 0, end: start });
        let indentation = &before[before.trim_end_matches([' ', '\t']).len()..];
        let line_end = ["\r\n", "\n"].into_iter().find(|it| before.trim_end_matches([' ', '\t']).ends_with(it));
        let separator = line_end.map_or("  ".into(), |line_end| format!("{line_end}{indentation}"));
        let replacement = rows.iter().flat_map(|row| [&separator, row, " : ", PLACEHOLDER]).collect();
        Edit { span: Span { start: end, end }, replacement }
    }
}

impl AnalysedTable<'_> {
    fn columns<'s>(&'s self, cells: &'s [Segments]) -> impl Iterator<Item = (&'s Subject, &'s Column, &'s Segments)> {
        let columns = self.subjects.iter().zip(&self.analysis.columns).zip(cells);
        columns.map(|((subject, column), cell)| (subject, column, cell))
    }

    fn example(&self, cells: &[Segments]) -> String {
        let values = self.columns(cells).map(|(subject, column, cell)| {
            let value = column.example(cell).map_or("null".into(), |value| spell(&value, &subject.sort));
            format!("{} = {value}", subject.text)
        });
        let values: Vec<String> = values.collect();
        if values.is_empty() { "any values".into() } else { format!("`{}`", values.join(", ")) }
    }

    /// Absent where only `default` can say it well.
    fn row_for(&self, gap: &[Segments]) -> Option<String> {
        let has_cells = !self.written.subjects.is_empty();
        let mut parts = Vec::new();
        for (subject, column, cell) in self.columns(gap) {
            if *cell == column.required {
                parts.extend(has_cells.then(|| "_".to_string()));
                continue;
            }
            let spell_piece = if has_cells { as_pattern } else { as_condition };
            let pieces = column.pieces(cell).into_iter().flat_map(|piece| by_name(piece, &subject.sort));
            let pieces: Vec<String> = pieces.map(|piece| spell_piece(&piece, subject)).collect::<Option<_>>()?;
            parts.push(match &pieces[..] {
                [only] => only.clone(),
                _ if has_cells => pieces.join(" | "),
                _ => format!("({})", pieces.join(" || ")),
            });
        }
        (!parts.is_empty()).then(|| format!("case {}", parts.join(if has_cells { ", " } else { " && " })))
    }
}

/// Enum constants and truth values are listed one by one.
fn by_name(piece: Piece, sort: &Sort) -> Vec<Piece> {
    let count = match sort {
        Sort::Enum(_, constants) => constants.len() as i64,
        Sort::Primitive(Primitive::Boolean) => 2,
        _ => return vec![piece],
    };
    let Piece::Between(lower, upper) = &piece else { return vec![piece] };
    let is_inside = |value: &Value| {
        lower.as_ref().is_none_or(|it| it.value <= *value) && upper.as_ref().is_none_or(|it| *value <= it.value)
    };
    (0..count).map(Value::from).filter(is_inside).map(Piece::Value).collect()
}

fn as_pattern(piece: &Piece, subject: &Subject) -> Option<String> {
    let value = |value| spell(value, &subject.sort);
    match piece {
        Piece::Null => Some("null".into()),
        Piece::Value(only) => Some(value(only)),
        Piece::Between(None, None) => Some("!= null".into()),
        Piece::Between(Some(bound), None) | Piece::Between(None, Some(bound)) => as_comparison(bound, &subject.sort),
        Piece::Between(Some(lower), Some(upper)) => {
            let dots = if upper.comparison == Comparison::Less { "..<" } else { ".." };
            let is_range = lower.comparison == Comparison::GreaterOrEqual && !matches!(subject.sort, Sort::String);
            is_range.then(|| format!("{}{dots}{}", value(&lower.value), value(&upper.value)))
        }
    }
}

fn as_condition(piece: &Piece, subject: &Subject) -> Option<String> {
    let name = &subject.text;
    match piece {
        Piece::Value(truth) if matches!(subject.sort, Sort::Primitive(Primitive::Boolean)) && !subject.is_optional => {
            Some(if *truth == Value::from(1) { name.clone() } else { format!("!{name}") })
        }
        Piece::Null | Piece::Value(_) => Some(format!("{name} == {}", as_pattern(piece, subject)?)),
        Piece::Between(None, None) => Some(format!("{name} != null")),
        Piece::Between(lower, upper) => {
            let tests =
                lower.iter().chain(upper).map(|it| Some(format!("{name} {}", as_comparison(it, &subject.sort)?)));
            Some(tests.collect::<Option<Vec<_>>>()?.join(" && "))
        }
    }
}

/// Nobody wants the strings between two names spelled as ranges.
fn as_comparison(bound: &Bound, sort: &Sort) -> Option<String> {
    let (sign, _) = ORDERINGS.iter().find(|it| it.1 == bound.comparison).filter(|_| !matches!(sort, Sort::String))?;
    Some(format!("{sign} {}", spell(&bound.value, sort)))
}
