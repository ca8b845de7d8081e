//! Conditions, as jumps.

use xbase_common::Constant;
use xbase_typed::{Comparison, Expr, ExprKind, Operation, Type};

use super::Emitter;
use crate::bytecode::opcode::{DCMPL, FCMPL, IF_ACMPEQ, IF_ICMPEQ, IFEQ, IFNE, IFNULL, LCMP};
use crate::bytecode::{Label, Value};

impl<'a> Emitter<'a> {
    /// Jumps if the condition has the given outcome, and goes on otherwise.
    pub(super) fn jump_when(&mut self, outcome: bool, condition: &'a Expr, target: Label) {
        if !self.code.is_reachable() {
            return;
        }
        self.code.mark(condition.span);
        match &condition.kind {
            ExprKind::Constant(Constant::Int(value)) if (*value != 0) == outcome => self.code.jump(target),
            ExprKind::Constant(_) => {}
            ExprKind::Apply(Operation::Not, operands) => self.jump_when(!outcome, &operands[0], target),
            ExprKind::Apply(Operation::Compare(comparison), operands) => {
                self.compare(outcome, *comparison, [&operands[0], &operands[1]], target);
            }
            ExprKind::All(parts) => self.short_circuit(outcome, false, parts, target),
            ExprKind::Any(parts) => self.short_circuit(outcome, true, parts, target),
            ExprKind::Block(statements) if !statements.is_empty() => {
                self.block(statements, |emitter, last| emitter.jump_when(outcome, last, target));
            }
            _ => {
                self.flow_into(Type::BOOLEAN, condition);
                self.code.jump_if(if outcome { IFNE } else { IFEQ }, 1, target);
            }
        }
    }

    /// Leaves a condition's outcome on the stack.
    pub(super) fn truth_value(&mut self, condition: &'a Expr) {
        let (fails, end) = (self.code.label(), self.code.label());
        self.jump_when(false, condition, fails);
        self.code.int(1);
        self.code.jump(end);
        self.code.place(fails);
        self.code.int(0);
        self.code.join(end, Some(Value::Int));
    }

    /// The first part whose outcome is `decisive` gives the whole that outcome.
    fn short_circuit(&mut self, outcome: bool, decisive: bool, parts: &'a [Expr], target: Label) {
        if outcome == decisive {
            return parts.iter().for_each(|part| self.jump_when(decisive, part, target));
        }
        let Some((last, others)) = parts.split_last() else { return self.code.jump(target) };
        let decided = self.code.label();
        others.iter().for_each(|part| self.jump_when(decisive, part, decided));
        self.jump_when(outcome, last, target);
        self.code.place(decided);
    }

    fn compare(&mut self, outcome: bool, comparison: Comparison, [left, right]: [&'a Expr; 2], target: Label) {
        // Each family of jumps has this order, in which opposites are neighbours.
        let test = match comparison {
            Comparison::Equal => 0,
            Comparison::NotEqual => 1,
            Comparison::Less => 2,
            Comparison::GreaterOrEqual => 3,
            Comparison::Greater => 4,
            Comparison::LessOrEqual => 5,
        } ^ u8::from(!outcome);
        let (left, right) = if matches!(left.kind, ExprKind::Null) { (right, left) } else { (left, right) };
        self.value(left);
        match right.kind {
            ExprKind::Null => return self.code.jump_if(IFNULL + test, 1, target),
            ExprKind::Constant(Constant::Int(0)) => return self.code.jump_if(IFEQ + test, 1, target),
            _ => self.value(right),
        }
        // NaN must fail every ordering, so it counts as greater where less is asked for.
        let nan_is_greater = u8::from(matches!(comparison, Comparison::Less | Comparison::LessOrEqual));
        let three_way = match self.code.top() {
            Some(Value::Long) => LCMP,
            Some(Value::Float) => FCMPL + nan_is_greater,
            Some(Value::Double) => DCMPL + nan_is_greater,
            Some(Value::Int) => return self.code.jump_if(IF_ICMPEQ + test, 2, target),
            _ => return self.code.jump_if(IF_ACMPEQ + test, 2, target),
        };
        self.code.instruction(&[three_way], 2, Some(Value::Int));
        self.code.jump_if(IFEQ + test, 1, target);
    }
}
