//! `if`, and how the branches of any expression meet.

use xbase_common::{Diagnostic, Name, Span};
use xbase_syntax::tree::{self, BinaryOperator, ExprKind};
use xbase_typed::{LocalId, Operation};

use super::{Checker, Expect, walk};
use crate::checked::{Expr, Kind};
use crate::codes;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    pub(super) fn conditional(
        &mut self,
        written: &'p [tree::Arm],
        otherwise: Option<&'p tree::Expr>,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let expect = &self.for_branches(expect);
        let mut tested = Vec::new();
        let mut arms = Vec::with_capacity(written.len());
        for arm in written {
            arms.push(self.scoped(|this| {
                let condition = this.narrowing_condition(&arm.condition);
                this.warn_if_tested_before(&condition, &mut tested);
                (condition, this.check(&arm.body, expect))
            }));
        }
        let otherwise = otherwise.map_or_else(|| Expr::missing(span), |otherwise| self.check(otherwise, expect));
        let ty = self.meeting_type(arms.iter().map(|(_, body)| body).chain([&otherwise]), expect);
        Expr::new(Kind::If(arms, Box::new(otherwise)), ty, span)
    }

    /// An open variable is no guide for branches: they meet first, and the result flows into it.
    pub(super) fn for_branches(&self, expect: &Expect) -> Expect {
        if expect.ty().is_some_and(|ty| self.types.is_open(ty)) { Expect::Value } else { expect.clone() }
    }

    /// The type of an expression that ends in one of these branches, each of which has fulfilled `expect`.
    pub(super) fn meeting_type<'e>(&mut self, branches: impl Iterator<Item = &'e Expr>, expect: &Expect) -> Type {
        let is_unwritten = |branch: &Expr| matches!(branch.kind, Kind::Missing);
        let exits: Vec<Type> = branches.map(|it| if is_unwritten(it) { Type::Void } else { it.ty.clone() }).collect();
        match expect {
            _ if exits.iter().all(|exit| *exit == Type::Never) => Type::Never,
            Expect::Nothing => Type::Void,
            Expect::Type(ty) | Expect::Result(ty) => ty.clone(),
            Expect::Anything | Expect::Value => self.join_exits(exits, *expect == Expect::Value),
        }
    }

    /// An exit without a value yields null if another has a value, or if one is `needed`.
    pub(super) fn join_exits(&mut self, mut exits: Vec<Type>, needed: bool) -> Type {
        let count = exits.len();
        exits.retain(|exit| *exit != Type::Void);
        match self.types.join_branches(&exits) {
            joined if exits.len() == count => joined,
            Type::Never if needed => Type::Null,
            Type::Never => Type::Void,
            joined => joined.boxed(),
        }
    }

    /// A condition, whose type tests then hold until the current scope ends.
    pub(super) fn narrowing_condition(&mut self, condition: &'p tree::Expr) -> Expr {
        let checked = self.condition(condition);
        self.assume(condition);
        checked
    }

    /// Narrows the variables that a checked condition has tested.
    pub(super) fn assume(&mut self, condition: &'p tree::Expr) {
        match &walk::without_parentheses(condition).kind {
            ExprKind::InstanceOf(operand, tested) => {
                let Some(variable) = walk::plain_name(operand) else { return };
                let tested = self.silently(|this| this.value_type(tested));
                self.narrow(variable.name, &tested.boxed());
            }
            ExprKind::Binary { operator: BinaryOperator::And, left, right, .. } => {
                self.assume(left);
                self.forget_narrowing_in([&**right]);
                self.assume(right);
            }
            _ => {}
        }
    }

    fn warn_if_tested_before(&mut self, condition: &Expr, tested: &mut Vec<(LocalId, Name, Span)>) {
        let Kind::Apply(Operation::InstanceOf(class), operands) = &condition.kind else { return };
        let Kind::Read(local) = operands[0].kind else { return };
        let erased = xbase_typed::Type::Reference;
        let earlier = tested.iter().find(|it| it.0 == local && self.types.erasure_fits(erased(*class), erased(it.1)));
        if let Some(&(.., earlier)) = earlier {
            let warning = Diagnostic::new(codes::UNREACHABLE_CASE, condition.span, "this test is never true here");
            self.diagnostics.push(warning.label(earlier, "this one has taken all such values"));
        }
        tested.push((local, *class, condition.span));
    }

    pub(super) fn synchronized(
        &mut self,
        lock: &'p tree::Expr,
        body: &'p tree::Expr,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let checked = self.operand(lock);
        if checked.ty.is_primitive() || checked.ty == Type::Null {
            let message = format!("only an object can be locked, not `{}`", self.types.show(&checked.ty));
            self.error(codes::TYPE_MISMATCH, lock.span, message);
        }
        let expect = &self.for_branches(expect);
        let body = self.check(body, expect);
        let ty = self.meeting_type([&body].into_iter(), expect);
        Expr::new(Kind::Synchronized { lock: Box::new(checked), body: Box::new(body) }, ty, span)
    }
}
