//! The steps of written calls and assignments, among the operations that the compiler adds of its own.

use xbase_common::{Name, Span};
use xbase_typed::build::{At, Variable, take};
use xbase_typed::{Access, Expr, ExprKind, FieldRef, Mark, Operation, Type};

use super::labels::Kind;
use super::{Tracing, enter, leave, note_depth, result};
use crate::observation::observe;
use crate::{Assignment, Call};

impl Tracing<'_> {
    pub(super) fn trace_operation(&mut self, expr: &mut Expr, is_secret: bool) {
        let ExprKind::Apply(operation, operands) = &mut expr.kind else { return };
        let secrets: Vec<bool> = operands.iter().map(yields_secret).collect();
        operands.iter_mut().for_each(|operand| self.trace(operand, false));
        let (sites, span) = (self.sites, expr.span);
        let method = match (*operation, operation.access()) {
            (Operation::New(method), _) | (_, Some(Access::Call(method))) => Some(method.name),
            (Operation::SetElement, _) | (_, Some(Access::SetField(_))) => None,
            _ => return,
        };
        let mut calls = sites.calls.get(&span.end).into_iter().flatten();
        let mut assignments = sites.assignments.get(&span.end).into_iter().flatten();
        if let Some(method) = method
            && let Some(call) = calls.find(|call| call.span.start <= span.start && is_called_as(method, call))
        {
            self.trace_call(expr, call, method, &secrets, is_secret);
        } else if let Some(Assignment { target, operator }) = assignments.find(|it| starts_in(span, it))
            && let Some(value) = operands.last_mut().filter(|_| secrets.last() == Some(&false))
        {
            let (kind, label) = match method {
                None if *operation == Operation::SetElement && !self.labels.text(*target).contains('[') => {
                    // The cell of a variable that closures share.
                    (Kind::Variable, self.labels.text(*target).to_string())
                }
                Some(name) if matches!(&*name, "operator_add" | "operator_remove" | "add" | "addAll" | "remove") => {
                    (Kind::Effect, self.labels.text(target.to(*operator)).to_string())
                }
                Some(name) if !name.starts_with("set") && name != "put" => return,
                _ => (Kind::Effect, format!("{} =", self.labels.text(*target))),
            };
            self.note_value(value, kind, *target, &label);
        }
    }

    /// The step opens after the last operand. Each stays in its place, since `new` initialises its class before them.
    fn trace_call(&mut self, expr: &mut Expr, call: &Call, method: Name, secrets: &[bool], is_secret: bool) {
        let at = At(expr.span);
        let has_value = expr.ty != Type::Void && !call.is_statement;
        let (kind, label) = match (has_value && !matches!(&*method, "println" | "print"), call) {
            (_, Call { is_constructor: true, name, .. }) => (Kind::Call, format!("new {name}")),
            (false, _) => (Kind::Command, call.name.to_string()),
            (true, Call { is_property: true, span, .. }) => (Kind::Property, self.labels.text(*span).to_string()),
            (true, _) => (Kind::Call, call.name.to_string()),
        };
        let depth = Variable::temporary(&mut self.locals, Type::INT);
        let objects = Type::array_of(Type::object());
        let arguments = Variable::temporary(&mut self.locals, objects);
        let new_array = at.apply(Operation::NewArray, vec![at.int(secrets.len() as i32)], objects);
        let mut statements = vec![note_depth(at, depth), at.declare(arguments.id, new_array)];

        let mut open = Some(enter(at, self.labels.site(kind, call.span, &label, &method, &[]), at.read(arguments)));
        let ExprKind::Apply(_, operands) = &mut expr.kind else { return };
        for (position, operand) in operands.iter_mut().enumerate().rev() {
            observe(operand, &mut self.locals, |value| {
                let shown = if secrets[position] { secret(at) } else { at.boxed(value) };
                let store = at.set_element(at.read(arguments), at.int(position as i32), shown);
                at.block([store].into_iter().chain(open.take()).collect(), Type::Void)
            });
        }
        statements.extend(open);

        if expr.ty == Type::Void {
            statements.extend([take(expr), leave(at, depth)]);
            *expr = at.block(statements, Type::Void);
            return;
        }
        observe(expr, &mut self.locals, |value| {
            let shown = (kind != Kind::Command).then(|| result(at, depth, if is_secret { secret(at) } else { value }));
            at.block(shown.into_iter().chain([leave(at, depth)]).collect(), Type::Void)
        });
        *expr = at.after(statements, take(expr));
    }
}

fn is_called_as(method: Name, call: &Call) -> bool {
    let has_prefix = |prefix| method.strip_prefix(prefix).is_some_and(|rest| rest.eq_ignore_ascii_case(&call.name));
    if call.is_constructor { method == "<init>" } else { ["", "get", "is"].into_iter().any(has_prefix) }
}

fn starts_in(code: Span, assignment: &Assignment) -> bool {
    (assignment.target.start..assignment.operator.end).contains(&code.start)
}

fn yields_secret(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Apply(Operation::Mark(Mark::Secret), _) => true,
        ExprKind::Apply(Operation::Mark(_) | Operation::Cast | Operation::ArrayOf, parts) => {
            parts.iter().any(yields_secret)
        }
        ExprKind::Block(statements) => statements.last().is_some_and(yields_secret),
        _ => false,
    }
}

fn secret(at: At) -> Expr {
    let owner = xbase_common::name!("xbase/trace/Recorder");
    at.get(FieldRef { owner, name: xbase_common::name!("SECRET"), ty: Type::object(), is_static: true }, None)
}
