//! Turns an expression into a call of a piece that does the same.
//!
//! A piece that holds a `return` yields an `Object`: the method's result, boxed, or else a marker which says that it
//! ran to its end. A flag would go stale when a `finally` block abandons the `return`.

use xbase_common::Name;
use xbase_typed::build::{At, Variable, rewrite};
use xbase_typed::{Comparison, Dispatch, Expr, ExprKind, Method, MethodRef, Operation, Type};

use super::completion::{completes, outcomes};
use super::envelope::Envelope;
use super::helpers::Helpers;
use super::jumps;
use super::share::Storage;
use super::weight::{has_return, weight};
use crate::tree::rewrite_returns;

/// Code that still names the variables of the method that it came from.
pub(super) struct Piece {
    pub(super) owner: Name,
    pub(super) name: Name,
    pub(super) result: Type,
    pub(super) body: Expr,
}

pub(super) struct Outliner<'a, 'names> {
    method: &'a mut Method,
    storage: &'a Storage,
    helpers: &'a mut Helpers<'names>,
    pub(super) pieces: Vec<Piece>,
}

impl<'a, 'names> Outliner<'a, 'names> {
    pub(super) fn new(method: &'a mut Method, storage: &'a Storage, helpers: &'a mut Helpers<'names>) -> Self {
        Outliner { method, storage, helpers, pieces: Vec::new() }
    }

    pub(super) fn temporary(&mut self, ty: Type) -> Variable {
        Variable::temporary(&mut self.method.locals, ty)
    }

    /// The replacement completes if the expression does, and is as constant a condition.
    pub(super) fn outline(&mut self, expr: Expr) -> Expr {
        let at = At(expr.span);
        let known_end = match (expr.ty == Type::BOOLEAN).then(|| outcomes(&expr)) {
            Some([fails, holds]) if fails != holds => Some(at.boolean(holds)),
            _ if !completes(&expr) => Some(at.expr(ExprKind::Throw(Box::new(at.null())), Type::Void)),
            _ => None,
        };
        let ty = if known_end.is_some() { Type::Void } else { expr.ty };
        let call = self.call_and_leave(expr, ty);
        match known_end {
            Some(end) => at.after(vec![call], end),
            None => call,
        }
    }

    fn call(&mut self, body: Expr, result: Type) -> Expr {
        let at = At(body.span);
        let (owner, name) = self.helpers.reserve(self.method.name, weight(&body));
        self.pieces.push(Piece { owner, name, result, body });
        let arrays = self.storage.arrays;
        let descriptor = Type::method_descriptor(arrays.map(|array| array.ty), result);
        let piece = MethodRef { owner, name, descriptor, dispatch: Dispatch::Static };
        at.call(piece, arrays.map(|array| at.read(array)).into(), result)
    }

    fn call_and_leave(&mut self, mut body: Expr, ty: Type) -> Expr {
        let (at, labels) = (At(body.span), jumps::outer_labels(&body));
        if labels.is_empty() {
            return self.call_and_return(body, ty);
        }
        let value = self.keep_value(&mut body, ty);
        let passed = self.temporary(Type::INT);
        let call = self.call_and_return(jumps::intercept(body, &labels, passed), Type::Void);
        at.after(vec![call, jumps::resume(at, &labels, passed)], value)
    }

    /// Makes the body store its value, if it has one, and returns the read of that.
    fn keep_value(&mut self, body: &mut Expr, ty: Type) -> Expr {
        let at = At(body.span);
        if ty == Type::Void {
            return at.nothing();
        }
        let value = self.temporary(ty);
        rewrite(body, |body| at.declare(value.id, body));
        at.read(value)
    }

    fn call_and_return(&mut self, mut body: Expr, ty: Type) -> Expr {
        if !has_return(&body) {
            return self.call(body, ty);
        }
        let (at, result) = (At(body.span), self.method.result);
        let envelope = self.helpers.envelope(result);
        rewrite_returns(&mut body, &|value| Some(boxed(at, value, result, envelope)));
        let marker = at.read(self.storage.marker());
        let value = self.keep_value(&mut body, ty);
        let call = self.call(at.after(vec![body], marker.clone()), Type::object());

        let outcome = self.temporary(Type::object());
        let has_returned = at.compare(at.read(outcome), Comparison::NotEqual, marker);
        let leave =
            at.expr(ExprKind::Return(unboxed(at, at.read(outcome), result, envelope).map(Box::new)), Type::Void);
        let statements = vec![at.declare(outcome.id, call), at.choose(has_returned, leave, at.nothing())];
        at.after(statements, value)
    }
}

fn boxed(at: At, value: Option<Expr>, ty: Type, envelope: Option<Envelope>) -> Expr {
    if let Some(envelope) = envelope {
        return envelope.wrap(at, at.block(vec![boxed(at, value, ty, None)], ty));
    }
    match (value, ty) {
        (Some(value), Type::Reference(_)) => value,
        (Some(value), Type::Primitive(primitive)) => {
            at.apply(Operation::Box(primitive), vec![value], Type::Reference(primitive.wrapper()))
        }
        (value, _) => at.after(value.into_iter().collect(), at.null()),
    }
}

fn unboxed(at: At, object: Expr, ty: Type, envelope: Option<Envelope>) -> Option<Expr> {
    if let Some(envelope) = envelope {
        return Some(envelope.open(at, object));
    }
    match ty {
        Type::Void => None,
        Type::Reference(_) => Some(at.cast(object, ty)),
        Type::Primitive(primitive) => Some(at.unboxed(object, primitive)),
    }
}
