//! Finds the variables that can hold a primitive in place of its box.
//!
//! A variable qualifies if every value that reaches it was boxed by this method, so that it is never null. Those that
//! pass boxes to each other form a web. A box has an identity, which `===` shows, so a web may let its value out at
//! one place only, and not more often than its variables are declared. The box is then made there.

use xbase_common::{Primitive, name};
use xbase_typed::{Dispatch, Expr, ExprKind, Local, LocalId, Method, MethodRef, Operation, Type};

pub(super) fn wrapped_primitive(ty: Type) -> Option<Primitive> {
    if let Type::Reference(class) = ty { Primitive::from_wrapper(class) } else { None }
}

pub(super) fn is_equality(method: &MethodRef) -> bool {
    method.owner == name!("java/util/Objects") && method.name == name!("equals")
}

/// By `LocalId`, the primitive that each variable can hold.
pub(super) fn find(method: &Method) -> Vec<Option<Primitive>> {
    let facts = vec![Facts::default(); method.locals.len()];
    let mut survey = Survey { locals: &method.locals, facts, copies: Vec::new(), depth: 0 };
    survey.visit(&method.body, Use::Escape);
    survey.spread_foreignness();
    survey.judge_webs()
}

/// What becomes of a value.
#[derive(Clone, Copy)]
enum Use {
    /// Nothing depends on which box it is.
    Content,
    Into(LocalId),
    Escape,
}

#[derive(Clone, Copy, Default)]
struct Facts {
    /// The depth of its declaration, if it has a wrapper type and no foreign value is known to reach it.
    declared_at: Option<u32>,
    escapes: u32,
    deepest_escape: u32,
}

impl Facts {
    fn escape(&mut self, count: u32, depth: u32) {
        self.escapes += count;
        self.deepest_escape = self.deepest_escape.max(depth);
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Transfer {
    from: usize,
    to: usize,
    depth: u32,
}

struct Survey<'a> {
    locals: &'a [Local],
    facts: Vec<Facts>,
    copies: Vec<Transfer>,
    /// The number of loops and closures around the current place.
    depth: u32,
}

impl Survey<'_> {
    fn visit(&mut self, expr: &Expr, usage: Use) {
        let usage = match usage {
            Use::Into(target) if !self.may_be_own_box(expr, target) => {
                self.facts[target.0 as usize].declared_at = None;
                Use::Escape
            }
            _ => usage,
        };
        match &expr.kind {
            ExprKind::Read(LocalId(from)) => match usage {
                Use::Content => {}
                Use::Into(LocalId(to)) => {
                    self.copies.push(Transfer { from: *from as usize, to: to as usize, depth: self.depth });
                }
                Use::Escape => self.facts[*from as usize].escape(1, self.depth),
            },
            ExprKind::Declare(variable, value) => {
                let is_wrapper = wrapped_primitive(self.locals[variable.0 as usize].ty).is_some();
                self.facts[variable.0 as usize].declared_at = is_wrapper.then_some(self.depth);
                self.store(*variable, value);
            }
            ExprKind::Assign(variable, value) => self.store(*variable, value),
            ExprKind::Apply(Operation::Cast, operands) => self.visit(&operands[0], usage),
            ExprKind::Apply(operation, operands) => {
                let usage = if needs_only_content(operation, operands, expr.ty) { Use::Content } else { Use::Escape };
                operands.iter().for_each(|operand| self.visit(operand, usage));
            }
            ExprKind::Block(statements) => {
                for (following, statement) in (0..statements.len()).rev().zip(statements) {
                    self.visit(statement, if following == 0 { usage } else { Use::Content });
                }
            }
            ExprKind::If { arms, otherwise } => {
                for arm in arms {
                    self.visit(&arm.condition, Use::Content);
                    self.visit(&arm.body, usage);
                }
                self.visit(otherwise, usage);
            }
            kind => {
                let repeats = matches!(kind, ExprKind::Loop(_) | ExprKind::ForEach { .. } | ExprKind::Closure(_));
                self.depth += u32::from(repeats);
                expr.for_each_child(|child| self.visit(child, Use::Escape));
                self.depth -= u32::from(repeats);
            }
        }
    }

    fn store(&mut self, variable: LocalId, value: &Expr) {
        let is_candidate = self.facts[variable.0 as usize].declared_at.is_some();
        self.visit(value, if is_candidate { Use::Into(variable) } else { Use::Escape });
    }

    /// As far as this node shows.
    fn may_be_own_box(&self, expr: &Expr, target: LocalId) -> bool {
        let Local { name, ty } = self.locals[target.0 as usize];
        match &expr.kind {
            ExprKind::Throw(_) | ExprKind::Leave(_) | ExprKind::Return(_) | ExprKind::If { .. } => true,
            // What a program does with the result of a loop should not cost the variables inside it their chance.
            ExprKind::Block(statements) => name.is_none() && !statements.is_empty(),
            ExprKind::Read(source) => self.locals[source.0 as usize].ty == ty,
            ExprKind::Apply(Operation::Box(_) | Operation::Cast, _) => expr.ty == ty,
            _ => false,
        }
    }

    /// What is copied from a variable that does not qualify is foreign too.
    fn spread_foreignness(&mut self) {
        self.copies.sort_unstable();
        let mut pending: Vec<_> = (0..self.facts.len()).filter(|&id| self.facts[id].declared_at.is_none()).collect();
        while let Some(from) = pending.pop() {
            let first = self.copies.partition_point(|copy| copy.from < from);
            for copy in self.copies[first..].iter().take_while(|copy| copy.from == from) {
                pending.extend(self.facts[copy.to].declared_at.take().map(|_| copy.to));
            }
        }
    }

    fn judge_webs(mut self) -> Vec<Option<Primitive>> {
        // A forest, whose roots gather the facts of their webs.
        let mut parents: Vec<_> = (0..self.facts.len()).collect();
        for &Transfer { from, to, depth } in &self.copies {
            let [from, to] = [from, to].map(|variable| root(&mut parents, variable));
            match self.facts[to] {
                Facts { declared_at: None, .. } => self.facts[from].escape(1, depth),
                Facts { declared_at, escapes, deepest_escape } if from != to => {
                    parents[to] = from;
                    let web = &mut self.facts[from];
                    web.declared_at = web.declared_at.min(declared_at);
                    web.escape(escapes, deepest_escape);
                }
                _ => {}
            }
        }
        let judge = |(variable, local): (usize, &Local)| {
            let web = self.facts[root(&mut parents, variable)];
            (web.deepest_escape <= web.declared_at? && web.escapes <= 1).then(|| wrapped_primitive(local.ty))?
        };
        self.locals.iter().enumerate().map(judge).collect()
    }
}

fn root(parents: &mut [usize], mut variable: usize) -> usize {
    while parents[variable] != variable {
        parents[variable] = parents[parents[variable]];
        variable = parents[variable];
    }
    variable
}

fn needs_only_content(operation: &Operation, operands: &[Expr], result: Type) -> bool {
    match operation {
        Operation::Unbox(_) | Operation::Concatenate | Operation::InstanceOf(_) => true,
        Operation::Compare(_) => operands.iter().any(|operand| matches!(operand.kind, ExprKind::Null)),
        // Such as `equals`, `compareTo` and `doubleValue`.
        Operation::Call(method) => {
            (method.dispatch == Dispatch::Virtual || is_equality(method))
                && (matches!(result, Type::Primitive(_)) || result == Type::string())
                && operands.iter().all(|operand| wrapped_primitive(operand.ty).is_some())
        }
        _ => false,
    }
}
