//! The rows of a table without subjects. Each variable that they compare becomes a column.

use xbase_common::{Flags, Primitive};
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, Literal, UnaryOperator};
use xbase_typed::{Comparison, Operation};

use super::Header;
use super::cells::{all_present, comparison_of};
use super::subjects::Sort;
use crate::check::operators::is_relational;
use crate::check::tree::{Expr, Kind};
use crate::check::{Checker, syntax};
use crate::problems::TableProblem;
use crate::references::Role;
use crate::types::Type;
use crate::types::tables::{Bound, Condition, Value};

/// `left comparison right`
pub(super) type Link<'p> = (&'p tree::Expr, Comparison, &'p tree::Expr);

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_row_condition(&mut self, written: &'p tree::Expr, header: &mut Header) -> Option<Condition> {
        let written = syntax::without_parentheses(written);
        match &written.kind {
            ExprKind::Literal(Literal::Boolean(true)) => Some(Condition::TRUE),
            ExprKind::Literal(Literal::Boolean(false)) => Some(Condition::TRUE.negated()),
            ExprKind::Unary { operator: UnaryOperator::Not, operand } => {
                self.check_row_condition(operand, header).map(Condition::negated)
            }
            &ExprKind::Binary { operator: operator @ (BinaryOperator::And | BinaryOperator::Or), .. } => {
                let parts = operands(written, operator).into_iter().map(|it| self.check_row_condition(it, header));
                let parts = all_present(parts.collect())?;
                Some(if operator == BinaryOperator::And { Condition::All(parts) } else { Condition::Any(parts) })
            }
            ExprKind::Binary { operator, .. } if comparison_of(*operator).is_some() => {
                let links = links(written).into_iter().map(|link| self.check_link(link, header));
                all_present(links.collect()).map(Condition::All)
            }
            _ => {
                let column = self.column_of(written, header)?;
                if !matches!(header.subjects[column].as_ref()?.sort, Sort::Primitive(Primitive::Boolean)) {
                    self.report(written.span, TableProblem::NotAComparison);
                    return None;
                }
                Some(Condition::Compare(column, Bound { comparison: Comparison::Equal, value: Value::from(1) }))
            }
        }
    }

    fn check_link(&mut self, (left, comparison, right): Link<'p>, header: &mut Header) -> Option<Condition> {
        let is_reversed = self.rank_as_subject(right, header) > self.rank_as_subject(left, header);
        let (variable, comparison, constant) =
            if is_reversed { (right, mirrored(comparison), left) } else { (left, comparison, right) };
        let column = self.column_of(variable, header)?;
        self.compare_subject(column, header.subjects[column].as_ref()?, comparison, constant)
    }

    /// A constant `val` could be either side of a comparison, so the likelier subject is taken.
    fn rank_as_subject(&self, operand: &tree::Expr, header: &Header) -> u8 {
        let Some(name) = syntax::plain_name(operand) else {
            let is_literal = matches!(operand.kind, ExprKind::Literal(_) | ExprKind::Unary { .. });
            return u8::from(!is_literal);
        };
        match self.scope.find(name.name) {
            Some(local) if self.local(local).constant.is_none() => 5,
            _ if header.names.contains(&name.name) => 4,
            Some(_) => 3,
            None => 2,
        }
    }

    fn column_of(&mut self, written: &'p tree::Expr, header: &mut Header) -> Option<usize> {
        let value = self.check_value(written);
        let problem = match syntax::plain_name(written) {
            _ if value.ty == Type::Error => return None,
            None => TableProblem::NotAComparison,
            Some(name) if !self.is_unchanging(&value) => TableProblem::NotAValue { name: name.name.to_string() },
            Some(name) => {
                if !header.names.contains(&name.name) {
                    header.names.push(name.name);
                    self.add_subject(syntax::without_parentheses(written), value, header);
                }
                return header.names.iter().position(|&it| it == name.name);
            }
        };
        self.report(written.span, problem);
        None
    }

    fn is_unchanging(&self, value: &Expr) -> bool {
        match &value.kind {
            Kind::Constant(_) => true,
            Kind::As(inner) => self.is_unchanging(inner),
            Kind::Read(local) => self.local(*local).role != Role::Var,
            Kind::Apply(Operation::GetField(field), _) => {
                let field = self.types.classes.field(field.owner, field.name);
                field.is_some_and(|field| field.symbol.flags.contains(Flags::FINAL))
            }
            _ => false,
        }
    }
}

/// Those of `a && b && c`, in order.
pub(super) fn operands(mut written: &tree::Expr, joined_by: BinaryOperator) -> Vec<&tree::Expr> {
    let mut all = Vec::new();
    while let ExprKind::Binary { operator, left, right, .. } = &written.kind
        && *operator == joined_by
    {
        all.push(&**right);
        written = left;
    }
    all.push(written);
    all.reverse();
    all
}

/// The comparisons of `a < b`, or of a chain such as `a <= b < c`.
pub(super) fn links(written: &tree::Expr) -> Vec<Link<'_>> {
    let ExprKind::Binary { operator, left, right, .. } = &written.kind else { return Vec::new() };
    let (mut all, middle) = match &left.kind {
        ExprKind::Binary { operator: inner, right: middle, .. }
            if is_relational(*inner) && is_relational(*operator) =>
        {
            (links(left), middle)
        }
        _ => (Vec::new(), left),
    };
    all.extend(comparison_of(*operator).map(|comparison| (&**middle, comparison, &**right)));
    all
}

/// The same comparison with its operands exchanged.
pub(super) fn mirrored(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Less => Comparison::Greater,
        Comparison::LessOrEqual => Comparison::GreaterOrEqual,
        Comparison::Greater => Comparison::Less,
        Comparison::GreaterOrEqual => Comparison::LessOrEqual,
        symmetric => symmetric,
    }
}
