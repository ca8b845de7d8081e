//! Builds a constant collection once, wherever no program can tell that it is the same each time.
//!
//! It becomes a static field of a synthetic class. The owner's own initialiser would not do: the code may run before
//! that has finished, and an interface has no hidden fields.

use xbase_common::{Flags, Name, Span, name};
use xbase_typed::build::{At, add_field, static_initializer};
use xbase_typed::{Class, Expr, ExprKind, Operation, Type};

use super::exposure::Exposure;
use super::literals::Literal;
use crate::split::weight_with;
use crate::tree::SyntheticNames;

/// A holder takes no further literal beyond this, so that many small ones never make it too large.
const HOLDER_WEIGHT: usize = 2000;

/// Returns the classes that hold the collections.
pub(crate) fn hoist_literals(class: &mut Class, names: &mut SyntheticNames) -> Vec<Class> {
    let mut hoister = Hoister { names, span: class.span, holders: Vec::new(), variables: Vec::new(), repeats: false };
    for method in &mut class.methods {
        hoister.variables = vec![Exposure::Content; method.locals.len()];
        // For code that runs once, loading a class costs more than it saves.
        hoister.repeats = method.name != name!("<clinit>") && method.name != name!("main");
        hoister.visit(&mut method.body, Exposure::Identity);
    }
    hoister.holders.into_iter().map(Holder::into_class).collect()
}

struct Hoister<'a> {
    names: &'a mut SyntheticNames,
    span: Span,
    holders: Vec<Holder>,
    /// By `LocalId`, the greatest exposure among the reads so far.
    variables: Vec<Exposure>,
    /// Whether the current place may run more than once.
    repeats: bool,
}

impl Hoister<'_> {
    /// Goes backwards, so that it has seen all reads of a variable when it comes to the declaration.
    fn visit(&mut self, expr: &mut Expr, exposure: Exposure) {
        if self.repeats
            && exposure != Exposure::Identity
            && let Some(literal) = Literal::of(expr)
            && (exposure == Exposure::Content || literal.has_shared_elements())
        {
            // What is only read needs no unmodifiable view.
            *expr = self.hold(literal.content.clone(), expr.ty, At(expr.span));
            return;
        }
        match &mut expr.kind {
            ExprKind::Read(variable) => {
                let known = &mut self.variables[variable.0 as usize];
                *known = exposure.max(*known);
            }
            ExprKind::Declare(variable, value) => self.visit(value, self.variables[variable.0 as usize]),
            ExprKind::Apply(Operation::Concatenate, parts) => {
                parts.iter_mut().for_each(|part| self.visit(part, Exposure::Content));
            }
            ExprKind::Apply(operation, operands) if !operands.is_empty() => {
                let first = Exposure::of_first_operand(operation, operands, expr.ty, exposure);
                for (index, operand) in operands.iter_mut().enumerate().rev() {
                    self.visit(operand, if index == 0 { first } else { Exposure::Identity });
                }
            }
            ExprKind::Block(statements) => {
                for (following, statement) in statements.iter_mut().rev().enumerate() {
                    self.visit(statement, if following == 0 { exposure } else { Exposure::Identity });
                }
            }
            ExprKind::If { arms, otherwise } => {
                self.visit(otherwise, exposure);
                for arm in arms.iter_mut().rev() {
                    self.visit(&mut arm.body, exposure);
                    self.visit(&mut arm.condition, Exposure::Identity);
                }
            }
            ExprKind::ForEach { variable, source, body } => {
                self.repeating(true, |this| this.visit(body, Exposure::Identity));
                self.visit(source, self.variables[variable.0 as usize].of_container());
            }
            kind => self.repeating(matches!(kind, ExprKind::Loop(_) | ExprKind::Closure(_)), |this| {
                expr.for_each_child_mut(|child| this.visit(child, Exposure::Identity));
            }),
        }
    }

    fn repeating(&mut self, repeats: bool, visit: impl FnOnce(&mut Self)) {
        let outer = self.repeats;
        self.repeats |= repeats;
        visit(self);
        self.repeats = outer;
    }

    /// Returns the read of a new field that holds the value.
    fn hold(&mut self, value: Expr, ty: Type, at: At) -> Expr {
        let weight = weight_with(&value, &|_| 0);
        if self.holders.last().is_none_or(|holder| holder.weight + weight > HOLDER_WEIGHT) {
            self.holders.push(Holder { class: self.names.class(self.span), assignments: Vec::new(), weight: 0 });
        }
        let holder = self.holders.last_mut().expect("there is one now");
        let name = Name::new(&format!("LITERAL${}", holder.assignments.len()));
        let field = add_field(&mut holder.class, name, Flags::STATIC | Flags::FINAL, ty);
        holder.assignments.push(at.set(field, vec![value]));
        holder.weight += weight;
        at.get(field, None)
    }
}

struct Holder {
    class: Class,
    assignments: Vec<Expr>,
    weight: usize,
}

impl Holder {
    fn into_class(mut self) -> Class {
        self.class.methods.push(static_initializer(At(self.class.span).block(self.assignments, Type::Void)));
        self.class
    }
}
