//! Gives primitives to the variables that `boxes` has found, and removes each box that is made only to be opened.

use xbase_common::Primitive;
use xbase_typed::build::{At, rewrite, take};
use xbase_typed::{Comparison, Expr, ExprKind, LocalId, Method, Operation, Type};

use super::boxes::{self, is_equality};

pub(super) fn unbox(method: &mut Method) {
    let primitives = boxes::find(method);
    for (local, primitive) in method.locals.iter_mut().zip(&primitives) {
        local.ty = primitive.map_or(local.ty, Type::Primitive);
    }
    visit(&mut method.body, &|variable| primitives[variable.0 as usize]);
}

fn visit(expr: &mut Expr, primitive_of: &impl Fn(LocalId) -> Option<Primitive>) {
    expr.for_each_child_mut(|child| visit(child, primitive_of));
    let at = At(expr.span);
    match &mut expr.kind {
        ExprKind::Read(variable) => {
            if let Some(primitive) = primitive_of(*variable) {
                rewrite(expr, |read| at.boxed(Expr { ty: Type::Primitive(primitive), ..read }));
            }
        }
        ExprKind::Declare(variable, value) | ExprKind::Assign(variable, value) => {
            primitive_of(*variable).into_iter().for_each(|primitive| open(value, primitive, at));
        }
        ExprKind::Apply(Operation::Unbox(primitive), operands) if has_box(&operands[0], *primitive) => {
            open(&mut operands[0], *primitive, at);
            *expr = take(&mut operands[0]);
        }
        ExprKind::Apply(Operation::Concatenate, parts) => {
            for part in parts {
                boxed_primitive(part).into_iter().for_each(|primitive| open(part, primitive, at));
            }
        }
        ExprKind::Apply(operation @ Operation::Call(_), operands) => {
            if let Some(primitive) = compared_primitive(operation, operands) {
                operands.iter_mut().for_each(|operand| open(operand, primitive, at));
                *operation = Operation::Compare(Comparison::Equal);
            }
        }
        _ => {}
    }
}

fn boxed_primitive(expr: &Expr) -> Option<Primitive> {
    if let ExprKind::Apply(Operation::Box(primitive), _) = expr.kind { Some(primitive) } else { None }
}

/// For `equals` on two fresh boxes. Those of `float` and `double` differ from `==`, at NaN and zero.
fn compared_primitive(operation: &Operation, operands: &[Expr]) -> Option<Primitive> {
    let (Operation::Call(method), [left, right]) = (operation, operands) else { return None };
    boxed_primitive(left).filter(|&primitive| {
        is_equality(method)
            && boxed_primitive(right) == Some(primitive)
            && !matches!(primitive, Primitive::Float | Primitive::Double)
    })
}

/// Whether `open` would save a box.
fn has_box(expr: &Expr, primitive: Primitive) -> bool {
    match &expr.kind {
        ExprKind::Apply(Operation::Cast, operands) => {
            expr.ty == Type::Reference(primitive.wrapper()) && has_box(&operands[0], primitive)
        }
        ExprKind::Block(statements) => statements.last().is_some_and(|last| has_box(last, primitive)),
        ExprKind::If { arms, otherwise } => {
            has_box(otherwise, primitive) || arms.iter().any(|arm| has_box(&arm.body, primitive))
        }
        _ => boxed_primitive(expr) == Some(primitive),
    }
}

/// Makes an expression yield the content of its box, in each branch by itself. Null is reported at `at`.
pub(super) fn open(expr: &mut Expr, primitive: Primitive, at: At) {
    match &mut expr.kind {
        ExprKind::Apply(Operation::Box(boxed), operands) if *boxed == primitive => *expr = take(&mut operands[0]),
        ExprKind::Apply(Operation::Cast, operands) if expr.ty == Type::Reference(primitive.wrapper()) => {
            open(&mut operands[0], primitive, at);
            *expr = take(&mut operands[0]);
        }
        ExprKind::Block(statements) if !statements.is_empty() => {
            statements.last_mut().into_iter().for_each(|last| open(last, primitive, at));
        }
        ExprKind::If { arms, otherwise } => {
            arms.iter_mut().for_each(|arm| open(&mut arm.body, primitive, at));
            open(otherwise, primitive, at);
        }
        // The block gives null to what has no value.
        _ if expr.ty == Type::Void => rewrite(expr, |none| at.unboxed(at.block(vec![none], Type::object()), primitive)),
        _ => rewrite(expr, |object| at.unboxed(object, primitive)),
    }
    expr.ty = Type::Primitive(primitive);
}
