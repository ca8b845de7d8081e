//! The rows of a table with subjects.

use xbase_common::Span;
use xbase_syntax::tree::{self, BinaryOperator, Cell, CellPattern, ExprKind, Literal};
use xbase_typed::Comparison;

use super::Header;
use super::subjects::Subject;
use crate::check::{Checker, syntax};
use crate::problems::TableProblem;
use crate::types::tables::{Bound, Condition};

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_cells(&mut self, cells: &'p [Cell], row: Span, header: &Header) -> Option<Condition> {
        if cells.len() != header.subjects.len() {
            self.report(row, TableProblem::WrongCellCount { subjects: header.subjects.len(), cells: cells.len() });
            return None;
        }
        let mut conditions = Vec::with_capacity(cells.len());
        for (column, (cell, subject)) in cells.iter().zip(&header.subjects).enumerate() {
            let subject = subject.as_ref()?;
            let patterns = cell.patterns.iter().map(|pattern| self.check_cell_pattern(pattern, column, subject));
            let alternatives = all_present(patterns.collect());
            if !cell.patterns.iter().any(|pattern| matches!(pattern, CellPattern::Any)) || alternatives.is_none() {
                conditions.push(alternatives.map(Condition::Any));
            }
        }
        all_present(conditions).map(Condition::All)
    }

    fn check_cell_pattern(&mut self, pattern: &'p CellPattern, column: usize, subject: &Subject) -> Option<Condition> {
        match pattern {
            CellPattern::Any => Some(Condition::TRUE),
            CellPattern::Comparison(operator, constant) => {
                self.compare_subject(column, subject, comparison_of(*operator)?, constant)
            }
            CellPattern::Range { low, high, is_exclusive } => {
                let upper = if *is_exclusive { Comparison::Less } else { Comparison::LessOrEqual };
                let low = self.compare_subject(column, subject, Comparison::GreaterOrEqual, low);
                let high = self.compare_subject(column, subject, upper, high);
                Some(Condition::All(vec![low?, high?]))
            }
        }
    }

    pub(super) fn compare_subject(
        &mut self,
        column: usize,
        subject: &Subject,
        comparison: Comparison,
        constant: &'p tree::Expr,
    ) -> Option<Condition> {
        let is_null = matches!(syntax::without_parentheses(constant).kind, ExprKind::Literal(Literal::Null));
        match comparison {
            Comparison::Equal | Comparison::NotEqual if is_null && !subject.is_optional => {
                self.report(constant.span, TableProblem::NullForPlainSubject { subject: subject.text.clone() });
                None
            }
            Comparison::Equal if is_null => Some(Condition::IsNull(column)),
            Comparison::NotEqual if is_null => Some(Condition::IsNull(column).negated()),
            _ => {
                let value = self.check_table_constant(constant, &subject.sort)?;
                Some(Condition::Compare(column, Bound { comparison, value }))
            }
        }
    }
}

/// It takes a list and no iterator, so that every part is checked even if an earlier one is wrong.
pub(super) fn all_present<T>(parts: Vec<Option<T>>) -> Option<Vec<T>> {
    parts.into_iter().collect()
}

pub(super) fn comparison_of(operator: BinaryOperator) -> Option<Comparison> {
    Some(match operator {
        BinaryOperator::Equal | BinaryOperator::Same => Comparison::Equal,
        BinaryOperator::NotEqual | BinaryOperator::NotSame => Comparison::NotEqual,
        BinaryOperator::Less => Comparison::Less,
        BinaryOperator::LessOrEqual => Comparison::LessOrEqual,
        BinaryOperator::Greater => Comparison::Greater,
        BinaryOperator::GreaterOrEqual => Comparison::GreaterOrEqual,
        _ => return None,
    })
}
