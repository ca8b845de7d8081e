//! What a condition shows to be not null.
//!
//! Unlike [latent narrowing](crate::check::latent_narrowing) it changes the type at once, since no program without
//! optionals could notice.

use xbase_syntax::tree::{self, Access, BinaryOperator, ExprKind, UnaryOperator};

use super::{is_null, is_null_label};
use crate::check::calls::Argument;
use crate::check::tree::{Expr, Kind};
use crate::check::{Checker, syntax};

impl<'p> Checker<'_, 'p> {
    /// Until the current scope ends, a checked condition is known to have had this value.
    pub(in crate::check) fn assume_null_tests(&mut self, condition: &'p tree::Expr, truth: bool) {
        use BinaryOperator::{And, Equal, NotEqual, NotSame, Or, Same};
        if !self.types.classes.has_met_optional.get() {
            return;
        }
        match (&syntax::without_parentheses(condition).kind, truth) {
            (ExprKind::InstanceOf(operand, _), true) => self.narrow_to_present(operand),
            (ExprKind::Unary { operator: UnaryOperator::Not, operand }, _) => self.assume_null_tests(operand, !truth),
            (ExprKind::Binary { operator: NotEqual | NotSame, left, right, .. }, true)
            | (ExprKind::Binary { operator: Equal | Same, left, right, .. }, false) => {
                if is_null(right) {
                    self.narrow_to_present(left);
                } else if is_null(left) {
                    self.narrow_to_present(right);
                }
            }
            (ExprKind::Binary { operator: And, left, right, .. }, true)
            | (ExprKind::Binary { operator: Or, left, right, .. }, false) => {
                self.assume_null_tests(left, truth);
                self.forget_presence_in([&**right]);
                self.assume_null_tests(right, truth);
            }
            (ExprKind::Feature(feature), false) if self.null_tests.contains(&feature.name.span.start) => {
                feature.receiver.iter().for_each(|(receiver, _)| self.narrow_to_present(receiver));
            }
            _ => {}
        }
    }

    /// If `a?.b` is not null, neither is `a`. The value of `(a = b)` is that of `a`.
    fn narrow_to_present(&mut self, operand: &'p tree::Expr) {
        let feature = match &syntax::without_parentheses(operand).kind {
            ExprKind::Feature(feature) => feature,
            ExprKind::Assign { operator: None, target, .. } => {
                return syntax::plain_name(target).into_iter().for_each(|it| self.narrow_variable_to_present(it.name));
            }
            _ => return,
        };
        if let Some((receiver, Access::NullSafe)) = &feature.receiver {
            self.narrow_to_present(receiver);
            self.forget_presence_in([operand]);
        }
        if let Some(variable) = syntax::plain_name(operand) {
            self.narrow_variable_to_present(variable.name);
        }
        self.narrow_field_to_present(feature.name.span);
    }

    /// A loop that nothing breaks ends only when its condition fails.
    pub(in crate::check) fn assume_after_loop(&mut self, statement: &'p tree::Expr, checked: &Expr) {
        if let (ExprKind::While { condition, .. }, Kind::Loop { .. }) = (&statement.kind, &checked.kind) {
            self.assume_null_tests(condition, false);
        }
    }

    /// What the later cases of a switch know. `subject` is given while its variable still holds it.
    pub(in crate::check) fn assume_case_failed(&mut self, case: &'p tree::Case, subject: Option<tree::Identifier>) {
        for label in &case.labels {
            if let Some(subject) = subject.filter(|_| is_null_label(label)) {
                self.narrow_variable_to_present(subject.name);
                self.narrow_field_to_present(subject.span);
            } else if let Some(condition) = label.value.as_ref().filter(|_| label.guards.is_empty()) {
                self.assume_null_tests(condition, false);
            }
        }
        self.forget_presence_in(case.labels.iter().flat_map(|label| &label.value));
    }

    /// Arguments are not checked in the order of their evaluation, so what one assigns is unknown to all.
    pub(in crate::check) fn forget_presence_in_arguments(&mut self, arguments: &[Argument<'p>]) {
        if arguments.len() > 1 {
            self.forget_presence_in(arguments.iter().filter_map(|argument| match *argument {
                Argument::Written(written) => Some(written),
                _ => None,
            }));
        }
    }
}
