//! The marks from which instrumentation learns what was written where, and what it must not show.

use xbase_typed::{self as typed, Mark, Type as Erased};

use super::Elaborator;
use crate::check::tree::{Expr, Kind};
use crate::types::Type;

impl Elaborator<'_, '_, '_> {
    pub(super) fn with_marks(&mut self, mut expr: Expr, expected: Erased) -> typed::Expr {
        if is_declaration(&expr) {
            return self.without_marks(expr, expected);
        }
        let (written, ty) = (expr.written.take(), expr.ty.clone());
        let code = self.without_marks(expr, expected);
        let spans: Vec<_> = std::iter::successors(written, |it| it.inner.clone()).map(|it| it.span).collect();
        spans.into_iter().rfold(self.concealed(code, &ty), |code, span| code.marked(Mark::Written, span))
    }

    /// A declaration must stand directly in its block, so an empty statement before it takes its marks.
    pub(super) fn with_marks_apart(&self, statements: Vec<Expr>) -> Vec<Expr> {
        if !self.has_marks {
            return statements;
        }
        let mut apart = Vec::with_capacity(statements.len());
        for mut statement in statements {
            if is_declaration(&statement) && statement.written.is_some() {
                apart.push(Expr { written: statement.written.take(), ..Expr::nothing(statement.span) });
            }
            apart.push(statement);
        }
        apart
    }

    pub(super) fn concealed(&mut self, code: typed::Expr, ty: &Type) -> typed::Expr {
        let span = code.span;
        if self.has_marks && self.types.holds_secret(ty) { code.marked(Mark::Secret, span) } else { code }
    }
}

fn is_declaration(statement: &Expr) -> bool {
    matches!(statement.kind, Kind::Declare(..) | Kind::Declarations(_))
}
