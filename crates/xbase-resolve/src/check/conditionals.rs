//! `if`, and how the branches of any expression meet.

use xbase_common::Span;
use xbase_syntax::tree::{self, BinaryOperator, ExprKind};

use super::tree::{Expr, Kind};
use super::{Checker, Expect, syntax};
use crate::problems::{OptionalUse, TypeProblem};
use crate::types::{Conversion, Type, Types};

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_if(
        &mut self,
        written: &'p [tree::Arm],
        otherwise: Option<&'p tree::Expr>,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let expect = &self.for_branches(expect);
        let mut arms = Vec::with_capacity(written.len());
        let mut otherwise = self.scoped(|this| {
            for arm in written {
                arms.push(this.scoped(|this| {
                    let condition = this.check_and_narrow(&arm.condition);
                    (condition, this.check(&arm.body, expect))
                }));
                this.assume(&arm.condition, false);
            }
            otherwise.map_or_else(|| Expr::missing(span), |otherwise| this.check(otherwise, expect))
        });
        // A missing `else` belongs to the last `if` of a chain.
        if let Some((_, last)) = arms.last_mut() {
            self.zero_missing_values(&mut [last, &mut otherwise], expect);
        }
        let ty = self.join_branches(arms.iter_mut().map(|(_, body)| body).chain([&mut otherwise]).collect(), expect);
        Expr::new(Kind::If(arms, Box::new(otherwise)), ty, span)
    }

    /// An open variable is not passed down: the branches are joined first, and only that type bounds it.
    pub(super) fn for_branches(&self, expect: &Expect) -> Expect {
        if expect.ty().is_some_and(|ty| self.types.is_open(ty)) { Expect::Value } else { expect.clone() }
    }

    /// The type of an expression that ends in one of these branches, each of which is coerced to `expect`.
    pub(super) fn join_branch_types<'e>(&mut self, branches: impl Iterator<Item = &'e Expr>, expect: &Expect) -> Type {
        let is_unwritten = |branch: &Expr| matches!(branch.kind, Kind::Missing);
        let exits: Vec<Type> = branches.map(|it| if is_unwritten(it) { Type::Void } else { it.ty.clone() }).collect();
        match expect {
            _ if exits.iter().all(|exit| *exit == Type::Never) => Type::Never,
            Expect::Nothing => Type::Void,
            Expect::Type(ty) | Expect::Result(ty) => ty.clone(),
            Expect::Anything | Expect::Value => self.types.join_exits(exits, *expect == Expect::Value),
        }
    }

    /// The same, but where a function stands beside an interface of its shape, it becomes one.
    pub(super) fn join_branches(&mut self, mut branches: Vec<&mut Expr>, expect: &Expect) -> Type {
        self.zero_missing_values(&mut branches, expect);
        if matches!(expect, Expect::Value | Expect::Anything) {
            self.merge_numbers(&mut branches);
        }
        let joined = self.join_branch_types(branches.iter().map(|branch| &**branch), expect);
        if !joined.is_object() || *expect != Expect::Value {
            return joined;
        }
        let with_value = branches.into_iter().filter(|branch| !matches!(branch.ty, Type::Null | Type::Never));
        let (functions, others): (Vec<_>, Vec<_>) = with_value.partition(|it| self.types.is_function_type(&it.ty));
        let target = self.types.join_all(&others.iter().map(|other| other.ty.boxed()).collect::<Vec<_>>());
        let converts = |types: &mut Types| {
            functions.iter().all(|function| types.convert(&function.ty, &target) == Some(Conversion::Function))
        };
        if functions.is_empty() || !self.types.commit_if_ok(converts) {
            return joined;
        }
        for function in functions {
            let value = std::mem::replace(function, Expr::error(function.span));
            *function = self.apply_conversion(value, Conversion::Function, &target);
        }
        target
    }

    /// As [`Checker::evaluate_once`], but a missing value stays one, and so still yields zero for a primitive.
    pub(super) fn evaluate_operand_once(&mut self, mut value: Expr, statements: &mut Vec<Expr>) -> Expr {
        let (ty, span) = (value.ty.clone(), value.span);
        let mut missing = None;
        if !ty.is_primitive() && self.types.unboxed(&ty).is_some() {
            value.for_each_outcome(&mut |outcome| {
                if matches!(outcome.kind, Kind::Missing) {
                    let (flag, _) = *missing.get_or_insert_with(|| (self.temporary(Type::BOOLEAN, span), outcome.span));
                    *outcome = Expr::null(span).after(vec![Expr::assign(flag, Expr::boolean(true, span), span)]);
                }
            });
        }
        let Some((flag, place)) = missing else { return self.evaluate_once(value, statements) };
        self.local_mut(flag).assignments = 1;
        statements.push(Expr::declare(flag, Expr::boolean(false, span)));
        let value = self.evaluate_once(value, statements);
        Expr::choice(self.read(flag, span), Expr::missing(place), value, ty)
    }

    /// A condition, whose type tests then hold until the current scope ends.
    pub(super) fn check_and_narrow(&mut self, condition: &'p tree::Expr) -> Expr {
        let checked = self.check_condition(condition);
        self.narrow_by(condition);
        checked
    }

    /// Narrows the variables that a checked condition has tested.
    pub(super) fn narrow_by(&mut self, condition: &'p tree::Expr) {
        match &syntax::without_parentheses(condition).kind {
            ExprKind::InstanceOf(operand, tested) => {
                self.assume_null_tests(condition, true);
                let Some(variable) = syntax::plain_name(operand) else { return };
                let tested = self.type_resolver().silently(|resolver| resolver.value_type(tested));
                self.narrow(variable.name, &tested.boxed());
                self.narrow_field(variable.span, &tested.boxed());
            }
            ExprKind::Binary { operator: BinaryOperator::And, left, right, .. } => {
                self.narrow_by(left);
                self.forget_narrowing_in([&**right]);
                self.narrow_by(right);
            }
            _ => self.assume(condition, true),
        }
    }

    pub(super) fn check_synchronized(
        &mut self,
        lock: &'p tree::Expr,
        body: &'p tree::Expr,
        span: Span,
        expect: &Expect,
    ) -> Expr {
        let checked = self.check_value(lock);
        let checked = self.require_present_at(checked, OptionalUse::Locked, lock.span);
        if checked.ty.is_primitive() || checked.ty == Type::Null {
            let ty = self.types.show(&checked.ty);
            self.report(lock.span, TypeProblem::NotLockable { ty });
        }
        let expect = &self.for_branches(expect);
        let body = self.check(body, expect);
        let ty = self.join_branch_types([&body].into_iter(), expect);
        Expr::new(Kind::Synchronized { lock: Box::new(checked), body: Box::new(body) }, ty, span)
    }
}
