//! Operators of one rank break together, each before itself. A word breaks after itself, since it may not start a line.
//! Where the author broke some of them, the lines stay as they are.

use xbase_common::Span;
use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{Arm, BinaryOperator, Expr, ExprKind};

use super::calls::is_path;
use super::strings::is_string;
use crate::writer::Writer;

impl Writer<'_> {
    pub(super) fn prefixed(&mut self, operand: &Expr) {
        let (operator, next) = (self.ahead(0).kind, self.ahead(1).kind);
        self.token();
        if operator == Identifier || matches!(operator, Minus | Plus) && next == operator {
            self.space();
        }
        self.expression(operand);
    }

    /// Where brackets already set the operands off, they need no indentation.
    pub(super) fn binary(&mut self, expression: &Expr, is_indented: bool) {
        let (mut first, mut rest) = (expression, Vec::new());
        while let ExprKind::Binary { operator, operator_span, left, right } = &first.kind
            && rest.last().is_none_or(|&(later, _, _)| rank(later) == rank(*operator))
            && !is_plain_range(first)
        {
            rest.push((*operator, *operator_span, &**right));
            first = left;
        }
        // Text that is put together fills its lines, as prose does.
        let is_text = rest.iter().any(|&(operator, _, right)| operator == BinaryOperator::Add && is_string(right));
        let lefts = rest.iter().skip(1).map(|&(_, _, operand)| operand).chain([first]);
        let has_rows =
            lefts.zip(&rest).any(|(left, (_, _, right))| self.has_authors_break_between(left.span, right.span));
        let operands = |writer: &mut Self| {
            for &(_, operator, operand) in rest.iter().rev() {
                if (is_text || has_rows) && rest.len() > 1 {
                    writer.group(|writer| {
                        writer.infix(operator, operand);
                        writer.expression(operand);
                    });
                    continue;
                }
                writer.infix(operator, operand);
                if rest.len() == 1 && writer.opens_bracket(operand) {
                    writer.hug();
                }
                writer.expression(operand);
            }
        };
        let all = |writer: &mut Self| if is_indented { writer.indent(operands) } else { operands(writer) };
        // After a closing bracket on a line of its own, there is room again.
        if self.opens_bracket(first) {
            self.expression(first);
            self.group(all);
        } else {
            self.group(|writer| {
                writer.expression(first);
                all(writer);
            });
        }
    }

    /// `a ? b : c`
    pub(super) fn conditional(&mut self, mut expression: &Expr) {
        self.indented_group(|writer| {
            while let Some((arm, otherwise)) = as_conditional(expression) {
                writer.expression(&arm.condition);
                writer.infix(writer.ahead(0).span, &arm.body);
                writer.expression(&arm.body);
                writer.infix(writer.ahead(0).span, otherwise);
                expression = otherwise;
            }
            writer.expression(expression);
        });
    }

    /// The tokens of one operator, such as `>>=`.
    pub(super) fn operator(&mut self, operator: Span) {
        while self.is_before(operator.end) {
            self.token();
        }
    }

    fn infix(&mut self, operator: Span, operand: &Expr) {
        let is_forced = self.has_authors_break_between(self.previous_span(), operand.span);
        if self.at(Identifier) || self.has_line_ending_comment(operator.end, operand.span.start) {
            self.space();
            self.operator(operator);
            self.separate(" ", is_forced, false);
        } else {
            self.separate(" ", is_forced, false);
            self.operator(operator);
            self.space();
        }
    }
}

/// The tree has `a ? b : c` as an `if`.
pub(super) fn as_conditional(expression: &Expr) -> Option<(&Arm, &Expr)> {
    let ExprKind::If { arms, otherwise: Some(otherwise) } = &expression.kind else { return None };
    arms.first().filter(|arm| arm.condition.span.start == expression.span.start).map(|arm| (arm, &**otherwise))
}

/// `1..10` and `0..<list.size` need no spaces, but `0 .. size - 1` does.
pub(super) fn is_plain_range(expression: &Expr) -> bool {
    use BinaryOperator::{DownToExclusive, UpTo, UpToExclusive};
    let is_plain = |bound: &Expr| matches!(bound.kind, ExprKind::Literal(_)) || is_path(bound);
    matches!(&expression.kind, ExprKind::Binary { operator: UpTo | UpToExclusive | DownToExclusive, left, right, .. }
        if is_plain(left) && is_plain(right))
}

/// One operator for all that bind equally tightly.
fn rank(operator: BinaryOperator) -> BinaryOperator {
    use BinaryOperator::*;
    match operator {
        Or | And => operator,
        Equal | NotEqual | Same | NotSame => Equal,
        Less | LessOrEqual | Greater | GreaterOrEqual => Less,
        Add | Subtract => Add,
        Multiply | Divide | Remainder | FloorModulo | TruncatedModulo | Power => Multiply,
        _ => MappedTo,
    }
}
