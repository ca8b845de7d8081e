//! The style: which separator stands between the tokens of each kind of node. Each method starts on the node's first
//! token, with the separator before it already written, and ends after its last.

mod annotations;
mod brackets;
mod calls;
mod classes;
mod control;
mod declarations;
mod machines;
mod operators;
mod statements;
mod strings;
mod tables;
mod templates;
mod types;

use xbase_syntax::TokenKind::{self, If};
use xbase_syntax::tree::{Expr, ExprKind, Literal, Variable};

use crate::writer::Writer;

impl Writer<'_> {
    fn expression(&mut self, expression: &Expr) {
        match &expression.kind {
            ExprKind::Literal(Literal::String(_)) => self.string(expression.span, &[]),
            ExprKind::Interpolation(parts) => self.string(expression.span, parts),
            ExprKind::Template(_) => self.template(expression),
            ExprKind::Annotation(annotation) => self.annotation(annotation),
            ExprKind::Literal(_) | ExprKind::TypeLiteral(_) | ExprKind::Error => self.words_until(expression.span.end),
            ExprKind::Collection(_, elements) | ExprKind::Tuple(elements) => self.collection(elements),
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension),
            ExprKind::Closure(closure) => self.closure(closure),
            ExprKind::Parenthesized(inner) => self.enclosed_expression(inner),
            ExprKind::Feature(_) | ExprKind::Index { .. } => self.chain(expression),
            ExprKind::New(new) => {
                self.words_until(new.ty.span.end);
                self.arguments(&new.arguments);
                if let Some(members) = &new.body {
                    self.class_body(members);
                }
            }
            ExprKind::Spread(operand) | ExprKind::Unary { operand, .. } => self.prefixed(operand),
            ExprKind::Binary { operator_span, left, right, .. } if operators::is_plain_range(expression) => {
                self.expression(left);
                self.operator(*operator_span);
                self.expression(right);
            }
            ExprKind::Binary { .. } => self.binary(expression, true),
            ExprKind::Assign { operator_span, target, value, .. } => {
                self.expression(target);
                self.space();
                self.operator(*operator_span);
                self.value(value);
            }
            ExprKind::Postfix { target, .. } => {
                self.expression(target);
                self.token();
            }
            ExprKind::Cast(operand, ty) | ExprKind::InstanceOf(operand, ty) => {
                self.expression(operand);
                self.spaced();
                self.words_until(ty.span.end);
            }
            ExprKind::Block(statements) => self.group(|writer| writer.block(statements)),
            ExprKind::Variable(variable) => self.variable(variable),
            ExprKind::If { .. } if operators::as_conditional(expression).is_some() => self.conditional(expression),
            ExprKind::If { arms, otherwise } => self.branches(arms, otherwise.as_deref()),
            ExprKind::Switch(switch) => self.switch(switch),
            ExprKind::Table(table) => self.table(table),
            ExprKind::ForEach { variable, source, body } => self.for_each(variable, source, body),
            ExprKind::For(parts) => self.counting_loop(parts),
            ExprKind::While { condition: head, body } | ExprKind::Synchronized { lock: head, body } => {
                self.group(|writer| writer.headed(head, body));
            }
            ExprKind::DoWhile { body, condition } => self.do_loop(body, condition),
            ExprKind::Try(parts) => self.attempt(parts),
            ExprKind::Return(None) => self.token(),
            ExprKind::Return(Some(operand)) | ExprKind::Throw(operand) => {
                self.word();
                self.expression(operand);
            }
            ExprKind::Assert(assertion) => self.assertion(assertion),
        }
    }

    fn variable(&mut self, variable: &Variable) {
        self.marks(&[], variable.ty.as_ref().map_or(variable.name.span, |ty| ty.span).start);
        self.words_until(variable.name.span.end);
        if let Some(value) = &variable.value {
            self.space();
            self.token();
            self.value(value);
        }
    }

    /// What follows a `=` or a case's `:` starts on that line if it can. An `if` without braces that takes several
    /// lines starts on the next, to stand above its `else`.
    fn value(&mut self, value: &Expr) {
        let is_bare_if =
            self.at(If) && matches!(&value.kind, ExprKind::If { arms, .. } if !control::is_block(&arms[0].body));
        self.indented_group(|writer| {
            writer.line(" ");
            if !is_bare_if {
                writer.hug();
            }
            writer.expression(value);
        });
    }

    /// The next token, if it is of the kind.
    fn optional(&mut self, kind: TokenKind) {
        if self.at(kind) {
            self.token();
        }
    }
}
