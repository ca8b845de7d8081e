//! `assert`, which notes the values of its operands as they are evaluated.
//!
//! ```text
//! assert f(x) == y    val notes = new Assertion('assert f(x) == y')
//!                     if (!({ val v = f(x); notes.note(…, 'f(x)', v); v } == y)) {
//!                         notes.note(…, 'y', y)
//!                         throw notes.failure
//!                     }
//! ```

use xbase_common::Span;
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, UnaryOperator};
use xbase_typed::method_ref;

use super::operators::is_comparison;
use super::tree::{Catch, Expr, Kind};
use super::{Checker, Expect, syntax};
use crate::references::Role;
use crate::types::Type;

/// The assertion whose condition is being checked.
pub(super) struct AssertionCapture<'p> {
    operands: Vec<&'p tree::Expr>,
    /// A read of the `Assertion` that takes the notes.
    notes: Expr,
    /// Those of variables that never change, which can wait until the assertion has failed.
    late_notes: Vec<Expr>,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_assertion(&mut self, assertion: &'p tree::Assertion, span: Span) -> Expr {
        let tree::Assertion { subject, thrown, message } = assertion;
        let span = Span { end: thrown.as_ref().map_or(subject.span, |ty| ty.span).end.max(span.start), ..span };
        match thrown {
            None => self.check_assert(subject, message.as_ref(), span),
            Some(thrown) => self.check_assert_throws(subject, thrown, message.as_ref(), span),
        }
    }

    pub(super) fn check_assert(
        &mut self,
        condition: &'p tree::Expr,
        message: Option<&'p tree::Expr>,
        span: Span,
    ) -> Expr {
        let mut statements = Vec::new();
        let notes = self.start_notes(span, &mut statements);
        let mut operands = Vec::new();
        collect_operands(condition, &mut operands);
        let outer = self.assertion.replace(AssertionCapture { operands, notes: notes.clone(), late_notes: Vec::new() });
        let test = self.check_condition(condition);
        let late_notes = std::mem::replace(&mut self.assertion, outer).map_or(Vec::new(), |capture| capture.late_notes);
        let failure = self.throw_failure(notes, message, span);
        self.assume(condition, true);
        Expr::when(test.negated(), failure.after(late_notes)).after(statements)
    }

    /// `if (try { subject; true } catch (Thrown e) false) throw …`. Any other exception passes.
    fn check_assert_throws(
        &mut self,
        subject: &'p tree::Expr,
        thrown: &tree::Type,
        message: Option<&'p tree::Expr>,
        span: Span,
    ) -> Expr {
        let effect = self.scoped(|this| this.check(subject, &Expect::Anything));
        let expected = self.type_resolver().exception_type(thrown);
        let classes = expected.class_name().into_iter().collect();
        let catches =
            vec![Catch { classes, variable: self.temporary(expected, span), body: Expr::boolean(false, span) }];
        let body = Box::new(Expr::boolean(true, span).after(vec![effect]));
        let completes = Expr::new(Kind::Try { body, catches, finally: None }, Type::BOOLEAN, span);

        let mut statements = Vec::new();
        let notes = self.start_notes(span, &mut statements);
        let note = method_ref!(Virtual "xbase/runtime/Assertion" "noteNothingThrown" "()V");
        statements.push(Expr::call(note, vec![notes.clone()], Type::Void, span));
        Expr::when(completes, self.throw_failure(notes, message, span).after(statements))
    }

    fn start_notes(&mut self, span: Span, statements: &mut Vec<Expr>) -> Expr {
        let start = method_ref!(Constructor "xbase/runtime/Assertion" "<init>" "(Ljava/lang/String;)V");
        let text = Expr::string(&self.condition_text(span), span);
        self.evaluate_once(Expr::call(start, vec![text], Type::class(start.owner), span), statements)
    }

    /// The message is evaluated only here.
    fn throw_failure(&mut self, notes: Expr, message: Option<&'p tree::Expr>, span: Span) -> Expr {
        let failure = match message {
            None => method_ref!(Virtual "xbase/runtime/Assertion" "failure" "()Ljava/lang/AssertionError;"),
            Some(_) => method_ref!(
                Virtual "xbase/runtime/Assertion" "failure" "(Ljava/lang/Object;)Ljava/lang/AssertionError;"
            ),
        };
        let operands = [notes].into_iter().chain(message.map(|message| self.check_value(message))).collect();
        Expr::throw(Expr::call(failure, operands, Type::throwable(), span), span)
    }

    /// The value of an expression, noted on the way if the current assertion shows it.
    pub(super) fn capture_for_assertion(&mut self, written: &tree::Expr, value: Expr) -> Expr {
        let Some(capture) =
            self.assertion.as_ref().filter(|capture| capture.operands.iter().any(|it| std::ptr::eq(*it, written)))
        else {
            return value;
        };
        if matches!(value.ty, Type::Void | Type::Never | Type::Error)
            || self.types.is_secret(&value.ty)
            || matches!(value.kind, Kind::ClassLiteral(_) | Kind::PolymorphicCall(..) | Kind::Super { .. })
        {
            return value;
        }
        let span = written.span;
        let mut arguments = vec![
            capture.notes.clone(),
            Expr::int(span.start as i32, span),
            Expr::string(&self.condition_text(span), span),
        ];
        let never_changes = match value.kind {
            Kind::Read(local) => self.local(local).role != Role::Var,
            _ => self.constant(&value).is_some(),
        };
        let mut statements = Vec::new();
        let value = self.evaluate_operand_once(value, &mut statements);
        arguments.push(value.clone());
        let note = Expr::call(
            method_ref!(Virtual "xbase/runtime/Assertion" "note" "(ILjava/lang/String;Ljava/lang/Object;)V"),
            arguments,
            Type::Void,
            span,
        );
        match &mut self.assertion {
            Some(capture) if never_changes => capture.late_notes.push(note),
            _ => statements.push(note),
        }
        value.after(statements)
    }
}

/// The values that decide a condition: it looks through logic, down to the operands of each test.
fn collect_operands<'p>(condition: &'p tree::Expr, operands: &mut Vec<&'p tree::Expr>) {
    let condition = syntax::without_parentheses(condition);
    let mut found: Vec<&tree::Expr> = Vec::new();
    match &condition.kind {
        ExprKind::Unary { operator: UnaryOperator::Not, operand } => collect_operands(operand, operands),
        ExprKind::Binary { operator: BinaryOperator::And | BinaryOperator::Or, left, right, .. } => {
            collect_operands(left, operands);
            collect_operands(right, operands);
        }
        ExprKind::Binary { left, right, .. } if is_comparison(left) => {
            collect_operands(left, operands);
            found.push(right);
        }
        ExprKind::Binary { left, right, .. } => found.extend([&**left, right]),
        ExprKind::InstanceOf(operand, _) => found.push(operand),
        _ if syntax::plain_name(condition).is_some() => found.push(condition),
        ExprKind::Feature(feature) => {
            found.extend(feature.receiver.iter().map(|(receiver, _)| receiver).chain(&feature.arguments.listed))
        }
        _ => {}
    }
    let is_obvious = |operand: &tree::Expr| {
        matches!(operand.kind, ExprKind::Literal(_) | ExprKind::Collection(..)) || syntax::needs_target_type(operand)
    };
    operands.extend(found.into_iter().filter(|operand| !is_obvious(operand)));
}
