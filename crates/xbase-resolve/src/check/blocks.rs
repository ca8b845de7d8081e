//! Sequences of expressions, variables, and the ways out of a body.

use xbase_common::{Diagnostic, Span};
use xbase_syntax::tree::{self, ExprKind};
use xbase_typed::{Arithmetic, Operation};

use super::scope::Role;
use super::type_names::Declared;
use super::{Checker, Expect};
use crate::checked::{Expr, Kind};
use crate::codes;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    /// Checks the body of the current frame, and gives it with its result type.
    pub(super) fn frame_body(&mut self, check: impl FnOnce(&mut Self, &Expect) -> Expr) -> (Expr, Type) {
        let expect = match self.frame.result.clone() {
            None | Some(Type::Error) => Expect::Anything,
            Some(Type::Void) => Expect::Nothing,
            Some(result) => Expect::Result(result),
        };
        let body = check(self, &expect);
        let result = self.frame.result.clone().unwrap_or_else(|| {
            let mut exits = std::mem::take(&mut self.frame.returned);
            exits.push(body.ty.clone());
            self.join_exits(exits, false)
        });
        (body, result)
    }

    pub(super) fn sequence(&mut self, written: &'p [tree::Expr], span: Span, expect: &Expect) -> Expr {
        let Some(last) = written.len().checked_sub(1) else { return self.fulfil(Expr::null(span), span, expect) };
        let mut steps: Vec<Expr> = Vec::with_capacity(written.len());
        let mut is_reachable = true;
        let mut position = 0;
        while let Some(step) = written.get(position) {
            if is_reachable && let Some(exit) = steps.last().filter(|previous| previous.ty == Type::Never) {
                let warning = Diagnostic::new(codes::UNREACHABLE_CODE, step.span, "this is never reached");
                self.diagnostics.push(warning.label(exit.span, "this never completes"));
                is_reachable = false;
            }
            if let Some(mistake) = written.get(position + 1).and_then(|next| self.java_habit_across(step, next)) {
                steps.push(mistake);
                position += 2;
                continue;
            }
            let mark = self.closure_mark();
            steps.push(self.check(step, if position == last { expect } else { &Expect::Nothing }));
            if position < last && !matches!(step.kind, ExprKind::Variable(_)) {
                self.resume_all(mark);
            }
            position += 1;
        }
        if steps.len() == 1 && !matches!(steps[0].kind, Kind::Declare(..)) {
            return steps.remove(0);
        }
        let ty = match &steps[steps.len() - 1].ty {
            // Only the end of a body is asked for a value, and code that is never reached need not have one.
            Type::Void if !is_reachable => Type::Never,
            ty => ty.clone(),
        };
        Expr::new(Kind::Block(steps), ty, span)
    }

    pub(super) fn variable(&mut self, variable: &'p tree::Variable) -> Expr {
        let (Declared { ty, constraint }, value) = self.initial_value(variable);
        let constant = self.constant(&value).filter(|_| !variable.mutable && value.ty == ty);
        let local = self.declare(variable.name, ty, if variable.mutable { Role::Var } else { Role::Val });
        let declared = self.local_mut(local);
        (declared.constant, declared.constraint) = (constant, constraint);
        Expr { span: variable.name.span, ..Expr::declare(local, value) }
    }

    /// The type of a variable or field, and the value that it starts with.
    pub(super) fn initial_value(&mut self, variable: &'p tree::Variable) -> (Declared, Expr) {
        let declared = variable.ty.as_ref().map(|ty| self.declared_type(ty));
        let constraint = declared.as_ref().and_then(|declared| declared.constraint);
        let (ty, value) = self.unconstrained_value(variable, declared.map(|declared| declared.ty));
        (Declared { ty, constraint }, self.constrain(value, constraint))
    }

    fn unconstrained_value(&mut self, variable: &'p tree::Variable, declared: Option<Type>) -> (Type, Expr) {
        let tree::Identifier { name, span } = variable.name;
        match (declared, &variable.value) {
            (Some(ty), Some(written)) => {
                let value = self.operand_of(written, ty.clone());
                self.blame_declared_type(written, variable.ty.as_ref());
                (ty, value)
            }
            (None, Some(value)) => {
                let value = self.operand(value);
                let ty = self.types.settle_top(&value.ty);
                (
                    if ty == Type::Null && variable.mutable {
                        Type::object()
                    } else {
                        self.types.without_captures(&ty)
                    },
                    value,
                )
            }
            (Some(ty), None) if variable.mutable => {
                let kind = self
                    .types
                    .unboxed(&ty)
                    .filter(|_| ty.is_primitive())
                    .map(super::zero)
                    .map_or(Kind::Null, Kind::Constant);
                (ty.clone(), Expr::new(kind, ty, span))
            }
            (declared, None) => {
                let needed = if variable.mutable { "a type or a value" } else { "a value" };
                (
                    declared.unwrap_or(Type::Error),
                    self.error(codes::INCOMPLETE_VARIABLE, span, format!("`{name}` needs {needed}")),
                )
            }
        }
    }

    /// `return`
    pub(super) fn leave(&mut self, value: Option<&'p tree::Expr>, span: Span) -> Expr {
        let value = match (self.frame.result.clone(), value) {
            (Some(Type::Void), Some(value)) => {
                let value = self.check(value, &Expect::Anything);
                if !matches!(value.ty, Type::Void | Type::Error | Type::Never) {
                    self.error(codes::WRONG_RETURN, span, "this returns a value, but there is no result here");
                }
                Some(value)
            }
            (Some(result), Some(value)) => Some(self.operand_for(value, &Expect::Result(result))),
            (None, Some(value)) => Some(self.operand(value)),
            (Some(result), None) if !matches!(result, Type::Void | Type::Error) && result != Type::Void.boxed() => {
                let message = format!("this must return `{}`", self.types.show(&result));
                Some(self.error(codes::WRONG_RETURN, span, message))
            }
            (_, None) => None,
        };
        self.frame.returned.push(value.as_ref().map_or(Type::Void, |value| value.ty.clone()));
        Expr::new(Kind::Return(value.map(Box::new)), Type::Never, span)
    }

    pub(super) fn warn_if_pointless(&mut self, written: &tree::Expr, checked: &Expr) {
        let is_wrapper = matches!(written.kind, ExprKind::Parenthesized(_) | ExprKind::Block(_));
        let is_pointless = match &checked.kind {
            Kind::Constant(_) | Kind::ClassLiteral(_) | Kind::Read(_) | Kind::Closure(_) => true,
            Kind::Apply(Operation::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder), _) => false,
            Kind::Apply(Operation::Arithmetic(_) | Operation::Negate | Operation::Not | Operation::Concatenate, _) => {
                true
            }
            Kind::Apply(Operation::Compare(_) | Operation::InstanceOf(_) | Operation::GetField(_), _) => true,
            _ => matches!(
                written.kind,
                ExprKind::Binary { operator: tree::BinaryOperator::Equal, .. } | ExprKind::Collection(..)
            ),
        };
        if is_pointless && !is_wrapper && checked.ty != Type::Error {
            let warning = Diagnostic::new(codes::NO_EFFECT, written.span, "the value of this expression is not used");
            self.diagnostics.push(match written.kind {
                ExprKind::Binary { operator: tree::BinaryOperator::Equal, .. } => warning.help("to assign, write `=`"),
                ExprKind::Closure(_) => warning.help("a closure runs when it is called, with `.apply`"),
                _ => warning,
            });
        }
    }
}
