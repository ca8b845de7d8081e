//! Puts a closure's body in the place of its call. Its variables are those of the method already.

use xbase_common::{Constant, Primitive};
use xbase_typed::build::{At, Variable};
use xbase_typed::{Closure, Expr, ExprKind, LabelId, Type};

use super::Fuser;
use super::boxes::wrapped_primitive;

/// The number of its parameters, unless it needs to be an object (`self`) or a method (a `return` with code to run).
pub(super) fn inlinable_arity(closure: &Closure) -> Option<usize> {
    (closure.this.is_none() && !has_guarded_return(&closure.body, false)).then_some(closure.parameters.len())
}

fn has_guarded_return(expr: &Expr, is_guarded: bool) -> bool {
    let is_guarded = match &expr.kind {
        ExprKind::Closure(_) => return false,
        ExprKind::Return(_) if is_guarded => return true,
        ExprKind::Try(attempt) => is_guarded || attempt.finally.is_some(),
        ExprKind::Synchronized { .. } => true,
        _ => is_guarded,
    };
    let mut found = false;
    expr.for_each_child(|child| found = found || has_guarded_return(child, is_guarded));
    found
}

/// A closure whose `return`s are jumps.
pub(super) struct Inlined {
    at: At,
    pub(super) parameters: Vec<Variable>,
    /// Its type is a reference, or `Void` for a procedure.
    pub(super) body: Expr,
}

impl Inlined {
    /// The arguments must have no effect, as each is cast before the next is evaluated.
    pub(super) fn call<const N: usize>(self, arguments: [Expr; N]) -> Expr {
        let (at, (declarations, body)) = (self.at, self.open(arguments));
        at.after(declarations, body)
    }

    /// The declarations of the parameters, and the body.
    pub(super) fn open<const N: usize>(self, arguments: [Expr; N]) -> (Vec<Expr>, Expr) {
        let declare = |(parameter, argument): (&Variable, Expr)| {
            self.at.declare(parameter.id, self.at.cast(Expr { span: self.at.0, ..argument }, parameter.ty))
        };
        (self.parameters.iter().zip(arguments).map(declare).collect(), self.body)
    }
}

impl Fuser<'_> {
    pub(super) fn inline(&mut self, closure: Expr) -> Inlined {
        let at = At(closure.span);
        let ExprKind::Closure(closure) = closure.kind else { unreachable!("it was recognised") };
        let Closure { parameters, result, mut body, .. } = *closure;
        let parameters = parameters.into_iter().map(|id| Variable::of(self.locals, id)).collect();

        // The narrowest type that is known to hold every result, so that boxes show as such.
        let mut ty = if result != Type::Void && matches!(body.ty, Type::Reference(_)) { body.ty } else { result };
        let mut has_return = false;
        for_each_return(&mut body, &mut |exit| {
            has_return = true;
            if !matches!(&exit.kind, ExprKind::Return(Some(value)) if value.ty == ty) {
                ty = result;
            }
        });
        if has_return {
            body = self.replace_returns(at, body, ty);
        } else if body.ty != ty {
            body = at.block(vec![body], ty);
        }
        Inlined { at, parameters, body }
    }

    /// Calls a predicate. Null is reported at `at`, where the library would have been called.
    pub(super) fn test(&mut self, at: At, predicate: Expr, element: Variable) -> Expr {
        at.unboxed(self.inline(predicate).call([at.read(element)]), Primitive::Boolean)
    }

    fn replace_returns(&mut self, at: At, mut body: Expr, ty: Type) -> Expr {
        let label = self.label();
        let result = (ty != Type::Void).then(|| self.temporary(ty));
        for_each_return(&mut body, &mut |exit| *exit = jump(exit, result, label));
        let Some(result) = result else { return at.labeled(label, body) };
        let start = at.declare(result.id, placeholder(at, ty));
        at.after(vec![start, at.labeled(label, at.assign(result.id, body))], at.read(result))
    }
}

fn jump(exit: &mut Expr, result: Option<Variable>, label: LabelId) -> Expr {
    let at = At(exit.span);
    let ExprKind::Return(value) = &mut exit.kind else { unreachable!("it is a `return`") };
    let value = value.take().map_or(at.nothing(), |value| *value);
    let store = match result {
        Some(result) => at.assign(result.id, value),
        None => value,
    };
    at.block(vec![store, at.leave(label)], exit.ty)
}

/// Inner ones first, and not those of other closures.
fn for_each_return(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    if !matches!(expr.kind, ExprKind::Closure(_)) {
        expr.for_each_child_mut(|child| for_each_return(child, visit));
    }
    if matches!(expr.kind, ExprKind::Return(_)) {
        visit(expr);
    }
}

/// The first value of a variable that is assigned before it is read. Null would keep a box from being removed.
pub(super) fn placeholder(at: At, ty: Type) -> Expr {
    wrapped_primitive(ty).map_or(at.null(), |primitive| at.boxed(zero(at, primitive)))
}

pub(super) fn zero(at: At, primitive: Primitive) -> Expr {
    let zero = match primitive {
        Primitive::Long => Constant::Long(0),
        Primitive::Float => Constant::Float(0.0),
        Primitive::Double => Constant::Double(0.0),
        _ => Constant::Int(0),
    };
    at.expr(ExprKind::Constant(zero), Type::Primitive(primitive))
}
