//! Branches, loops and exceptions. Each is one group with its blocks, so that those break together.

use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{Arm, Assertion, Case, CaseLabel, Expr, ExprKind, For, Parameter, Switch, Try};

use crate::writer::Writer;

impl Writer<'_> {
    pub(super) fn branches(&mut self, arms: &[Arm], otherwise: Option<&Expr>) {
        self.group(|writer| {
            for (index, arm) in arms.iter().enumerate() {
                if index > 0 {
                    writer.word();
                }
                writer.headed(&arm.condition, &arm.body);
                if index + 1 < arms.len() || otherwise.is_some() {
                    writer.after_body(&arm.body);
                }
            }
            if let Some(otherwise) = otherwise {
                writer.token();
                writer.body(otherwise);
            }
        });
    }

    /// `keyword (head) body`
    pub(super) fn headed(&mut self, head: &Expr, body: &Expr) {
        self.word();
        self.enclosed_expression(head);
        self.body(body);
    }

    pub(super) fn for_each(&mut self, variable: &Parameter, source: &Expr, body: &Expr) {
        self.for_loop(body, |writer| {
            writer.parameter(variable);
            writer.spaced();
            writer.sole_expression(source);
        });
    }

    pub(super) fn counting_loop(&mut self, parts: &For) {
        self.for_loop(&parts.body, |writer| {
            writer.group(|writer| writer.items(&parts.start, Self::expression));
            for part in [parts.condition.as_slice(), &parts.step] {
                writer.token();
                if !part.is_empty() {
                    writer.line(" ");
                    writer.group(|writer| writer.items(part, Self::expression));
                }
            }
        });
    }

    fn for_loop(&mut self, body: &Expr, header: impl FnOnce(&mut Self)) {
        self.group(|writer| {
            writer.word();
            writer.group(|writer| writer.enclosed("", header));
            writer.body(body);
        });
    }

    pub(super) fn do_loop(&mut self, body: &Expr, condition: &Expr) {
        self.group(|writer| {
            writer.token();
            writer.body(body);
            writer.after_body(body);
            writer.word();
            writer.enclosed_expression(condition);
        });
    }

    pub(super) fn attempt(&mut self, parts: &Try) {
        let resources = |writer: &mut Self| {
            for (index, resource) in parts.resources.iter().enumerate() {
                if index > 0 {
                    writer.item_line(false);
                }
                writer.variable(resource);
                writer.optional(Semicolon);
            }
        };
        self.group(|writer| {
            writer.token();
            if !parts.resources.is_empty() {
                writer.space();
                writer.group(|writer| writer.enclosed("", resources));
            }
            let mut body = &parts.body;
            writer.body(body);
            for catch in &parts.catches {
                writer.after_body(std::mem::replace(&mut body, &catch.body));
                writer.words_until(catch.name.span.end);
                writer.token();
                writer.body(body);
            }
            if let Some(finally) = &parts.finally {
                writer.after_body(body);
                writer.token();
                writer.body(finally);
            }
        });
    }

    pub(super) fn switch(&mut self, switch: &Switch) {
        self.word();
        if let Some(subject) = &switch.subject {
            let start = |binding: &Parameter| binding.ty.as_ref().map_or(binding.name.span, |ty| ty.span).start;
            let has_parentheses = self.at(OpenParenthesis)
                && switch.binding.as_ref().is_some_and(|binding| self.is_before(start(binding)));
            if has_parentheses {
                self.token();
            }
            if let Some(binding) = &switch.binding {
                self.parameter(binding);
                self.spaced();
            }
            self.expression(subject);
            if has_parentheses {
                self.token();
            }
            self.space();
        }
        self.token();
        self.group(|writer| writer.contents(" ", " ", true, |writer| writer.cases(&switch.cases)));
    }

    pub(super) fn assertion(&mut self, assertion: &Assertion) {
        self.word();
        self.expression(&assertion.subject);
        if let Some(thrown) = &assertion.thrown {
            self.space();
            self.words_until(thrown.span.end);
        }
        if let Some(message) = &assertion.message {
            self.space();
            self.token();
            self.value(message);
        }
    }

    fn cases(&mut self, cases: &[Case]) {
        for (index, case) in cases.iter().enumerate() {
            if index > 0 {
                self.item_line(true);
            }
            self.filled_items(&case.labels, Self::label);
            self.space();
            self.token();
            self.value(&case.body);
            self.optional(Semicolon);
        }
    }

    fn label(&mut self, label: &CaseLabel) {
        let Some(value) = label.value.as_ref().filter(|_| label.span.start < label.span.end) else {
            return self.words_until(label.span.end);
        };
        self.words_until(value.span.start);
        self.space();
        self.expression(value);
    }

    /// A body without braces is on the line of its header if it fits there, unless the author put it below.
    pub(super) fn body(&mut self, body: &Expr) {
        if let ExprKind::Block(statements) = &body.kind {
            self.space();
            return self.block(statements);
        }
        self.indented_group(|writer| {
            writer.authors_line(" ");
            writer.expression(body);
        });
    }

    /// The separator before `else`, `catch`, `finally` or the `while` of a `do`.
    fn after_body(&mut self, body: &Expr) {
        if is_block(body) { self.space() } else { self.authors_line(" ") }
    }
}

pub(super) fn is_block(expression: &Expr) -> bool {
    matches!(expression.kind, ExprKind::Block(_))
}
