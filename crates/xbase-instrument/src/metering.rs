//! Adds a call of the runtime to each function, closure and round of a loop, so that running code can be ended.

use xbase_common::{Constant, Flags, Primitive, name};
use xbase_typed::build::{At, Variable, take};
use xbase_typed::{Class, Expr, ExprKind, Local, Try, Type, method_ref};

use crate::observation::prepend;

#[derive(Clone, Copy)]
pub enum Meter {
    /// The code throws after this many steps.
    Budget(u64),
    /// The code throws once its thread is interrupted.
    Interruption,
    /// The code throws after as many steps as the runner of mutants allows it.
    Steps,
}

pub fn meter(meter: Meter, class: &mut Class) {
    for method in class.methods.iter_mut().filter(|method| !method.flags.intersects(Flags::ABSTRACT | Flags::NATIVE)) {
        let mut metering = Metering { meter, locals: &mut method.locals };
        if let Some(call) = &mut method.super_call {
            call.prologue.iter_mut().chain(&mut call.arguments).for_each(|part| metering.meter_part(part));
        }
        metering.meter_body(&mut method.body, method.result);
    }
}

struct Metering<'a> {
    meter: Meter,
    locals: &'a mut Vec<Local>,
}

impl Metering<'_> {
    /// No handler may cover a super call, so each part of it counts as a body of its own.
    fn meter_part(&mut self, part: &mut Expr) {
        match &mut part.kind {
            ExprKind::Null | ExprKind::Constant(_) | ExprKind::Read(_) => {}
            ExprKind::Declare(_, value) => self.meter_part(value),
            _ => {
                let ty = part.ty;
                self.meter_body(part, ty);
            }
        }
    }

    /// Any body may be the first on its thread: a closure can outlive the call that made it.
    fn meter_body(&mut self, body: &mut Expr, result: Type) {
        let at = At(body.span);
        let poll = match self.meter {
            Meter::Budget(limit) => return self.charge_body(body, result, limit),
            Meter::Interruption => method_ref!(Static "xbase/runtime/Interruption" "poll" "()V"),
            Meter::Steps => method_ref!(Static "xbase/launch/Steps" "take" "()V"),
        };
        let poll = at.call(poll, Vec::new(), Type::Void);
        self.meter_loops(body, &poll);
        prepend(body, poll, result);
    }

    fn charge_body(&mut self, body: &mut Expr, result: Type, limit: u64) {
        let at = At(body.span);
        let account = Variable::temporary(self.locals, Type::Reference(name!("[J")));
        let depth = Variable::temporary(self.locals, Type::INT);
        let limit = Constant::Long(limit.try_into().unwrap_or(i64::MAX));
        let limit = at.expr(ExprKind::Constant(limit), Type::Primitive(Primitive::Long));

        let find_account = method_ref!(Static "xbase/runtime/Budget" "account" "()[J");
        let enter = method_ref!(Static "xbase/runtime/Budget" "enter" "([JJ)I");
        let step = method_ref!(Static "xbase/runtime/Budget" "step" "([J)V");
        let leave = method_ref!(Static "xbase/runtime/Budget" "leave" "([JI)V");

        let step = at.call(step, vec![at.read(account)], Type::Void);
        self.meter_loops(body, &step);
        prepend(body, step, result);
        let finally = Some(at.call(leave, vec![at.read(account), at.read(depth)], Type::Void));
        let guarded = ExprKind::Try(Box::new(Try { body: take(body), catches: Vec::new(), finally }));
        let prologue = vec![
            at.declare(account.id, at.call(find_account, Vec::new(), account.ty)),
            at.declare(depth.id, at.call(enter, vec![at.read(account), limit], Type::INT)),
        ];
        *body = at.after(prologue, at.expr(guarded, result));
    }

    fn meter_loops(&mut self, expr: &mut Expr, step: &Expr) {
        if let ExprKind::Closure(closure) = &mut expr.kind {
            return self.meter_body(&mut closure.body, closure.result);
        }
        expr.for_each_child_mut(|child| self.meter_loops(child, step));
        match &mut expr.kind {
            ExprKind::Loop(repetition) => prepend(&mut repetition.body, step.clone(), Type::Void),
            ExprKind::ForEach { body, .. } => prepend(body, step.clone(), Type::Void),
            _ => {}
        }
    }
}
