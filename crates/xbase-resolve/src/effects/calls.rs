//! The steps of a call, and the objects that it passes around.

use xbase_common::{Constant, Effects, Name, Span, name};
use xbase_typed::{Dispatch, Expr, ExprKind, MethodRef, Operation, Type};

use super::callees::Target;
use super::heap::{Value, as_receiver, foreign};
use super::library::Verb;
use super::summary::{Action, Receiver};
use super::walk::Walker;
use crate::problems::Cause;

impl Walker<'_, '_, '_> {
    pub(super) fn call(&mut self, call: &Expr, method: MethodRef, operands: &[Expr]) -> Value {
        if let Some(value) = self.call_of_host(call, operands) {
            return value;
        }
        let receiver = operands.first().filter(|_| method.dispatch.has_receiver());
        let targets = self.callees.targets(method, receiver.map(|it| it.ty));
        let verb = targets.iter().find_map(Target::verb).map(|verb| refined(verb, call, operands));
        // Only the library's own code is known to pass a closure what the verb says.
        let (values, computed) = self.operands(verb.filter(|_| targets.len() == 1), operands);
        let receiver = receiver.map(|_| as_receiver(&values[0])).unwrap_or_default();
        self.call_targets(&targets, receiver, call.span);
        if let Some(verb) = verb {
            operands.iter().zip(&values).for_each(|(operand, value)| self.call_back(operand, value));
            let result = self.apply_verb(call, method, verb, &values, computed);
            if targets.len() == 1 {
                return result;
            }
        }
        if method.dispatch != Dispatch::Constructor {
            return foreign();
        }
        for target in self.callees.callbacks_of_new(method.owner) {
            self.call_targets(&[target], Receiver::default(), call.span);
        }
        let is_source = matches!(targets[..], [Target::Source(_)]);
        if is_source { self.heap.make(call, &foreign()) } else { foreign() }
    }

    pub(super) fn call_super_constructor(&mut self, constructor: MethodRef, span: Span) {
        let targets = self.callees.targets(constructor, None);
        self.call_targets(&targets, Receiver::THIS, span);
    }

    /// The library may call `toString`, `equals` and the like of an object that it gets.
    pub(super) fn call_back(&mut self, operand: &Expr, value: &Value) {
        let targets = self.callees.callbacks(operand.ty);
        self.call_targets(&targets, Receiver { may_be_this: false, may_be_foreign: !is_made(value) }, operand.span);
    }

    fn call_targets(&mut self, targets: &[Target], receiver: Receiver, span: Span) {
        for target in targets {
            match *target {
                Target::Source(key) => self.step(span, Action::Call(key, receiver)),
                Target::Known(effects, cause) => self.step(span, Action::Effect(receiver.translate(effects), cause)),
                Target::Library(..) => {}
            }
        }
    }

    /// The code that fetches a host's names, and that moves its variables from and to its map.
    fn call_of_host(&mut self, call: &Expr, operands: &[Expr]) -> Option<Value> {
        match (&operands.first()?.kind, operands.get(1).map(|key| &key.kind)) {
            (ExprKind::Read(map), _) if self.host.is_some() && self.method.parameters.contains(map) => Some(foreign()),
            (ExprKind::Apply(Operation::GetField(field), _), Some(ExprKind::Constant(key)))
                if self.callees.holds_host_names(field.owner) =>
            {
                let Constant::String(name) = key else { return None };
                let cause = Cause::ReadsHostName(Name::new(&name.to_string()));
                self.step(call.span, Action::Effect(Effects::READS | Effects::READS_OBJECT, cause));
                Some(foreign())
            }
            _ => None,
        }
    }

    /// Their values, and the result of the last one, if that is a closure whose use the verb knows.
    fn operands(&mut self, verb: Option<Verb>, operands: &[Expr]) -> (Vec<Value>, Value) {
        let (closure, others) = match (verb, operands) {
            (Some(Verb::Computes | Verb::Configures | Verb::Folds), [others @ .., last]) => match &last.kind {
                ExprKind::Closure(closure) => (Some(closure), others),
                _ => (None, operands),
            },
            _ => (None, operands),
        };
        let values: Vec<Value> = others.iter().map(|operand| self.operand(operand)).collect();
        let Some(closure) = closure else { return (values, foreign()) };
        let first = match verb {
            Some(Verb::Configures) => values[0].clone(),
            Some(Verb::Folds) => values[1].clone(),
            _ => foreign(),
        };
        let result = self.closure(closure, &first);
        if let (Some(Verb::Folds), Some(&accumulator)) = (verb, closure.parameters.first()) {
            self.heap.assign(accumulator, &result);
        }
        (values, result)
    }

    fn apply_verb(&mut self, call: &Expr, method: MethodRef, verb: Verb, values: &[Value], computed: Value) -> Value {
        if let Some(changed) = verb.changed_operand().and_then(|position| values.get(position)) {
            self.change(changed, call.span, Cause::ChangesThrough(self.callees.show(method.owner, method.name)));
            let stored = match verb {
                Verb::Computes => computed.clone(),
                Verb::Changes => stored_by(method, values),
                _ => foreign(),
            };
            self.heap.store(changed, &stored);
        }
        let subject = values.first().cloned().unwrap_or_else(foreign);
        match verb {
            Verb::Makes => self.heap.make(call, &foreign()),
            Verb::Copies => {
                let elements = values.iter().flat_map(|value| self.heap.elements(value)).collect();
                self.heap.make(call, &elements)
            }
            Verb::Gets | Verb::Changes | Verb::Computes => self.heap.elements(&subject),
            Verb::Views | Verb::Chains | Verb::Configures => subject,
            Verb::Consumes if is_stage(call.ty, method) => subject,
            Verb::Folds => &values[1] | &computed,
            _ => foreign(),
        }
    }
}

/// `toSet` yields its receiver if that is a set, which a list never is.
fn refined(verb: Verb, call: &Expr, operands: &[Expr]) -> Verb {
    let is_of_list = operands.first().is_some_and(|subject| subject.ty == Type::Reference(name!("java/util/List")));
    if verb == Verb::Views && is_of_list && call.ty == Type::Reference(name!("java/util/Set")) {
        return Verb::Copies;
    }
    verb
}

fn is_made(value: &Value) -> bool {
    let receiver = as_receiver(value);
    !receiver.may_be_this && !receiver.may_be_foreign
}

/// Whether the result is the next stage of an iterator or a stream, as opposed to an element that happens to be one.
fn is_stage(result: Type, method: MethodRef) -> bool {
    let declared = Type::from_method_descriptor(&method.descriptor).1;
    let is_stream = |class: &str| class == "java/util/Iterator" || class.starts_with("java/util/stream/");
    result == declared && matches!(declared, Type::Reference(class) if is_stream(&class))
}

/// A last parameter of a type variable is an element. Any other object may supply unknown ones.
fn stored_by(method: MethodRef, values: &[Value]) -> Value {
    let parameters = Type::from_method_descriptor(&method.descriptor).0;
    match (parameters.last(), values) {
        (Some(&last), [_, .., element]) if last == Type::object() => element.clone(),
        (Some(Type::Reference(_)), [_, _, ..]) => foreign(),
        _ => Value::new(),
    }
}
