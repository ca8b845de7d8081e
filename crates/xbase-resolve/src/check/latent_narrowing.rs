//! Narrowing after an early exit, in an `else`, right of `||`, and after `assert` and `requires`.
//!
//! It is latent: the variable keeps its type wherever the code is valid with that, and so do overloads and inferred
//! signatures. Only a use that would be an error gets the narrower type.

use xbase_syntax::tree::{self, BinaryOperator, ExprKind, UnaryOperator};

use super::calls::Argument;
use super::tree::{Expr, Kind};
use super::{Checker, syntax};
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    /// Until the current scope ends, a checked condition is known to have had this value.
    pub(crate) fn assume(&mut self, condition: &'p tree::Expr, truth: bool) {
        self.assume_null_tests(condition, truth);
        self.assume_type_tests(condition, truth);
    }

    fn assume_type_tests(&mut self, condition: &'p tree::Expr, truth: bool) {
        match (&syntax::without_parentheses(condition).kind, truth) {
            (ExprKind::InstanceOf(operand, tested), true) if self.file.dialect.additions => {
                let Some(variable) = syntax::plain_name(operand) else { return };
                let tested = self.type_resolver().silently(|resolver| resolver.value_type(tested)).boxed();
                self.narrow_latently(variable.name, &tested);
                self.narrow_field_latently(variable.span, &tested);
            }
            (ExprKind::Unary { operator: UnaryOperator::Not, operand }, _) => self.assume_type_tests(operand, !truth),
            (ExprKind::Binary { operator: BinaryOperator::And, left, right, .. }, true)
            | (ExprKind::Binary { operator: BinaryOperator::Or, left, right, .. }, false) => {
                self.assume_type_tests(left, truth);
                self.forget_latent_narrowing_in([&**right]);
                self.assume_type_tests(right, truth);
            }
            _ => {}
        }
    }

    /// What the code after an `if` knows, since some of its branches never complete.
    pub(super) fn assume_after(&mut self, statement: &'p tree::Expr, checked: &Expr) {
        self.assume_after_loop(statement, checked);
        let (ExprKind::If { arms, otherwise }, Kind::If(branches, last)) = (&statement.kind, &checked.kind) else {
            return;
        };
        let exits = |branch: &(Expr, Expr)| branch.1.ty == Type::Never;
        let passed = branches.iter().take_while(|branch| exits(branch)).count();
        let is_only_way = passed < arms.len() && last.ty == Type::Never && branches[passed + 1..].iter().all(exits);
        let known = passed + usize::from(is_only_way);
        for (position, arm) in arms[..known].iter().enumerate() {
            self.forget_latent_narrowing_in([&arm.condition]);
            self.forget_presence_in([&arm.condition]);
            self.assume(&arm.condition, position == passed);
        }
        let conditions = arms[known..].iter().map(|arm| &arm.condition);
        let bodies = arms[passed..].iter().map(|arm| &arm.body).chain(otherwise.as_deref());
        if known > 0 {
            self.forget_presence_in(conditions.clone().chain(bodies.clone()));
            self.forget_latent_narrowing_in(conditions.chain(bodies));
        }
    }

    /// Gives a value its latent type, and tells whether that is a new one.
    pub(super) fn reveal_narrowing(&self, value: &mut Expr) -> bool {
        let latent = match value.kind {
            Kind::Read(local) => self.latent_type_of_variable(local),
            _ => self.latent_type_of_field(value),
        };
        match latent {
            Some(narrowed) if *narrowed != value.ty => {
                value.ty = narrowed.clone();
                true
            }
            _ => false,
        }
    }

    pub(super) fn reveal_narrowing_of_all<'e>(&self, values: impl IntoIterator<Item = &'e mut Expr>) -> bool {
        values.into_iter().filter_map(|value| self.reveal_narrowing(value).then_some(())).count() > 0
    }

    pub(super) fn reveal_narrowing_of_arguments(&self, arguments: &mut [Argument]) -> bool {
        self.reveal_narrowing_of_all(arguments.iter_mut().filter_map(|argument| match argument {
            Argument::Checked(value, _) => Some(value),
            _ => None,
        }))
    }
}
