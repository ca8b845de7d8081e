//! Decides where to cut: from the leaves up, whatever outgrows the budget sheds pieces.

use std::mem;

use xbase_typed::build::{At, rewrite, take};
use xbase_typed::{Arm, Expr, ExprKind, Method, Operation, Switch, SwitchCase, Type};

use super::FinalFields;
use super::completion::completes;
use super::helpers::Helpers;
use super::piece::{Outliner, Piece};
use super::share::Storage;
use super::weight::{has_exit_code, keys_weight, own_weight, weight};
use crate::lower::is_super_call;

/// A piece weighs at most about three times this, which keeps jumps short. Most stay below the 8,000 bytes beyond
/// which HotSpot only interprets a method.
const BUDGET: usize = 800;
/// Lighter code is no larger than the call that would replace it.
const MIN_PIECE: usize = 8;
const MAX_ARRAY_LITERAL: usize = 64;
const MAX_KEYS_IN_CASE: usize = 128;

pub(super) fn cut(method: &mut Method, storage: &Storage, finals: &FinalFields, helpers: &mut Helpers) -> Vec<Piece> {
    let mut body = take(&mut method.body);
    let is_initializer = method.name.starts_with('<');
    let mut cutter = Cutter { is_initializer, finals, outliner: Outliner::new(method, storage, helpers) };
    cutter.reduce(&mut body);
    let pieces = cutter.outliner.pieces;
    method.body = body;
    pieces
}

struct Cutter<'a, 'names> {
    is_initializer: bool,
    finals: &'a FinalFields,
    outliner: Outliner<'a, 'names>,
}

impl Cutter<'_, '_> {
    /// Brings an expression within the budget, and returns its weight.
    fn reduce(&mut self, expr: &mut Expr) -> usize {
        if matches!(&expr.kind, ExprKind::Apply(Operation::ArrayOf, elements) if elements.len() > MAX_ARRAY_LITERAL) {
            self.fill_by_statements(expr);
        }
        let mut total = own_weight(expr);
        if let ExprKind::Block(statements) = &mut expr.kind {
            // Dead statements need not be well-typed, so they must not become pieces.
            let last = statements.iter_mut().position(|statement| {
                total += self.reduce(statement);
                !completes(statement)
            });
            statements.truncate(last.map_or(usize::MAX, |last| last + 1));
        } else {
            expr.for_each_child_mut(|child| total += self.reduce(child));
        }
        if has_exit_code(expr) {
            total = weight(expr);
        }
        if total <= BUDGET {
            return total;
        }
        self.shed(expr);
        if weight(expr) > BUDGET {
            self.outline(expr);
        }
        weight(expr)
    }

    fn shed(&mut self, expr: &mut Expr) {
        let (at, ty) = (At(expr.span), expr.ty);
        match &mut expr.kind {
            ExprKind::Block(statements) => {
                let value = if ty == Type::Void { None } else { statements.pop() };
                self.pack(statements, &|group| at.block(group, Type::Void));
                statements.extend(value);
            }
            ExprKind::All(parts) => self.pack(parts, &|group| at.expr(ExprKind::All(group), ty)),
            ExprKind::Any(parts) => self.pack(parts, &|group| at.expr(ExprKind::Any(group), ty)),
            ExprKind::Apply(Operation::Concatenate, parts) => {
                self.pack(parts, &|group| at.apply(Operation::Concatenate, group, ty));
            }
            ExprKind::If { arms, otherwise } => {
                let arm_weight = |arm: &Arm| weight(&arm.condition) + weight(&arm.body);
                let choose = |arms, rest| at.expr(ExprKind::If { arms, otherwise: Box::new(rest) }, ty);
                *expr = self.chain(mem::take(arms), take(otherwise), arm_weight, choose);
            }
            ExprKind::Switch(switch) => *expr = self.chain_switch(at, switch, ty),
            _ => expr.for_each_child_mut(|child| self.outline(child)),
        }
    }

    /// Replaces runs of a sequence by calls, and runs of those in turn, until the sequence is light.
    fn pack(&mut self, sequence: &mut Vec<Expr>, join: &impl Fn(Vec<Expr>) -> Expr) {
        loop {
            let length = sequence.len();
            let (mut run, mut run_weight) = (Vec::new(), 0);
            for mut item in mem::take(sequence) {
                let (item_weight, is_pinned) = (weight(&item), self.is_pinned(&item));
                if is_pinned || run_weight + item_weight > BUDGET {
                    self.flush(mem::take(&mut run), mem::take(&mut run_weight), join, sequence);
                }
                if is_pinned {
                    self.outline(&mut item);
                    sequence.push(item);
                } else {
                    run.push(item);
                    run_weight += item_weight;
                }
            }
            self.flush(run, run_weight, join, sequence);
            if sequence.len() == length || sequence.iter().map(weight).sum::<usize>() <= BUDGET {
                return;
            }
        }
    }

    fn flush(&mut self, run: Vec<Expr>, weight: usize, join: &impl Fn(Vec<Expr>) -> Expr, out: &mut Vec<Expr>) {
        if weight > MIN_PIECE {
            out.push(self.outliner.outline(join(run)));
        } else {
            out.extend(run);
        }
    }

    /// Divides a choice into several, each of which ends by calling the next.
    fn chain<T>(
        &mut self,
        mut options: Vec<T>,
        mut rest: Expr,
        weigh: impl Fn(&T) -> usize,
        choose: impl Fn(Vec<T>, Expr) -> Expr,
    ) -> Expr {
        loop {
            self.outline(&mut rest);
            let mut total = 0;
            let too_much = options.iter().rposition(|option| {
                let is_full = total > BUDGET / 2;
                total += weigh(option);
                is_full
            });
            rest = choose(options.split_off(too_much.map_or(0, |index| index + 1)), rest);
            if options.is_empty() {
                return rest;
            }
        }
    }

    fn chain_switch(&mut self, at: At, switch: &mut Switch, ty: Type) -> Expr {
        let subject = self.outliner.temporary(switch.subject.ty);
        let mut cases = Vec::new();
        for mut case in mem::take(&mut switch.cases) {
            if case.keys.len() > MAX_KEYS_IN_CASE {
                self.outline(&mut case.body);
            }
            while case.keys.len() > MAX_KEYS_IN_CASE {
                let keys = case.keys.split_off(case.keys.len() - MAX_KEYS_IN_CASE);
                cases.push(SwitchCase { keys, body: case.body.clone() });
            }
            cases.push(case);
        }
        if !completes(&switch.subject) {
            return take(&mut switch.subject);
        }
        let choose = |cases, otherwise| {
            at.expr(ExprKind::Switch(Box::new(Switch { subject: at.read(subject), cases, otherwise })), ty)
        };
        let case_weight = |case: &SwitchCase| keys_weight(case) + weight(&case.body);
        let choice = self.chain(cases, take(&mut switch.otherwise), case_weight, choose);
        at.after(vec![at.declare(subject.id, take(&mut switch.subject))], choice)
    }

    fn fill_by_statements(&mut self, expr: &mut Expr) {
        let ExprKind::Apply(_, elements) = &mut expr.kind else { return };
        let at = At(expr.span);
        let array = self.outliner.temporary(expr.ty);
        let allocation = at.apply(Operation::NewArray, vec![at.int(elements.len() as i32)], array.ty);
        let mut statements = vec![at.declare(array.id, allocation)];
        for (index, element) in (0..).zip(mem::take(elements)) {
            let at = At(element.span);
            statements.push(at.set_element(at.read(array), at.int(index), element));
        }
        *expr = at.after(statements, at.read(array));
    }

    /// Replaces an expression by a call, or its parts if it has to stay where it is.
    fn outline(&mut self, expr: &mut Expr) {
        if weight(expr) <= MIN_PIECE {
            return;
        }
        if matches!(expr.kind, ExprKind::Declare(..)) || self.is_pinned(expr) {
            expr.for_each_child_mut(|child| self.outline(child));
        } else {
            rewrite(expr, |expr| self.outliner.outline(expr));
        }
    }

    /// Whether it holds what only an initialiser itself may do.
    fn is_pinned(&self, expr: &Expr) -> bool {
        if !self.is_initializer {
            return false;
        }
        let mut is_pinned = match expr.kind {
            ExprKind::Apply(Operation::SetField(field), _) => self.finals.contains(&(field.owner, field.name)),
            ExprKind::Apply(operation, _) => is_super_call(operation),
            _ => false,
        };
        expr.for_each_child(|child| is_pinned = is_pinned || self.is_pinned(child));
        is_pinned
    }
}
