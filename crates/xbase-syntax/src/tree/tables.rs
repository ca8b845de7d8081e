//! Decision tables.

use xbase_common::Span;

use super::{BinaryOperator, Expr};

/// `decide a, b { rows }`
#[derive(Clone, Debug)]
pub struct Table {
    /// From the keyword to the last subject.
    pub head: Span,
    pub subjects: Vec<Expr>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// All before the `:`
    pub head: Span,
    pub test: RowTest,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub enum RowTest {
    Cells(Vec<Cell>),
    /// In a table without subjects.
    Condition(Expr),
    Default,
}

/// `pattern | pattern`
#[derive(Clone, Debug)]
pub struct Cell {
    pub patterns: Vec<CellPattern>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum CellPattern {
    /// `_`
    Any,
    /// `< 10`. A constant alone has `Equal`.
    Comparison(BinaryOperator, Expr),
    /// `low..high` or `low..<high`
    Range { low: Expr, high: Expr, is_exclusive: bool },
}

impl Table {
    pub(crate) fn for_each_child<'t>(&'t self, action: &mut dyn FnMut(&'t Expr)) {
        self.subjects.iter().for_each(&mut *action);
        for row in &self.rows {
            match &row.test {
                RowTest::Cells(cells) => {
                    let patterns = cells.iter().flat_map(|cell| &cell.patterns);
                    patterns.flat_map(CellPattern::constants).for_each(&mut *action);
                }
                RowTest::Condition(condition) => action(condition),
                RowTest::Default => {}
            }
            action(&row.body);
        }
    }
}

impl CellPattern {
    fn constants(&self) -> impl Iterator<Item = &Expr> {
        let both = match self {
            CellPattern::Any => [None, None],
            CellPattern::Comparison(_, constant) => [Some(constant), None],
            CellPattern::Range { low, high, .. } => [Some(low), Some(high)],
        };
        both.into_iter().flatten()
    }
}
