//! Traversal, one level at a time.

use crate::{Expr, ExprKind};

macro_rules! visit_children {
    ($expr:ident, $visit:ident, $iter:ident $(, $mutable:tt)?) => {
        match &$($mutable)? $expr.kind {
            ExprKind::Null | ExprKind::Constant(_) | ExprKind::ClassLiteral(_) | ExprKind::Read(_) => {}
            ExprKind::Return(None) | ExprKind::Leave(_) => {}
            ExprKind::Declare(_, value)
            | ExprKind::Assign(_, value)
            | ExprKind::Labeled(_, value)
            | ExprKind::Return(Some(value))
            | ExprKind::Throw(value) => $visit(value),
            ExprKind::Apply(_, parts) | ExprKind::Block(parts) | ExprKind::All(parts) | ExprKind::Any(parts) => {
                parts.$iter().for_each($visit)
            }
            ExprKind::If { arms, otherwise } => {
                for arm in arms {
                    $visit(&$($mutable)? arm.condition);
                    $visit(&$($mutable)? arm.body);
                }
                $visit(otherwise);
            }
            ExprKind::Switch(switch) => {
                $visit(&$($mutable)? switch.subject);
                switch.cases.$iter().for_each(|case| $visit(&$($mutable)? case.body));
                $visit(&$($mutable)? switch.otherwise);
            }
            ExprKind::Loop(repetition) => {
                $visit(&$($mutable)? repetition.condition);
                $visit(&$($mutable)? repetition.body);
            }
            ExprKind::ForEach { source: head, body, .. } | ExprKind::Synchronized { lock: head, body } => {
                $visit(head);
                $visit(body);
            }
            ExprKind::Try(attempt) => {
                $visit(&$($mutable)? attempt.body);
                attempt.catches.$iter().for_each(|catch| $visit(&$($mutable)? catch.body));
                attempt.finally.$iter().for_each($visit);
            }
            ExprKind::Closure(closure) => $visit(&$($mutable)? closure.body),
        }
    };
}

impl Expr {
    /// Visits the direct subexpressions, a closure's body too. A loop's condition always comes before its body.
    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expr)) {
        visit_children!(self, visit, iter)
    }

    /// As [`Expr::for_each_child`].
    pub fn for_each_child_mut(&mut self, mut visit: impl FnMut(&mut Expr)) {
        visit_children!(self, visit, iter_mut, mut)
    }
}
