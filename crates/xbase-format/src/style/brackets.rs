//! What stands in brackets is on their line, or else indented on lines between them. It stays broken if the author
//! ended the line after the opening bracket.

use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{BinaryOperator, Clause, Closure, Comprehension, Expr, ExprKind};

use super::calls::is_single_call;
use super::operators::is_plain_range;
use crate::writer::Writer;

impl Writer<'_> {
    /// From the opening bracket to the closing one, in the current group. On one line, `padding` is inside both.
    pub(super) fn enclosed(&mut self, padding: &'static str, inside: impl FnOnce(&mut Self)) {
        self.token();
        self.contents(padding, padding, false, inside);
    }

    pub(super) fn contents(
        &mut self,
        before: &'static str,
        after: &'static str,
        is_broken: bool,
        inside: impl FnOnce(&mut Self),
    ) {
        let is_empty = self.ahead(0).kind.is_closer();
        if is_empty && !self.has_comment() {
            return self.token();
        }
        self.indent(|writer| {
            if !is_empty {
                writer.separate(before, is_broken || writer.has_authors_break(), false);
                inside(writer);
            }
            writer.closing_comments();
        });
        self.separate(after, is_broken, false);
        self.token();
    }

    /// Items with commas between them, each on a line of its own if the group is broken.
    pub(super) fn items<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.item_line(false);
            }
            write(self, item);
            self.optional(Comma);
        }
    }

    /// Items with commas between them, as many on each line as fit, and in the author's rows.
    pub(super) fn filled_items<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.group(|writer| writer.item_line(writer.has_authors_break()));
            }
            write(self, item);
            self.optional(Comma);
        }
    }

    /// `(expression)` or `[index]`
    pub(super) fn enclosed_expression(&mut self, expression: &Expr) {
        self.group(|writer| writer.enclosed("", |writer| writer.sole_expression(expression)));
    }

    /// The last thing in its brackets, and the only expression.
    pub(super) fn sole_expression(&mut self, expression: &Expr) {
        if self.opens_bracket(expression) || is_single_call(expression) {
            self.hug();
        }
        match expression.kind {
            ExprKind::Binary { .. } if !is_plain_range(expression) => self.binary(expression, false),
            _ => self.expression(expression),
        }
    }

    /// Whether the next expression looks right with its start on this line and its inside on the following ones.
    pub(super) fn opens_bracket(&self, expression: &Expr) -> bool {
        match &expression.kind {
            ExprKind::Closure(_) => self.at(OpenBracket),
            ExprKind::Collection(_, inside) | ExprKind::Block(inside) => !inside.is_empty(),
            ExprKind::New(new) => new.body.as_ref().is_some_and(|members| !members.is_empty()),
            ExprKind::Comprehension(_) | ExprKind::Switch(_) | ExprKind::Table(_) => true,
            ExprKind::Binary { operator: BinaryOperator::With, left, right, .. } => {
                matches!((&left.kind, &right.kind), (ExprKind::New(_), ExprKind::Closure(_)))
            }
            _ => self.is_string_of_lines(expression),
        }
    }

    pub(super) fn collection(&mut self, elements: &[Expr]) {
        let write = if elements.iter().all(is_literal) { Self::filled_items } else { Self::items };
        self.group(|writer| writer.enclosed("", |writer| write(writer, elements, Self::expression)));
    }

    pub(super) fn comprehension(&mut self, comprehension: &Comprehension) {
        let inside = |writer: &mut Self| {
            writer.expression(&comprehension.element);
            for clause in &comprehension.clauses {
                writer.line(" ");
                writer.word();
                let (Clause::For(_, expression) | Clause::If(expression)) = clause;
                if let Clause::For(variable, _) = clause {
                    writer.parameter(variable);
                    writer.spaced();
                }
                writer.expression(expression);
            }
        };
        self.group(|writer| writer.enclosed("", inside));
    }

    /// In the current group, so that the blocks of one `if` or `try` break together.
    pub(super) fn block(&mut self, statements: &[Expr]) {
        self.token();
        self.contents(" ", " ", statements.len() > 1, |writer| writer.statements(statements));
    }

    pub(super) fn closure(&mut self, closure: &Closure) {
        if !self.at(OpenBracket) {
            self.closure_parameters(closure);
            return closure.body.iter().for_each(|body| self.value(body));
        }
        self.token();
        self.closure_parameters(closure);
        let before = if closure.parameters.is_some() { " " } else { "" };
        let is_broken = closure.body.len() > 1;
        self.group(|writer| writer.contents(before, "", is_broken, |writer| writer.statements(&closure.body)));
    }

    fn closure_parameters(&mut self, closure: &Closure) {
        let Some(parameters) = &closure.parameters else { return };
        for parameter in parameters {
            self.parameter(parameter);
            self.optional(Comma);
            self.space();
        }
        self.token();
    }
}

fn is_literal(expression: &Expr) -> bool {
    match &expression.kind {
        ExprKind::Unary { operand, .. } => matches!(operand.kind, ExprKind::Literal(_)),
        kind => matches!(kind, ExprKind::Literal(_)),
    }
}
