//! A variable that closures share lives in a cell: an array of one element.

use xbase_common::{Constant, Span};
use xbase_typed::{self as typed, ExprKind, LocalId, Operation, Type as Erased};

use super::Elaborator;
use super::conversions::default_value;
use super::expressions::node;
use crate::check::tree::Expr;

impl Elaborator<'_, '_, '_> {
    pub(super) fn is_shared(&self, local: LocalId) -> bool {
        self.checked_locals[local.0 as usize].is_shared
    }

    pub(super) fn declare_cell(&mut self, local: LocalId, value: Expr, span: Span) -> typed::Expr {
        // An anonymous class is given the cell itself.
        let cell = if self.checked_locals[local.0 as usize].is_captured {
            self.elaborate(value, self.type_of(local))
        } else {
            let content = self.content(local, value);
            self.new_cell(local, content, span)
        };
        node(ExprKind::Declare(local, Box::new(cell)), Erased::Void, span)
    }

    pub(super) fn read_cell(&self, local: LocalId, span: Span) -> typed::Expr {
        let element = self.type_of(local).element().unwrap_or_else(Erased::object);
        node(ExprKind::Apply(Operation::GetElement, vec![self.read(local, span), first(span)]), element, span)
    }

    pub(super) fn assign_cell(&mut self, local: LocalId, value: Expr, span: Span) -> typed::Expr {
        let operands = vec![self.read(local, span), first(span), self.content(local, value)];
        node(ExprKind::Apply(Operation::SetElement, operands), Erased::Void, span)
    }

    pub(super) fn renew_cell(&self, local: LocalId, span: Span) -> typed::Expr {
        if !self.is_shared(local) {
            return default_value(Erased::Void, span);
        }
        let copy = self.new_cell(local, self.read_cell(local, span), span);
        node(ExprKind::Assign(local, Box::new(copy)), Erased::Void, span)
    }

    fn content(&mut self, local: LocalId, value: Expr) -> typed::Expr {
        let ty = self.types.erase(&self.checked_locals[local.0 as usize].ty);
        self.elaborate(value, ty)
    }

    fn new_cell(&self, local: LocalId, content: typed::Expr, span: Span) -> typed::Expr {
        node(ExprKind::Apply(Operation::ArrayOf, vec![content]), self.type_of(local), span)
    }
}

fn first(span: Span) -> typed::Expr {
    node(ExprKind::Constant(Constant::Int(0)), Erased::INT, span)
}
