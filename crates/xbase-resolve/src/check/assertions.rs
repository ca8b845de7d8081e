//! `assert`, which notes the values of its operands as they are evaluated.

use xbase_common::{Span, name};
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, UnaryOperator};

use super::operators::is_relational;
use super::scope::Role;
use super::{Checker, walk};
use crate::checked::{Expr, Kind, known_method};
use crate::types::Type;

/// The assertion whose condition is being checked.
pub(super) struct Watch<'p> {
    operands: Vec<&'p tree::Expr>,
    /// A read of the `Assertion` that takes the notes.
    notes: Expr,
    /// Those of variables that never change, which can wait until the assertion has failed.
    late_notes: Vec<Expr>,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn assertion(&mut self, condition: &'p tree::Expr, span: Span) -> Expr {
        let start = known_method!(Constructor "xbase/runtime/Assertion" "<init>" "(Ljava/lang/String;)V");
        let text = Expr::string(&self.condition_text(span), span);
        let mut steps = Vec::new();
        let notes =
            self.hold(Expr::call(start, vec![text], Type::class(name!("xbase/runtime/Assertion")), span), &mut steps);
        let mut operands = Vec::new();
        collect_operands(condition, &mut operands);
        let outer = self.watch.replace(Watch { operands, notes: notes.clone(), late_notes: Vec::new() });
        let test = self.condition(condition);
        let late_notes = std::mem::replace(&mut self.watch, outer).map_or(Vec::new(), |watch| watch.late_notes);
        let failure = known_method!(Virtual "xbase/runtime/Assertion" "failure" "()Ljava/lang/AssertionError;");
        let failure = Expr::throw(Expr::call(failure, vec![notes], Type::throwable(), span), span);
        Expr::when(test.negated(), failure.after(late_notes)).after(steps)
    }

    /// The value of an expression, noted on the way if the current assertion shows it.
    pub(super) fn watched(&mut self, written: &tree::Expr, value: Expr) -> Expr {
        let Some(watch) =
            self.watch.as_ref().filter(|watch| watch.operands.iter().any(|it| std::ptr::eq(*it, written)))
        else {
            return value;
        };
        if matches!(value.ty, Type::Void | Type::Never | Type::Error)
            || matches!(value.kind, Kind::ClassLiteral(_) | Kind::PolymorphicCall(..))
        {
            return value;
        }
        let span = written.span;
        let mut arguments = vec![
            watch.notes.clone(),
            Expr::int(span.start as i32, span),
            Expr::string(&self.condition_text(span), span),
        ];
        let is_settled = match value.kind {
            Kind::Read(local) => self.local(local).role != Role::Var,
            _ => self.constant(&value).is_some(),
        };
        let mut steps = Vec::new();
        let value = self.hold(value, &mut steps);
        arguments.push(value.clone());
        let note = Expr::call(
            known_method!(Virtual "xbase/runtime/Assertion" "note" "(ILjava/lang/String;Ljava/lang/Object;)V"),
            arguments,
            Type::Void,
            span,
        );
        match &mut self.watch {
            Some(watch) if is_settled => watch.late_notes.push(note),
            _ => steps.push(note),
        }
        value.after(steps)
    }
}

/// The values that decide a condition: it looks through logic, down to the operands of each test.
fn collect_operands<'p>(condition: &'p tree::Expr, operands: &mut Vec<&'p tree::Expr>) {
    let condition = walk::without_parentheses(condition);
    let mut found: Vec<&tree::Expr> = Vec::new();
    match &condition.kind {
        ExprKind::Unary { operator: UnaryOperator::Not, operand } => collect_operands(operand, operands),
        ExprKind::Binary { operator: BinaryOperator::And | BinaryOperator::Or, left, right, .. } => {
            collect_operands(left, operands);
            collect_operands(right, operands);
        }
        ExprKind::Binary { left, right, .. } if matches!(left.kind, ExprKind::Binary { operator, .. } if is_relational(operator)) =>
        {
            collect_operands(left, operands);
            found.push(right);
        }
        ExprKind::Binary { left, right, .. } => found.extend([&**left, right]),
        ExprKind::InstanceOf(operand, _) => found.push(operand),
        _ if walk::plain_name(condition).is_some() => found.push(condition),
        ExprKind::Feature(feature) => {
            found.extend(feature.receiver.iter().map(|(receiver, _)| receiver).chain(&feature.arguments.listed))
        }
        _ => {}
    }
    let is_obvious = |operand: &tree::Expr| {
        matches!(operand.kind, ExprKind::Literal(_) | ExprKind::Collection(..)) || walk::awaits_target(operand)
    };
    operands.extend(found.into_iter().filter(|operand| !is_obvious(operand)));
}
