//! Operators with an optional operand. Arithmetic gives null if an operand is, and `==` and text take null as ever.

use xbase_common::name;
use xbase_syntax::tree::BinaryOperator;
use xbase_typed::{Comparison, Operation};

use crate::check::calls::Argument;
use crate::check::operators::{OperatorUse, is_equality};
use crate::check::tree::{Expr, Kind};
use crate::check::{Checker, Expect};
use crate::problems::OptionalUse;
use crate::types::Type;

impl<'p> Checker<'_, 'p> {
    /// Whether the operator needs [`Checker::apply_to_optionals`]. A pair, `=>` and a collection take any value.
    pub(in crate::check) fn has_optional_operand(&self, used: OperatorUse, left: &Expr, right: &Argument) -> bool {
        let is_collection =
            |ty| [name!("java/lang/Iterable"), name!("java/util/Map")].iter().any(|&it| self.types.is_instance(ty, it));
        let is_right_optional = right.checked_type().is_some_and(|ty| self.types.is_optional(ty));
        (self.types.is_optional(&left.ty) || is_right_optional && !is_collection(&left.ty))
            && !matches!(used.operator, BinaryOperator::MappedTo | BinaryOperator::With | BinaryOperator::Elvis)
    }

    pub(in crate::check) fn apply_to_optionals(&mut self, used: OperatorUse, left: Expr, right: Argument<'p>) -> Expr {
        use BinaryOperator::*;
        let right = self.check_argument_alone(right);
        let apply = |this: &mut Self, [left, right]: [Expr; 2]| {
            this.apply_operator(used, left, Argument::checked(right), &Expect::Value)
        };
        let is_text = used.operator == Add
            && [&left.ty, &right.ty].into_iter().any(|ty| {
                let present = self.types.present_type(ty);
                self.is_string(&present)
            });
        match used.operator {
            _ if is_text => Expr::apply(Operation::Concatenate, vec![left, right], Type::string(), used.span),
            operator if is_equality(operator) => self.compare_optionals(used, [left, right], apply),
            Add | Subtract | Multiply | Divide | Remainder | FloorModulo | TruncatedModulo | Power | ShiftLeft
            | ShiftRight | UnsignedShiftRight => self.unless_null([left, right], apply),
            _ => {
                let usage = OptionalUse::Operand(self.file.source.slice(used.symbol).into());
                let operands = [left, right].map(|operand| self.require_present(operand, usage.clone()));
                apply(self, operands)
            }
        }
    }

    /// Two optional numbers still compare by value once tests have narrowed them to boxes.
    pub(in crate::check) fn unboxed_if_narrowed(&self, operands: [Expr; 2]) -> [Expr; 2] {
        let is_narrowed = |operand: &Expr| match operand.kind {
            Kind::Read(local) => self.types.is_optional(&self.local(local).ty),
            _ => self.types.is_optional(&self.declared_type_of(operand)),
        };
        if !self.types.classes.has_met_optional.get() || !operands.iter().all(is_narrowed) {
            return operands;
        }
        operands.map(|operand| {
            let base = operand.ty.as_written_base();
            operand.retyped(base)
        })
    }

    /// The test of a `case` whose value is optional. A boolean one would be a condition, which must not be null.
    pub(in crate::check) fn test_optional_case(&mut self, subject: Expr, value: Expr) -> Expr {
        let span = value.span;
        if self.types.present_type(&value.ty).as_written_base() == Type::BOOLEAN {
            return self.convert_to(value, &Type::BOOLEAN, span);
        }
        let used = OperatorUse { operator: BinaryOperator::Equal, symbol: span, span };
        self.apply_to_optionals(used, subject, Argument::checked(value))
    }

    /// `if (a === null || b === null) a === b else a == b`, so that values compare as those of their bases do.
    fn compare_optionals(
        &mut self,
        used: OperatorUse,
        operands: [Expr; 2],
        apply: impl FnOnce(&mut Self, [Expr; 2]) -> Expr,
    ) -> Expr {
        let is_negated = matches!(used.operator, BinaryOperator::NotEqual | BinaryOperator::NotSame);
        let identity = |operands: [Expr; 2]| {
            let comparison = if is_negated { Comparison::NotEqual } else { Comparison::Equal };
            Expr::apply(Operation::Compare(comparison), operands.into(), Type::BOOLEAN, used.span)
        };
        if operands.iter().any(|operand| operand.ty == Type::Null) {
            return identity(operands);
        }
        let mut statements = Vec::new();
        let operands = operands.map(|operand| self.evaluate_once(operand, &mut statements));
        let references = operands.iter().filter(|operand| !operand.ty.is_primitive());
        let tests: Vec<Expr> = references.map(|operand| operand.clone().equals_null()).collect();
        let with_null =
            if tests.len() == 2 { identity(operands.clone()) } else { Expr::boolean(is_negated, used.span) };
        let operands = operands.map(|operand| self.unpacked(operand));
        let compared = apply(self, operands);
        let compared = self.convert_to(compared, &Type::BOOLEAN, used.span);
        let has_null = Expr::new(Kind::Any(tests), Type::BOOLEAN, used.span);
        Expr { span: used.span, ..Expr::choice(has_null, with_null, compared, Type::BOOLEAN).after(statements) }
    }
}
