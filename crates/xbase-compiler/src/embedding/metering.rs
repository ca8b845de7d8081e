//! Adds a call of the runtime to each function, closure and round of a loop, so that running code can be ended.

use std::mem;

use xbase_common::{Constant, Name, Primitive, Span, name};
use xbase_typed::{Class, Dispatch, Expr, ExprKind, Local, LocalId, MethodRef, Operation, Try, Type};

#[derive(Clone, Copy)]
pub(super) enum Meter {
    Budget(u64),
    Interruption,
}

pub(super) fn add(meter: Meter, class: &mut Class) {
    for method in &mut class.methods {
        Metering { meter, locals: &mut method.locals }.body(&mut method.body, method.result);
    }
}

struct Metering<'a> {
    meter: Meter,
    locals: &'a mut Vec<Local>,
}

impl Metering<'_> {
    /// Any body may be the first on its thread: a closure can outlive the call that made it.
    fn body(&mut self, body: &mut Expr, result: Type) {
        let span = body.span;
        let Meter::Budget(limit) = self.meter else {
            let poll = call(name!("xbase/runtime/Interruption"), "poll", Vec::new(), Type::Void, span);
            self.within(body, &poll);
            return precede(body, poll, result);
        };
        let budget = |method, operands, ty| call(name!("xbase/runtime/Budget"), method, operands, ty, span);
        let (find_account, account) = self.hold(budget("account", Vec::new(), Type::Reference(name!("[J"))));
        let limit = ExprKind::Constant(Constant::Long(limit.try_into().unwrap_or(i64::MAX)));
        let limit = Expr { kind: limit, ty: Type::Primitive(Primitive::Long), span };
        let (enter, depth) = self.hold(budget("enter", vec![account.clone(), limit], Type::INT));
        let step = budget("step", vec![account.clone()], Type::Void);
        self.within(body, &step);
        precede(body, step, result);
        let finally = Some(budget("leave", vec![account, depth], Type::Void));
        let guarded = ExprKind::Try(Box::new(Try { body: take(body), catches: Vec::new(), finally }));
        *body = block(vec![find_account, enter, Expr { kind: guarded, ty: result, span }], result, span);
    }

    fn within(&mut self, expr: &mut Expr, step: &Expr) {
        if let ExprKind::Closure(closure) = &mut expr.kind {
            return self.body(&mut closure.body, closure.result);
        }
        expr.for_each_child_mut(|child| self.within(child, step));
        match &mut expr.kind {
            ExprKind::Loop(repetition) => precede(&mut repetition.body, step.clone(), Type::Void),
            ExprKind::ForEach { body, .. } => precede(body, step.clone(), Type::Void),
            _ => {}
        }
    }

    /// The declaration of a variable for the value, and a read of it.
    fn hold(&mut self, value: Expr) -> (Expr, Expr) {
        let (id, ty, span) = (LocalId(self.locals.len() as u32), value.ty, value.span);
        self.locals.push(Local { name: None, ty });
        (
            Expr { kind: ExprKind::Declare(id, Box::new(value)), ty: Type::Void, span },
            Expr { kind: ExprKind::Read(id), ty, span },
        )
    }
}

fn precede(expr: &mut Expr, step: Expr, ty: Type) {
    let span = expr.span;
    *expr = block(vec![Expr { span, ..step }, take(expr)], ty, span);
}

fn call(owner: Name, method: &str, operands: Vec<Expr>, ty: Type, span: Span) -> Expr {
    let descriptor = Type::method_descriptor(operands.iter().map(|operand| operand.ty), ty);
    let method = MethodRef { owner, name: Name::new(method), descriptor, dispatch: Dispatch::Static };
    Expr { kind: ExprKind::Apply(Operation::Call(method), operands), ty, span }
}

fn block(steps: Vec<Expr>, ty: Type, span: Span) -> Expr {
    Expr { kind: ExprKind::Block(steps), ty, span }
}

fn take(expr: &mut Expr) -> Expr {
    mem::replace(expr, block(Vec::new(), Type::Void, Span::default()))
}
