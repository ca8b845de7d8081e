//! With a lenient host, closures and anonymous classes share a `var` with the code around them, through a cell.

use xbase_common::{Name, Span};
use xbase_syntax::tree::{self, ExprKind};
use xbase_typed::LocalId;

use super::tree::{Expr, Kind};
use super::{Checker, syntax};
use crate::references::Role;

impl<'p> Checker<'_, 'p> {
    pub(super) fn may_be_shared(&self, role: Role) -> bool {
        role == Role::Var && self.leniency().shares_variables
    }

    pub(super) fn share(&mut self, local: LocalId) {
        let variable = self.local_mut(local);
        variable.is_shared = true;
        // An anonymous class needs the cell even if it only assigns.
        variable.is_read |= variable.is_captured;
    }

    /// For an anonymous class, which may assign the variable at any time.
    pub(super) fn hand_over_cell(&mut self, local: LocalId, span: Span) -> Expr {
        self.share(local);
        let variable = self.local_mut(local);
        variable.assignments += 1;
        Expr::new(Kind::Cell(local), variable.cell_type(), span)
    }

    /// Ends a round of a `for` that starts with these statements, so that its closures keep the values of that round.
    pub(super) fn renew_cells(&self, start: &[Expr]) -> Vec<Expr> {
        if !self.leniency().shares_variables {
            return Vec::new();
        }
        let renewal = |statement: Expr| match statement.kind {
            Kind::Declare(local, _) => Some(Expr { kind: Kind::RenewCell(local), ..statement }),
            _ => None,
        };
        Expr::flatten(start.to_vec()).into_iter().filter_map(renewal).collect()
    }

    /// Whether it may change between a test and a use. The text must tell, since the closure may come after both.
    pub(super) fn may_change_unseen(&self, local: LocalId) -> bool {
        let variable = self.local(local);
        let Some(name) = variable.name.filter(|_| self.may_be_shared(variable.role)) else { return false };
        let (mut is_captured, mut is_assigned) = (false, false);
        for code in self.scope_around(variable.span) {
            code.visit(&mut |expr| {
                is_assigned |= syntax::assigned_name(expr) == Some(name);
                is_captured |= expr.span.start >= variable.span.start && captures(expr, name);
            });
        }
        is_captured && is_assigned
    }

    /// The innermost block or closure around a declaration, or else the whole file.
    fn scope_around(&self, declaration: Span) -> Vec<&'p tree::Expr> {
        let encloses = |expr: &tree::Expr| expr.span.start < declaration.start && declaration.end <= expr.span.end;
        let mut scope: Vec<&tree::Expr> = self.file.tree.expressions().into_iter().collect();
        let mut around = scope.iter().copied().find(|expr| encloses(expr));
        while let Some(expr) = around.take() {
            if matches!(expr.kind, ExprKind::Block(_) | ExprKind::Closure(_)) {
                scope = vec![expr];
            }
            expr.for_each_child(&mut |child| around = around.or(encloses(child).then_some(child)));
        }
        scope
    }
}

/// Whether it is a closure or an anonymous class that may use the name.
fn captures(expr: &tree::Expr, name: Name) -> bool {
    let mut is_used = false;
    if matches!(&expr.kind, ExprKind::Closure(_)) || matches!(&expr.kind, ExprKind::New(new) if new.body.is_some()) {
        is_used = matches!(name.as_str(), "it" | "this");
        expr.visit(&mut |inner| is_used |= syntax::leading_name(inner) == Some(name));
    }
    is_used
}
