//! `break` and `continue`. They are names wherever a name has a meaning, so only the checker can recognise them.
//!
//! ```text
//! for (start; condition; step) body
//!
//! start
//! break: while (condition) { continue: body; step }
//! ```

use xbase_common::Span;
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, Identifier};
use xbase_typed::LabelId;

use super::tree::{Expr, Kind};
use super::{Checker, syntax};
use crate::problems::{Jump, JumpProblem};
use crate::types::Type;

/// A loop around the code that is being checked.
#[derive(Clone, Default)]
pub(super) struct EnclosingLoop {
    /// The code is in its body, and not in its condition or step.
    is_in_body: bool,
    /// Each is present once a jump needs it.
    break_label: Option<LabelId>,
    continue_label: Option<LabelId>,
}

impl<'p> Checker<'_, 'p> {
    /// Checks a loop in a scope of its own. What runs once before the first round is no part of it.
    pub(super) fn in_loop(&mut self, check: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.frame.loops.push(EnclosingLoop::default());
        let checked = self.scoped(check);
        labeled(self.frame.loops.pop().and_then(|it| it.break_label), checked)
    }

    pub(super) fn in_loop_body(&mut self, check: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let innermost = self.frame.loops.len() - 1;
        self.frame.loops[innermost].is_in_body = true;
        let body = check(self);
        self.frame.loops[innermost].is_in_body = false;
        labeled(self.frame.loops[innermost].continue_label, body)
    }

    /// The jump that a name by itself stands for, if it means nothing else.
    pub(super) fn as_jump(&mut self, name: Identifier) -> Option<Jump> {
        let jump = Jump::named(name.name).filter(|_| self.file.dialect.additions)?;
        (!self.is_value(name) && !self.starts_with_type(&[name])).then_some(jump)
    }

    pub(super) fn check_jump(&mut self, jump: Jump, span: Span) -> Expr {
        let depth = self.frame.loops.len() as u32;
        let label = match self.frame.loops.last_mut() {
            None if self.frame.depth > 0 => return self.report(span, JumpProblem::OutOfClosure(jump)),
            None => return self.report(span, JumpProblem::OutsideLoop(jump)),
            Some(innermost) if !innermost.is_in_body => return self.report(span, JumpProblem::InLoopHeader(jump)),
            Some(innermost) => match jump {
                Jump::Break => *innermost.break_label.insert(LabelId(2 * depth)),
                Jump::Continue => *innermost.continue_label.insert(LabelId(2 * depth + 1)),
            },
        };
        Expr::new(Kind::Leave(label), Type::Never, span)
    }

    /// `break -n`, where the sign was meant to start the next statement.
    pub(super) fn jump_before_sign(&mut self, left: &tree::Expr, operator: BinaryOperator) -> Option<Expr> {
        if !matches!((&left.kind, operator), (ExprKind::Feature(_), BinaryOperator::Add | BinaryOperator::Subtract)) {
            return None;
        }
        let jump = self.as_jump(syntax::plain_name(left)?)?;
        Some(self.report(left.span, JumpProblem::Unterminated(jump)))
    }
}

/// Code that a jump may end can complete, whatever its own type says.
fn labeled(label: Option<LabelId>, body: Expr) -> Expr {
    let Some(label) = label else { return body };
    let span = body.span;
    Expr::new(Kind::Labeled(label, Box::new(body)), Type::Void, span)
}
