//! Tells the runtime's `Recorder` of each step of a computation.
//!
//! The recorder keeps a stack of open steps. Code notes its depth before it opens one, and closes down to that depth, so
//! that only functions, closures and the user's own `try`s need a handler.

mod calls;
mod labels;

use xbase_common::{Flags, Name, Source, Span, name};
use xbase_typed::build::{self, At, Variable, take};
use xbase_typed::{
    Catch, Class, Expr, ExprKind, Local, LocalId, Mark, Method, MethodRef, Operation, Try, Type, method_ref,
};

use self::labels::{Kind, Labels};
use crate::observation::{is_constant, observe, prepend};
use crate::{Role, Sites};

pub fn trace(classes: &mut [Class], source: &Source, sites: &Sites) {
    let labels = Labels::new(source);
    for class in classes {
        let names: Vec<_> = class.methods.iter().map(|method| function_name(method, class, sites)).collect();
        for (method, name) in class.methods.iter_mut().zip(names) {
            let locals = std::mem::take(&mut method.locals);
            let mut tracing = Tracing { sites, labels: &labels, locals, frame: None };
            tracing.trace_method(method, name);
            method.locals = tracing.locals;
        }
    }
}

/// Present for the one method that stands for a written function.
fn function_name(method: &Method, class: &Class, sites: &Sites) -> Option<Name> {
    let name = sites.functions.get(&method.span)?;
    let is_wrapper = |other: &Method| other.span == method.span && Some(other.name) == method.shown_as;
    let is_wrapped = method.shown_as.is_some() && class.methods.iter().any(is_wrapper);
    (!is_wrapped && !method.flags.intersects(Flags::ABSTRACT | Flags::NATIVE | Flags::BRIDGE)).then_some(*name)
}

struct Tracing<'a> {
    sites: &'a Sites,
    labels: &'a Labels<'a>,
    locals: Vec<Local>,
    /// The depth below the current function or closure, if its result may be shown.
    frame: Option<Variable>,
}

/// A function or a closure.
struct Frame {
    kind: Kind,
    span: Span,
    label: Name,
    /// The name by which its caller's step knows it.
    method: Name,
    parameters: Vec<LocalId>,
    result: Type,
}

impl Tracing<'_> {
    fn trace_method(&mut self, method: &mut Method, name: Option<Name>) {
        let Some(label) = name else { return build::code_of(method).for_each(|code| self.trace(code, false)) };
        if let Some(call) = &mut method.super_call {
            call.prologue.iter_mut().chain(&mut call.arguments).for_each(|part| self.trace(part, false));
        }
        let is_constructor = method.name == "<init>";
        // A constructor's instance has nothing to show yet.
        let parameters = method.this.filter(|_| !is_constructor).into_iter().chain(method.parameters.clone()).collect();
        let called_as = if is_constructor { method.name } else { label };
        let frame = Frame {
            kind: Kind::Function,
            span: method.span,
            label,
            method: called_as,
            parameters,
            result: method.result,
        };
        self.trace_frame(&mut method.body, frame);
    }

    fn trace_frame(&mut self, body: &mut Expr, frame: Frame) {
        let at = At(frame.span);
        let depth = Variable::temporary(&mut self.locals, Type::INT);
        let shows_result = frame.result != Type::Void && !matches!(body.mark(), Some((Mark::Secret, _)));
        let outer = std::mem::replace(&mut self.frame, shows_result.then_some(depth));
        self.trace(body, false);
        self.observe_result(body);
        self.frame = outer;

        let named = |&id: &LocalId| Some((self.locals[id.0 as usize].name?, Variable::of(&self.locals, id)));
        let (names, variables): (Vec<Name>, Vec<Variable>) = frame.parameters.iter().filter_map(named).unzip();
        let values = variables.into_iter().map(|variable| at.boxed(at.read(variable))).collect();
        let site = self.labels.site(frame.kind, frame.span, &frame.label, &frame.method, &names);
        let enter = enter(at, site, at.apply(Operation::ArrayOf, values, Type::array_of(Type::object())));

        let thrown = Variable::temporary(&mut self.locals, throwable());
        let rethrow = at.expr(ExprKind::Throw(Box::new(at.read(thrown))), frame.result);
        let handler = at.after(vec![unwind(at, depth, thrown)], rethrow);
        let catches = vec![Catch { classes: vec![name!("java/lang/Throwable")], variable: thrown.id, body: handler }];
        let guarded = Try { body: take(body), catches, finally: Some(leave(at, depth)) };
        *body = at.after(vec![note_depth(at, depth), enter], at.expr(ExprKind::Try(Box::new(guarded)), frame.result));
    }

    fn observe_result(&mut self, value: &mut Expr) {
        if let Some(depth) = self.frame {
            let at = At(value.span);
            observe(value, &mut self.locals, |value| result(at, depth, value));
        }
    }

    fn trace(&mut self, expr: &mut Expr, is_secret: bool) {
        let span = expr.span;
        let roles = if matches!(expr.mark(), Some((Mark::Written, _))) { self.sites.roles(span) } else { &[] };
        let is_fixed = roles.contains(&Role::Condition) && is_constant(expr);
        match &mut expr.kind {
            ExprKind::Closure(_) => return self.trace_closure(expr),
            ExprKind::Apply(Operation::Mark(Mark::Secret), operands) => return self.trace(&mut operands[0], true),
            ExprKind::Apply(Operation::Cast, operands) => return self.trace(&mut operands[0], is_secret),
            ExprKind::Apply(Operation::Mark(_), operands) => self.trace(&mut operands[0], is_secret),
            ExprKind::Apply(..) => return self.trace_operation(expr, is_secret),
            ExprKind::Declare(local, value) | ExprKind::Assign(local, value) => {
                return self.trace_variable(*local, value, span);
            }
            _ => expr.for_each_child_mut(|child| self.trace(child, false)),
        }
        match &mut expr.kind {
            ExprKind::Return(Some(value)) => self.observe_result(value),
            ExprKind::Throw(exception) => self.note_value(exception, Kind::Failure, span, ""),
            ExprKind::Try(_) => self.close_steps_in_handlers(expr),
            ExprKind::ForEach { variable, source, body } => self.note_round(*variable, source.span, body),
            _ => self.note_roles(expr, if is_fixed { &[] } else { roles }),
        }
    }

    fn trace_closure(&mut self, expr: &mut Expr) {
        let ExprKind::Closure(closure) = &mut expr.kind else { return };
        let (kind, label) = if self.sites.rules.contains(&expr.span) {
            (Kind::Function, closure.method)
        } else if self.sites.closures.contains(&expr.span) {
            (Kind::Round, self.labels.text(expr.span))
        } else {
            let outer = self.frame.take();
            self.trace(&mut closure.body, false);
            self.frame = outer;
            return;
        };
        let (parameters, result) = (closure.parameters.clone(), closure.result);
        let frame = Frame { kind, span: expr.span, label, method: name!(""), parameters, result };
        self.trace_frame(&mut closure.body, frame);
    }

    fn trace_variable(&mut self, local: LocalId, value: &mut Expr, span: Span) {
        // An array that nobody has written is the cell of a variable that closures share.
        let value = match value {
            Expr { kind: ExprKind::Apply(Operation::ArrayOf, content), .. } if content.len() == 1 => &mut content[0],
            value => value,
        };
        self.trace(value, false);
        if let Some(name) = self.locals[local.0 as usize].name {
            self.note_value(value, Kind::Variable, span, &name);
        }
    }

    fn note_round(&mut self, variable: LocalId, source: Span, body: &mut Expr) {
        let Some(name) = self.locals[variable.0 as usize].name else { return };
        let at = At(source);
        let site = self.labels.site(Kind::Variable, source, &name, "", &[]);
        prepend(body, note(at, site, at.read(Variable::of(&self.locals, variable))), Type::Void);
    }

    fn note_roles(&mut self, expr: &mut Expr, roles: &[Role]) {
        let (span, ty) = (expr.span, expr.ty);
        for &role in roles {
            let (kind, head) = match role {
                Role::Statement => continue,
                Role::Condition => {
                    self.note_value(expr, Kind::Branch, span, &self.labels.text(span));
                    continue;
                }
                Role::Case(head) => (Kind::Branch, head),
                Role::Row(head) => (Kind::Row, head),
            };
            let site = At(span).string(&self.labels.site(kind, head, &self.labels.text(head), "", &[]));
            let taken = method_ref!(Static "xbase/trace/Recorder" "note" "(Ljava/lang/String;)V");
            prepend(expr, call(At(span), taken, vec![site]), ty);
        }
    }

    fn note_value(&mut self, value: &mut Expr, kind: Kind, span: Span, label: &str) {
        if span != Span::NOWHERE {
            let site = self.labels.site(kind, span, label, "", &[]);
            observe(value, &mut self.locals, |value| note(At(span), site, value));
        }
    }

    /// A call that throws leaves its step open.
    fn close_steps_in_handlers(&mut self, expr: &mut Expr) {
        let ExprKind::Try(attempt) = &mut expr.kind else { return };
        let (at, ty) = (At(expr.span), expr.ty);
        let depth = Variable::temporary(&mut self.locals, Type::INT);
        for Catch { variable, body, .. } in &mut attempt.catches {
            prepend(body, unwind(at, depth, Variable::of(&self.locals, *variable)), ty);
        }
        if let Some(finally) = &mut attempt.finally {
            prepend(finally, leave(at, depth), Type::Void);
        }
        *expr = at.after(vec![note_depth(at, depth)], take(expr));
    }
}

fn throwable() -> Type {
    Type::Reference(name!("java/lang/Throwable"))
}

fn call(at: At, method: MethodRef, arguments: Vec<Expr>) -> Expr {
    at.call(method, arguments, Type::Void)
}

fn note_depth(at: At, depth: Variable) -> Expr {
    at.declare(depth.id, at.call(method_ref!(Static "xbase/trace/Recorder" "depth" "()I"), Vec::new(), Type::INT))
}

fn enter(at: At, site: String, arguments: Expr) -> Expr {
    let enter = method_ref!(Static "xbase/trace/Recorder" "enter" "(Ljava/lang/String;[Ljava/lang/Object;)V");
    call(at, enter, vec![at.string(&site), arguments])
}

fn result(at: At, depth: Variable, value: Expr) -> Expr {
    let result = method_ref!(Static "xbase/trace/Recorder" "result" "(ILjava/lang/Object;)V");
    call(at, result, vec![at.read(depth), at.boxed(value)])
}

fn leave(at: At, depth: Variable) -> Expr {
    call(at, method_ref!(Static "xbase/trace/Recorder" "leave" "(I)V"), vec![at.read(depth)])
}

fn unwind(at: At, depth: Variable, thrown: Variable) -> Expr {
    let unwind = method_ref!(Static "xbase/trace/Recorder" "unwind" "(ILjava/lang/Throwable;)V");
    call(at, unwind, vec![at.read(depth), at.read(thrown)])
}

fn note(at: At, site: String, value: Expr) -> Expr {
    let note = method_ref!(Static "xbase/trace/Recorder" "note" "(Ljava/lang/String;Ljava/lang/Object;)V");
    call(at, note, vec![at.string(&site), at.boxed(value)])
}
