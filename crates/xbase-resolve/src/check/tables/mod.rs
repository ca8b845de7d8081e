//! `decide`: reads a table's subjects and rows, has `types::tables` analyse them, and makes code of its decision tree.

mod cells;
mod code;
mod comparisons;
mod conditions;
mod constants;
mod findings;
mod provenance;
mod ranges;
mod subjects;

use xbase_common::{Name, Span};
use xbase_syntax::tree::{ExprKind, Row, RowTest, Table};

pub(crate) use self::provenance::Provenance;
use self::subjects::Subject;
use super::tree::Expr;
use super::{Checker, Expect};
use crate::problems::TableProblem;
use crate::types::Type;
use crate::types::tables::{self, Analysis, Condition, MOST_COLUMNS, MOST_ROWS};

/// The subjects of a table. One that is absent has been reported.
#[derive(Default)]
struct Header {
    subjects: Vec<Option<Subject>>,
    /// Those of the columns of a table without subjects.
    names: Vec<Name>,
    /// They evaluate each subject once.
    statements: Vec<Expr>,
}

/// A table whose rows could all be read. It may still have gaps and overlaps.
struct AnalysedTable<'a> {
    written: &'a Table,
    subjects: Vec<Subject>,
    /// All but `default`, as the analysis numbers them.
    rows: Vec<&'a Row>,
    has_default: bool,
    analysis: Analysis,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_table(&mut self, written: &'p Table, span: Span, expect: &Expect) -> Expr {
        let expect = &self.for_branches(expect);
        let (defaults, rows): (Vec<&Row>, Vec<&Row>) =
            written.rows.iter().partition(|row| matches!(row.test, RowTest::Default));
        for second in defaults.iter().skip(1) {
            self.report(second.head, TableProblem::SecondDefault { earlier: defaults[0].head });
        }
        let mut header = self.check_header(written);
        let conditions: Vec<Option<Condition>> = rows.iter().map(|row| self.check_row(row, &mut header)).collect();
        let mut bodies = Vec::with_capacity(written.rows.len());
        for (number, row) in rows.iter().chain(&defaults).enumerate() {
            bodies.push(self.scoped(|this| {
                this.narrow_subjects(&header, &conditions, number);
                this.check(&row.body, expect)
            }));
        }
        let ty = self.join_branches(bodies.iter_mut().collect(), expect);

        let Header { subjects, mut statements, .. } = header;
        let parts = subjects.into_iter().collect::<Option<Vec<_>>>().zip(conditions.into_iter().collect());
        let table = parts.and_then(|(subjects, conditions): (_, Vec<_>)| {
            let has_default = !defaults.is_empty();
            let analysis = self.analyse_table(written, &subjects, &conditions, has_default)?;
            Some(AnalysedTable { written, subjects, rows, has_default, analysis })
        });
        let choice = match table {
            Some(table) => {
                self.report_findings(&table);
                self.table_code(&table, bodies, ty, &mut statements)
            }
            None => code::body_by_number(Expr::error(span).retyped(Type::INT), bodies, ty),
        };
        Expr { span, ..choice }.after(statements)
    }

    fn check_header(&mut self, written: &'p Table) -> Header {
        let subjects = match &written.subjects[..] {
            [only] => {
                if let ExprKind::Tuple(parts) = &only.kind {
                    parts
                } else {
                    &written.subjects
                }
            }
            _ => &written.subjects,
        };
        let mut header = Header::default();
        for subject in subjects {
            let value = self.check_value(subject);
            self.add_subject(subject, value, &mut header);
        }
        header
    }

    fn check_row(&mut self, row: &'p Row, header: &mut Header) -> Option<Condition> {
        match &row.test {
            RowTest::Cells(cells) => self.check_cells(cells, row.head, header),
            RowTest::Condition(condition) => self.check_row_condition(condition, header),
            RowTest::Default => None,
        }
    }

    /// An optional variable is present in a row that null cannot reach. `default` comes after all conditions.
    fn narrow_subjects(&mut self, header: &Header, conditions: &[Option<Condition>], row: usize) {
        for (column, subject) in header.subjects.iter().enumerate() {
            let Some(name) = subject.as_ref().filter(|it| it.is_optional).and_then(|it| it.variable) else { continue };
            let is_present = match conditions.get(row) {
                Some(condition) => condition.as_ref().is_none_or(|it| it.truth_for_null(column) == Some(false)),
                None => conditions.iter().flatten().any(|it| it.truth_for_null(column) == Some(true)),
            };
            if is_present {
                self.narrow_variable_to_present(name);
            }
        }
    }

    fn analyse_table(
        &mut self,
        written: &Table,
        subjects: &[Subject],
        conditions: &[Condition],
        has_default: bool,
    ) -> Option<Analysis> {
        let analysis = tables::analyse(subjects.iter().map(Subject::domain).collect(), conditions, has_default);
        if analysis.is_err() {
            self.report(written.head, TableProblem::TooLarge { rows: MOST_ROWS, columns: MOST_COLUMNS });
        }
        analysis.ok()
    }
}
