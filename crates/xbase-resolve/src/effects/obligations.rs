//! The code of a file that must be `pure` or `readonly`.

use xbase_classpath::Method as Symbol;
use xbase_common::{Effects, Flags, Name, Purity};
use xbase_typed::{Class, Expr, ExprKind, Method, MethodRef, Operation, Type, build};

use super::callees::{Callees, Target};
use super::files::{methods_with_code, visit};
use super::summary::{Action, FileSummary, Key, Receiver, Step};
use super::walk::Walker;
use crate::model::{File, Host, Member};
use crate::problems::{Cause, Demand};

pub(super) struct Obligation {
    pub(super) purity: Purity,
    pub(super) demand: Demand,
    /// The declaration that the steps are of, if they are all of one.
    pub(super) function: Option<Name>,
    pub(super) steps: Vec<Step>,
}

pub(super) struct Obligations<'o, 'c, 'p> {
    pub(super) callees: Callees<'c, 'p>,
    pub(super) file: &'p File<'p>,
    /// Gives the summaries of the file, which most files never need.
    pub(super) summaries: &'o dyn Fn() -> &'o FileSummary,
    pub(super) found: Vec<Obligation>,
}

impl<'p> Obligations<'_, '_, 'p> {
    pub(super) fn add_class(&mut self, class: &Class) {
        if Some(class.name) == self.file.host_names {
            return;
        }
        for (method, purity) in self.declared_methods(class.name) {
            self.add_implementation(class, method, purity);
        }
        let host = self.callees.context.classes.program.options.host.as_ref();
        for method in methods_with_code(class) {
            if let Some((host, purity)) = host.zip(host.and_then(|host| host.purity)) {
                self.add_hosted(class, method, host, purity);
            }
            let before_body = method.super_call.iter().flat_map(|call| call.prologue.iter().chain(&call.arguments));
            for code in before_body.chain([&method.body]) {
                visit(code, &mut |expr| self.add_closures(method, expr));
            }
        }
    }

    /// Those of a class and its ancestors.
    fn declared_methods(&self, class: Name) -> Vec<(Member<'p, Symbol>, Purity)> {
        let mut found = Vec::new();
        for &owner in self.callees.context.classes.hierarchy(class).iter() {
            for symbol in &owner.methods {
                let is_member = owner.name == class || !symbol.flags.intersects(Flags::STATIC | Flags::PRIVATE);
                let purity = symbol.effects.declared().filter(|_| is_member);
                found.extend(purity.map(|purity| (Member { owner, symbol }, purity)));
            }
        }
        found
    }

    fn add_implementation(&mut self, class: &Class, declared: Member<'p, Symbol>, purity: Purity) {
        let is_own = declared.owner.name == class.name;
        let method = if is_own { declared } else { self.callees.implementation(class.name, declared) };
        let is_strict_enough = !is_own && method.symbol.effects.declared().is_some_and(|own| own <= purity);
        // An ancestor that has both methods has been checked for this.
        let is_settled = method.owner.name != class.name
            && self.callees.context.classes.is_subclass(method.owner.name, declared.owner.name);
        if is_strict_enough || is_settled || method.symbol.flags.contains(Flags::ABSTRACT) {
            return;
        }
        let demand = if is_own {
            Demand::Declared { function: declared.symbol.name }
        } else {
            Demand::Implements { method: self.callees.show(declared.owner.name, declared.symbol.name) }
        };
        let key = Key::method(method.owner.name, method.symbol.name, method.symbol.descriptor);
        let (function, steps) = match (self.summaries)().get(&key).filter(|_| key.owner == class.name) {
            Some(summary) => (Some(summary.shown), summary.steps.clone()),
            None => (None, self.inherited_step(class, method).into_iter().collect()),
        };
        self.found.push(Obligation { purity, demand, function, steps });
    }

    fn inherited_step(&mut self, class: &Class, method: Member<'p, Symbol>) -> Option<Step> {
        let action = match self.callees.target(class.name, method) {
            Target::Source(key) => Action::Call(key, Receiver::THIS),
            Target::Known(effects, cause) => Action::Effect(effects, cause),
            Target::Library(verb) => {
                let cause = Cause::CallsWriter(self.callees.show(method.owner.name, method.symbol.name));
                verb.changed_operand().map(|_| Action::Effect(Effects::WRITES, cause))?
            }
        };
        Some(Step { span: class.span, action })
    }

    /// A host runs the entry points, and with them the initial values of static fields.
    fn add_hosted(&mut self, class: &Class, method: &Method, host: &'p Host, purity: Purity) {
        let mut steps = Vec::new();
        if class.name == self.file.class && self.file.is_script_method(method.name, build::descriptor(method)) {
            let mut walker = Walker::new(&mut self.callees, method);
            walker.host = Some(host);
            steps = walker.steps_of_method();
        } else if let ExprKind::Block(statements) = &method.body.kind
            && method.name == "<clinit>"
        {
            for statement in statements {
                let value = match &statement.kind {
                    ExprKind::Apply(Operation::SetField(_), value) => &value[0],
                    _ => statement,
                };
                steps.extend(Walker::new(&mut self.callees, method).steps_of(value));
            }
        }
        self.found.push(Obligation { purity, demand: Demand::Host, function: None, steps });
    }

    /// A closure that implements a declared method, and those that are written as arguments of one.
    fn add_closures(&mut self, method: &Method, expr: &Expr) {
        let is_closure = |expr: &&Expr| matches!(expr.kind, ExprKind::Closure(_));
        match (&expr.kind, expr.ty) {
            (ExprKind::Closure(closure), Type::Reference(class)) => {
                for (declared, purity) in self.declared_methods(class) {
                    let count = declared.symbol.signature.parameters.len();
                    if declared.symbol.name == closure.method && count == closure.parameters.len() {
                        let shown = self.callees.show(declared.owner.name, closure.method);
                        self.add_closure(method, expr, purity, Demand::Implements { method: shown });
                    }
                }
            }
            (ExprKind::Apply(Operation::Call(callee), operands), _)
                if operands.iter().any(|it| is_closure(&it)) && self.is_declared(*callee) =>
            {
                for closure in operands.iter().filter(is_closure) {
                    self.add_closure(method, closure, Purity::Readonly, Demand::PassedTo { function: callee.name });
                }
            }
            _ => {}
        }
    }

    fn add_closure(&mut self, method: &Method, closure: &Expr, purity: Purity, demand: Demand) {
        let steps = Walker::new(&mut self.callees, method).steps_of(closure);
        self.found.push(Obligation { purity, demand, function: None, steps });
    }

    fn is_declared(&self, callee: MethodRef) -> bool {
        self.callees.find(callee.owner, callee).is_some_and(|it| it.symbol.effects.declared().is_some())
    }
}
