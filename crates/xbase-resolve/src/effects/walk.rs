//! Finds the steps of a piece of typed code.

use xbase_common::{Effects, Span};
use xbase_typed::{Access, Closure, Expr, ExprKind, LocalId, Method, Operation, Type};

use super::callees::Callees;
use super::heap::{Heap, Object, Value, as_receiver, foreign};
use super::library;
use super::summary::{Action, Step};
use crate::model::Host;
use crate::problems::Cause;

pub(super) struct Walker<'w, 'c, 'p> {
    pub(super) callees: &'w mut Callees<'c, 'p>,
    pub(super) method: &'w Method,
    pub(super) heap: Heap,
    /// Present if the method is an entry point, whose parameter is the map of this host's variables.
    pub(super) host: Option<&'p Host>,
    steps: Vec<Step>,
    /// What the innermost closure returns early.
    returned: Value,
}

impl<'w, 'c, 'p> Walker<'w, 'c, 'p> {
    pub(super) fn new(callees: &'w mut Callees<'c, 'p>, method: &'w Method) -> Self {
        let mut heap = Heap::default();
        if let Some(this) = method.this {
            heap.assign(this, &Value::from([Object::This]));
        }
        for &parameter in &method.parameters {
            let is_given = is_function(method.locals[parameter.0 as usize].ty);
            heap.assign(parameter, &Value::from([if is_given { Object::GivenFunction } else { Object::Foreign }]));
        }
        Walker { callees, method, heap, host: None, steps: Vec::new(), returned: Value::new() }
    }

    pub(super) fn steps_of_method(self) -> Vec<Step> {
        let method = self.method;
        self.until_stable(|walker| {
            if let Some(call) = &method.super_call {
                for code in call.prologue.iter().chain(&call.arguments) {
                    walker.operand(code);
                }
                walker.call_super_constructor(call.constructor, method.span);
            }
            walker.value(&method.body);
        })
    }

    pub(super) fn steps_of(self, code: &Expr) -> Vec<Step> {
        self.until_stable(|walker| {
            walker.value(code);
        })
    }

    fn until_stable(mut self, walk: impl Fn(&mut Self)) -> Vec<Step> {
        loop {
            self.steps.clear();
            self.heap.has_grown = false;
            walk(&mut self);
            if !self.heap.has_grown {
                return self.steps;
            }
        }
    }

    pub(super) fn step(&mut self, span: Span, action: Action) {
        let span = if span == Span::NOWHERE { self.method.span } else { span };
        self.steps.push(Step { span, action });
    }

    pub(super) fn change(&mut self, object: &Value, span: Span, cause: Cause) {
        let effects = as_receiver(object).translate(Effects::WRITES_RECEIVER);
        if !effects.is_empty() {
            self.step(span, Action::Effect(effects, cause));
        }
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        let value = self.evaluate(expr);
        if matches!(expr.ty, Type::Primitive(_)) { Value::new() } else { value }
    }

    /// A value that goes to other code, which may call it.
    pub(super) fn operand(&mut self, expr: &Expr) -> Value {
        let value = self.value(expr);
        if value.contains(&Object::Foreign) && is_function(expr.ty) {
            self.step(expr.span, Action::Effect(Effects::CALLS_HELD, Cause::CallsHeldFunction));
        }
        value
    }

    fn evaluate(&mut self, expr: &Expr) -> Value {
        match &expr.kind {
            ExprKind::Constant(_) | ExprKind::ClassLiteral(_) => return foreign(),
            ExprKind::Read(variable) => return self.heap.read(*variable),
            ExprKind::Apply(operation, operands) => return self.apply(expr, *operation, operands),
            ExprKind::Block(statements) => return statements.iter().fold(Value::new(), |_, it| self.value(it)),
            ExprKind::Closure(closure) => {
                self.closure(closure, &foreign());
                return self.heap.make(expr, &foreign());
            }
            ExprKind::Declare(variable, value) | ExprKind::Assign(variable, value) => {
                let value = self.value(value);
                self.heap.assign(*variable, &value);
                if matches!(expr.kind, ExprKind::Assign(..)) {
                    self.assign_if_hosts(*variable, expr.span);
                }
            }
            ExprKind::ForEach { variable, source, body } => {
                let container = self.value(source);
                self.call_back(source, &container);
                self.heap.assign(*variable, &self.heap.elements(&container));
                self.value(body);
            }
            ExprKind::Return(Some(value)) => {
                let value = self.value(value);
                self.returned.extend(value);
            }
            ExprKind::Switch(switch) => {
                self.value(&switch.subject);
                let branches = switch.cases.iter().map(|case| &case.body).chain([&switch.otherwise]);
                return branches.flat_map(|branch| self.value(branch)).collect();
            }
            // The value of a form with branches is that of some part.
            _ => {
                let mut any = Value::new();
                if let ExprKind::Try(attempt) = &expr.kind {
                    attempt.catches.iter().for_each(|catch| self.heap.assign(catch.variable, &foreign()));
                }
                expr.for_each_child(|child| any.extend(self.value(child)));
                return any;
            }
        }
        Value::new()
    }

    /// Gives its result. `first` is what its first parameter may be.
    pub(super) fn closure(&mut self, closure: &Closure, first: &Value) -> Value {
        for (position, &parameter) in closure.parameters.iter().enumerate() {
            // A closure that knows itself can call itself with anything.
            let is_known = position == 0 && closure.this.is_none();
            self.heap.assign(parameter, &if is_known { first.clone() } else { foreign() });
        }
        let outer = std::mem::take(&mut self.returned);
        let mut result = self.value(&closure.body);
        result.extend(std::mem::replace(&mut self.returned, outer));
        result
    }

    fn apply(&mut self, expr: &Expr, operation: Operation, operands: &[Expr]) -> Value {
        match (operation, operation.access()) {
            (Operation::New(method), _) | (_, Some(Access::Call(method))) => return self.call(expr, method, operands),
            (_, Some(Access::GetField(field))) => return self.load(field, operands, expr.span),
            (_, Some(Access::SetField(field))) => return self.store(field, operands, expr.span),
            _ => {}
        }
        let mut values: Vec<Value> = operands.iter().map(|operand| self.value(operand)).collect();
        match operation {
            Operation::Cast => values.swap_remove(0),
            Operation::NewArray | Operation::ArrayOf => self.heap.make(expr, &values.into_iter().flatten().collect()),
            Operation::GetElement => self.heap.elements(&values[0]),
            Operation::SetElement => {
                self.change(&values[0], expr.span, Cause::ChangesArray);
                self.heap.store(&values[0], &values[2]);
                if let ExprKind::Read(cell) = operands[0].kind {
                    self.assign_if_hosts(cell, expr.span);
                }
                Value::new()
            }
            Operation::Concatenate => {
                operands.iter().zip(&values).for_each(|(operand, value)| self.call_back(operand, value));
                foreign()
            }
            _ => foreign(),
        }
    }

    /// The last value of a host's variable goes back to the host. They are declared first, right after the map.
    fn assign_if_hosts(&mut self, variable: LocalId, span: Span) {
        let Some(host) = self.host else { return };
        let name = self.method.locals[variable.0 as usize].name;
        let position = (variable.0 as usize).checked_sub(self.method.parameters.len());
        if let Some(given) = position.and_then(|it| host.variables.get(it)).filter(|it| Some(it.name) == name) {
            self.step(span, Action::Effect(Effects::WRITES, Cause::Assigns(given.name)));
        }
    }
}

fn is_function(ty: Type) -> bool {
    matches!(ty, Type::Reference(class) if library::is_function(class))
}
