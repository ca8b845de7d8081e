//! Puts [marks](Mark) on expressions, and takes them off.

use xbase_common::Span;

use crate::build::{At, code_of, take};
use crate::{Class, Expr, ExprKind, Mark, Operation};

impl Expr {
    pub fn marked(self, mark: Mark, span: Span) -> Expr {
        let ty = self.ty;
        At(span).apply(Operation::Mark(mark), vec![self], ty)
    }

    /// Its outermost mark, and what is under that.
    pub fn mark(&self) -> Option<(Mark, &Expr)> {
        match &self.kind {
            ExprKind::Apply(Operation::Mark(mark), operands) => Some((*mark, &operands[0])),
            _ => None,
        }
    }

    fn remove_marks(&mut self) {
        while let ExprKind::Apply(Operation::Mark(_), operands) = &mut self.kind {
            *self = take(&mut operands[0]);
        }
        self.for_each_child_mut(Expr::remove_marks);
    }
}

impl Class {
    pub fn remove_marks(&mut self) {
        self.methods.iter_mut().flat_map(code_of).for_each(Expr::remove_marks);
    }
}
