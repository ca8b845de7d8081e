//! Chooses the instructions for a lowered method.

mod concatenate;
mod condition;
mod control;
mod guard;
mod operation;
mod switch;

use xbase_common::{Constant, Name, Source, name};
use xbase_typed::{Arithmetic, Expr, ExprKind, FieldRef, Local, LocalId, Method, Operation, Type};

use self::control::Target;
use self::guard::Guard;
use crate::bytecode::opcode::ATHROW;
use crate::bytecode::{Code, Slot, Value};
use crate::classfile::Pool;

pub(crate) fn emit<'a>(method: &'a Method, class: Name, source: &'a Source, pool: &'a mut Pool) -> Code<'a> {
    let slots = vec![None; method.locals.len()];
    let mut emitter =
        Emitter { code: Code::new(pool, source), class, method, slots, guards: Vec::new(), targets: Vec::new() };
    if let Some(this) = method.this {
        let is_constructor = method.name == name!("<init>");
        let slot = emitter.code.parameter(if is_constructor { Value::UninitializedThis } else { Value::Object(class) });
        emitter.bind(this, slot);
    }
    for &parameter in &method.parameters {
        let value = Value::of(emitter.local(parameter).ty).expect("a parameter has a type");
        let slot = emitter.code.parameter(value);
        emitter.bind(parameter, slot);
    }
    emitter.flow_into(method.result, &method.body);
    emitter.leave_method();
    emitter.code
}

struct Emitter<'a> {
    code: Code<'a>,
    class: Name,
    method: &'a Method,
    /// By `LocalId`.
    slots: Vec<Option<Slot>>,
    /// The `try` and `synchronized` expressions around the current place, outermost first.
    guards: Vec<Guard<'a>>,
    /// The ends of the labeled expressions around the current place, outermost first.
    targets: Vec<Target>,
}

impl<'a> Emitter<'a> {
    fn value(&mut self, expr: &'a Expr) {
        self.flow_into(expr.ty, expr);
    }

    fn effect(&mut self, expr: &'a Expr) {
        self.flow_into(Type::Void, expr);
    }

    /// Leaves the value on the stack, unless the place is `Void`.
    fn flow_into(&mut self, place: Type, expr: &'a Expr) {
        if !self.code.is_reachable() || place == Type::Void && is_inert(expr) {
            return;
        }
        self.code.mark(expr.span);
        let wanted = if place == Type::Void { place } else { expr.ty };
        let left = self.expression(expr, wanted);
        // What follows would otherwise count for the last branch's line, which coverage tools would then show as run.
        if has_branches(expr) {
            self.code.mark(expr.span);
        }
        match (place, left) {
            (Type::Void, Type::Void) => {}
            (Type::Void, _) => self.code.discard(),
            (_, Type::Void) => self.default_value(place),
            _ => {}
        }
    }

    /// Returns the type that it left on the stack. Only what is cheap to do without a value heeds `wanted`.
    fn expression(&mut self, expr: &'a Expr, wanted: Type) -> Type {
        match &expr.kind {
            ExprKind::Null => {
                self.code.null();
                return Type::object();
            }
            ExprKind::Constant(constant) => self.code.constant(constant),
            ExprKind::ClassLiteral(ty) => self.class_literal(*ty),
            ExprKind::Read(variable) => match self.slots[variable.0 as usize] {
                Some(slot) => self.code.load(slot),
                // Its initialiser never completes, so only a method that is never called can get here.
                None => self.abort(),
            },
            ExprKind::All(_) | ExprKind::Any(_) | ExprKind::Apply(Operation::Compare(_) | Operation::Not, _) => {
                self.truth_value(expr);
            }
            ExprKind::Apply(operation, operands) => self.apply(*operation, operands, expr),
            _ => return self.statement(expr, wanted),
        }
        expr.ty
    }

    fn statement(&mut self, expr: &'a Expr, wanted: Type) -> Type {
        match &expr.kind {
            ExprKind::Block(statements) if !statements.is_empty() => {
                self.block(statements, |emitter, last| emitter.flow_into(wanted, last));
            }
            ExprKind::If { arms, otherwise } => self.choose(arms, otherwise, wanted),
            ExprKind::Switch(switch) => self.switch(switch, wanted),
            ExprKind::Try(attempt) => self.attempt(attempt, wanted),
            ExprKind::Synchronized { lock, body } => self.synchronized(lock, body, wanted, expr.span),
            _ => {
                self.valueless(expr);
                return Type::Void;
            }
        }
        wanted
    }

    fn valueless(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Block(_) => {}
            ExprKind::Declare(variable, value) => {
                self.flow_into(self.local(*variable).ty, value);
                self.declare(*variable);
            }
            ExprKind::Assign(variable, value) => self.assign(*variable, value),
            ExprKind::Loop(repetition) => self.repeat(repetition),
            ExprKind::Labeled(label, body) => self.labeled(*label, body),
            ExprKind::Leave(label) => self.leave(*label, expr.span),
            ExprKind::Return(value) => self.return_early(value.as_deref(), expr.span),
            ExprKind::Throw(exception) => {
                self.value(exception);
                self.code.mark(expr.span);
                self.code.terminate(ATHROW, 1);
            }
            _ => unreachable!("lowering leaves no other kind"),
        }
    }

    /// Emits a block that is not empty.
    fn block(&mut self, statements: &'a [Expr], emit_last: impl FnOnce(&mut Self, &'a Expr)) {
        let scope = self.code.enter_scope();
        if let Some((last, others)) = statements.split_last() {
            others.iter().for_each(|statement| self.effect(statement));
            emit_last(self, last);
        }
        self.code.leave_scope(scope);
    }

    /// Moves the topmost operand into a variable that starts here.
    fn declare(&mut self, variable: LocalId) {
        if let Some(value) = Value::of(self.local(variable).ty) {
            let slot = self.code.declare(value);
            self.bind(variable, slot);
        }
    }

    fn bind(&mut self, variable: LocalId, slot: Slot) {
        self.slots[variable.0 as usize] = Some(slot);
        if let Local { name: Some(name), ty } = self.local(variable) {
            self.code.name_variable(slot, name, ty);
        }
    }

    fn assign(&mut self, variable: LocalId, value: &'a Expr) {
        let Some(slot) = self.slots[variable.0 as usize] else { return self.abort() };
        let ty = self.local(variable).ty;
        if let Some(amount) = increment(variable, value).filter(|_| ty == Type::INT) {
            self.code.increment(slot, amount);
        } else {
            self.flow_into(ty, value);
            self.code.store(slot);
        }
    }

    fn class_literal(&mut self, ty: Type) {
        let owner = match ty {
            Type::Reference(class) => return self.code.class_constant(class),
            Type::Primitive(primitive) => primitive.wrapper(),
            Type::Void => name!("java/lang/Void"),
        };
        let ty = Type::Reference(name!("java/lang/Class"));
        self.code.get_field(FieldRef { owner, name: name!("TYPE"), ty, is_static: true });
    }

    fn default_value(&mut self, ty: Type) {
        match Value::of(ty) {
            None => {}
            Some(Value::Int) => self.code.int(0),
            Some(Value::Long) => self.code.constant(&Constant::Long(0)),
            Some(Value::Float) => self.code.constant(&Constant::Float(0.0)),
            Some(Value::Double) => self.code.constant(&Constant::Double(0.0)),
            Some(_) => self.code.null(),
        }
    }

    /// Ends a path that never runs, though the verifier cannot tell.
    fn abort(&mut self) {
        self.code.null();
        self.code.terminate(ATHROW, 1);
    }

    fn local(&self, variable: LocalId) -> Local {
        self.method.locals[variable.0 as usize]
    }
}

fn has_branches(expr: &Expr) -> bool {
    use ExprKind::{All, Any, If, Labeled, Loop, Switch, Try};
    matches!(expr.kind, All(_) | Any(_) | If { .. } | Labeled(..) | Loop(_) | Switch(_) | Try(_))
}

/// Whether it plainly has no effect.
fn is_inert(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Null | ExprKind::Constant(_) | ExprKind::Read(_) => true,
        ExprKind::Block(statements) => statements.is_empty(),
        _ => false,
    }
}

/// The small constant that `value` adds to `variable`.
fn increment(variable: LocalId, value: &Expr) -> Option<i16> {
    let ExprKind::Apply(Operation::Arithmetic(operator), operands) = &value.kind else { return None };
    let (read, amount) = match (operator, &operands[0].kind, &operands[1].kind) {
        (Arithmetic::Add, ExprKind::Read(read), ExprKind::Constant(Constant::Int(amount))) => (*read, *amount),
        (Arithmetic::Subtract, ExprKind::Read(read), ExprKind::Constant(Constant::Int(amount))) => {
            (*read, amount.checked_neg()?)
        }
        _ => return None,
    };
    i16::try_from(amount).ok().filter(|_| read == variable)
}
