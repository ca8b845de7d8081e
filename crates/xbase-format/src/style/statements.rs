//! Each statement starts a line.

use xbase_common::Primitive;
use xbase_syntax::TokenKind::Semicolon;
use xbase_syntax::tree::{Expr, ExprKind};

use super::calls::is_path;
use crate::lines::BLANKS;
use crate::writer::Writer;

impl Writer<'_> {
    pub(super) fn statements(&mut self, statements: &[Expr]) {
        for (index, statement) in statements.iter().enumerate() {
            if index > 0 {
                self.between_statements(&statements[index - 1], statement);
            }
            self.expression(statement);
            self.optional(Semicolon);
        }
    }

    /// `String s = t` and `(int) x` are two statements each. The compiler tells what was meant, but only while they
    /// share their line.
    fn between_statements(&mut self, first: &Expr, second: &Expr) {
        let gap = &self.text[first.span.end as usize..second.span.start as usize];
        let may_become_operator = matches!(self.next_text(), "and" | "or" | "mod" | "rem");
        let may_share_line = gap.trim_matches(BLANKS).is_empty() && !may_become_operator;
        if may_share_line && (ends_like_cast(first) || is_like_declaration(first, second)) {
            self.space();
        } else {
            self.item_line(true);
        }
    }
}

fn ends_like_cast(statement: &Expr) -> bool {
    match &statement.kind {
        ExprKind::Variable(variable) => variable.value.as_ref().is_some_and(ends_like_cast),
        ExprKind::Assign { value, .. } | ExprKind::Return(Some(value)) => ends_like_cast(value),
        ExprKind::Parenthesized(inner) => is_like_type(inner),
        _ => false,
    }
}

fn is_like_declaration(first: &Expr, second: &Expr) -> bool {
    let name = if let ExprKind::Assign { target, .. } = &second.kind { target } else { second };
    is_like_type(first) && is_path(name)
}

fn is_like_type(expression: &Expr) -> bool {
    let ExprKind::Feature(feature) = &expression.kind else {
        return matches!(expression.kind, ExprKind::TypeLiteral(_));
    };
    let name = feature.name.name.as_str();
    let is_word = matches!(name, "let" | "const") || Primitive::from_keyword(name).is_some();
    (is_word || name.starts_with(char::is_uppercase)) && is_path(expression)
}
