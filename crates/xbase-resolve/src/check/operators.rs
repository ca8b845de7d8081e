//! Operators: built in for primitives, and otherwise calls of methods.

use xbase_common::{Name, Primitive, Span, name};
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, Identifier, UnaryOperator};

use super::calls::{Argument, Call, CallStyle, Lookup, Qualifier, return_if_resolved};
use super::tree::{Expr, Kind};
use super::{Checker, Expect};
use crate::problems::{CallProblem, OptionalUse, ShownArgument, Warning};
use crate::types::Type;

/// An operator where it stands.
#[derive(Clone, Copy)]
pub(super) struct OperatorUse {
    pub(super) operator: BinaryOperator,
    pub(super) symbol: Span,
    pub(super) span: Span,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_binary(
        &mut self,
        used: OperatorUse,
        left: &'p tree::Expr,
        right: &'p tree::Expr,
        expect: &Expect,
    ) -> Expr {
        if is_relational(used.operator) && is_comparison(left) {
            return self.check_comparison_chain(used, left, right);
        }
        if let Some(mistake) =
            self.java_lambda(used, left, right).or_else(|| self.jump_before_sign(left, used.operator))
        {
            return mistake;
        }
        if matches!(used.operator, BinaryOperator::And | BinaryOperator::Or) {
            return self.scoped(|this| this.check_junction(used, left, right, expect));
        }
        let value = self.check_value(left);
        self.after_left_operand(used, value, right, expect)
    }

    /// `a && b && c`, or `a || b || c`. The type tests of each operand narrow those after it, until the current scope ends.
    fn check_junction(
        &mut self,
        used: OperatorUse,
        left: &'p tree::Expr,
        right: &'p tree::Expr,
        expect: &Expect,
    ) -> Expr {
        let (value, latest) = match &left.kind {
            ExprKind::Binary { operator, operator_span, left: first, right: second } if *operator == used.operator => {
                let inner = OperatorUse { symbol: *operator_span, span: left.span, ..used };
                (self.check_junction(inner, first, second, &Expect::Value), &**second)
            }
            _ => (self.check_value(left), left),
        };
        match used.operator {
            BinaryOperator::And if self.is_boolean(&value.ty) => self.narrow_by(latest),
            BinaryOperator::Or if value.ty == Type::BOOLEAN => self.assume(latest, false),
            _ => {}
        }
        self.after_left_operand(used, value, right, expect)
    }

    fn after_left_operand(&mut self, used: OperatorUse, value: Expr, right: &'p tree::Expr, expect: &Expect) -> Expr {
        let is_logical = matches!(used.operator, BinaryOperator::And | BinaryOperator::Or);
        let value = if is_logical { value.with_type_if_abrupt(&Type::BOOLEAN) } else { value };
        match used.operator {
            _ if is_logical && self.is_boolean(&value.ty) => self.check_logical(used, value, right),
            BinaryOperator::Elvis if !self.defines_elvis(used, &value.ty) => {
                self.check_elvis(used, value, right, expect)
            }
            _ => {
                let right = self.check_argument(right);
                self.apply_operator(used, value, right, expect)
            }
        }
    }

    fn is_boolean(&mut self, ty: &Type) -> bool {
        let ty = self.resolve_type(ty);
        self.types.unboxed(&ty) == Some(Primitive::Boolean) || self.types.is_open(&ty) || ty == Type::Error
    }

    fn check_logical(&mut self, used: OperatorUse, left: Expr, right: &'p tree::Expr) -> Expr {
        let is_and = used.operator == BinaryOperator::And;
        let left = self.check_argument_against(Argument::checked(left), &Type::BOOLEAN);
        let right = match right.kind {
            ExprKind::Throw(_) => self.check(right, &Expect::Type(Type::BOOLEAN)),
            _ => self.check_condition(right),
        };
        if let (Some(left), Some(right)) = (self.constant_truth(&left), self.constant_truth(&right)) {
            return Expr::boolean(if is_and { left && right } else { left || right }, used.span);
        }
        let mut conditions = match (left.kind, is_and) {
            (Kind::All(conditions), true) | (Kind::Any(conditions), false) => conditions,
            (kind, _) => vec![Expr { kind, ..left }],
        };
        conditions.push(right);
        Expr::new(if is_and { Kind::All(conditions) } else { Kind::Any(conditions) }, Type::BOOLEAN, used.span)
    }

    fn defines_elvis(&mut self, used: OperatorUse, left: &Type) -> bool {
        let [left, right] = [left.clone(), Type::Error].map(|ty| Expr::new(Kind::Null, ty, used.span));
        let name = Identifier { name: used.operator.method_names().0, span: used.symbol };
        let mut call = self
            .new_unsolved_call(Qualifier::Value(left), name, CallStyle::Method, used.span)
            .with_argument(Argument::checked(right));
        self.has_overload(&mut call, Lookup::WithoutLibrary)
    }

    /// `a ?: b` becomes `{ val v = a; if (v !== null) v else b }`.
    fn check_elvis(&mut self, used: OperatorUse, left: Expr, right: &'p tree::Expr, expect: &Expect) -> Expr {
        if left.ty.is_primitive() {
            let ty = self.types.show(&left.ty);
            self.warn(used.symbol, Warning::NeedlessElvis { ty });
        }
        let expect = &if expect.ty().is_some() { self.for_branches(expect) } else { Expect::Value };
        let mut statements = Vec::new();
        let (boxed, span) = (left.ty.boxed(), left.span);
        let left = self.evaluate_once(left.retyped(boxed), &mut statements);
        let present = self.left_of_elvis(left.clone(), right);
        let mut present = self.coerce(present, span, expect);
        let mut fallback = self.check(right, expect);
        let ty = self.join_branches(vec![&mut present, &mut fallback], expect);
        Expr::choice(left.equals_null().negated(), present, fallback, ty).after(statements)
    }

    /// `a < b <= c` becomes `{ val x = a; val y = b; x < y && y <= c }`.
    fn check_comparison_chain(&mut self, last: OperatorUse, mut first: &'p tree::Expr, right: &'p tree::Expr) -> Expr {
        let mut links = vec![(last, right)];
        while let ExprKind::Binary { operator, operator_span, left, right } = &first.kind
            && is_relational(*operator)
        {
            links.push((OperatorUse { operator: *operator, symbol: *operator_span, span: first.span }, right));
            first = left;
        }
        links.reverse();
        let (left, right) = (self.check_value(first), self.check_value(links[0].1));
        self.chain_from(left, right, &links)
    }

    fn chain_from(&mut self, left: Expr, right: Expr, links: &[(OperatorUse, &'p tree::Expr)]) -> Expr {
        let used = links[0].0;
        let Some(&(_, following)) = links.get(1) else {
            return self.apply_operator(used, left, Argument::checked(right), &Expect::Value);
        };
        let mut statements = Vec::new();
        let [left, right] = [left, right].map(|operand| self.evaluate_operand_once(operand, &mut statements));
        let test = self.apply_operator(used, left, Argument::checked(right.clone()), &Expect::Value);
        let following = self.check_value(following);
        // Plain Xbase compares the result of a comparison with a boolean, and that keeps its meaning.
        if test.ty != Type::BOOLEAN || self.types.unboxed(&following.ty) == Some(Primitive::Boolean) {
            return self.chain_from(test.after(statements), following, &links[1..]);
        }
        let rest = self.chain_from(right, following, &links[1..]);
        let rest = self.convert_to(rest, &Type::BOOLEAN, used.span);
        Expr::new(Kind::All(vec![test, rest]), Type::BOOLEAN, used.span).after(statements)
    }

    pub(super) fn apply_operator(
        &mut self,
        used: OperatorUse,
        left: Expr,
        right: Argument<'p>,
        expect: &Expect,
    ) -> Expr {
        self.try_apply_operator(used, left, right, expect)
            .unwrap_or_else(|call| self.undefined_operator(*call, used.symbol))
    }

    /// Hands the operands back, as a call, where the operator has no meaning for them.
    pub(super) fn try_apply_operator(
        &mut self,
        used: OperatorUse,
        left: Expr,
        right: Argument<'p>,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        // With an erroneous operand every overload would fit, and the result of any of them could mislead.
        if [Some(&left.ty), right.checked_type()].into_iter().flatten().any(|ty| self.types.is_error(ty)) {
            let right = self.check_argument_against(right, &Type::Error);
            return Ok(Expr::error(used.span).after(vec![left, right]));
        }
        if self.types.is_optional(&left.ty) && self.has_optional_operand(used, &left, &right) {
            return Ok(self.apply_to_optionals(used, left, right));
        }
        let (left, right) = match right {
            Argument::Checked(right, span) if left.ty == Type::Null || right.ty == Type::Null => {
                let partner = |other: &Expr| if other.ty == Type::Null { Type::INT } else { other.ty.clone() };
                let (for_left, for_right) = (partner(&right), partner(&left));
                (left.with_type_if_abrupt(&for_left), Argument::Checked(right.with_type_if_abrupt(&for_right), span))
            }
            Argument::Checked(right, _) if left.ty.is_primitive() && right.ty.is_primitive() => {
                match self.try_built_in(used, left, right) {
                    Ok(result) => return Ok(result),
                    Err(operands) => (operands.0, Argument::checked(operands.1)),
                }
            }
            right => (left, right),
        };
        let (name, plain_name) = used.operator.method_names();
        let name = Identifier { name, span: used.symbol };
        // Comparing for equality, or pairing, says nothing of a type that is still being inferred.
        let call = if is_equality(used.operator) || used.operator == BinaryOperator::MappedTo {
            self.new_unsolved_call(Qualifier::Value(left), name, CallStyle::Method, used.span).with_argument(right)
        } else {
            self.implied_call(left, name, vec![right], used.span)
        };
        let mut call = match self.try_resolve_declared_operator(Box::new(call), expect) {
            Ok(result) => return Ok(result),
            Err(call) => call,
        };
        if self.has_optional_operand(used, &call.receivers[0], &call.arguments[0]) {
            return Ok(self.apply_to_optionals(used, call.receivers.remove(0), call.arguments.remove(0)));
        }
        if is_equality(used.operator) || matches!(call.arguments[0], Argument::Checked(..)) {
            let right = self.check_argument_alone(call.arguments.remove(0));
            match self.try_built_in(used, call.receivers.remove(0), right) {
                Ok(result) => return Ok(result),
                Err(operands) => {
                    call.receivers.push(operands.0);
                    call.arguments.push(Argument::checked(operands.1));
                }
            }
        }
        self.settle_double_before_decimal(used, &mut call, expect);
        self.try_resolve_call(call, Lookup::Everything, expect)
            .or_else(|call| self.try_plain_name(call, plain_name, expect))
            .or_else(|call| self.try_other_operands(used, call, expect))
    }

    /// What no operator takes as it is may still be narrowed, or become a big number.
    fn try_other_operands(
        &mut self,
        used: OperatorUse,
        mut call: Box<Call<'p>>,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        let is_narrowed =
            self.reveal_narrowing(&mut call.receivers[0]) | self.reveal_narrowing_of_arguments(&mut call.arguments);
        if is_narrowed || self.convert_beside_big_number(used.operator, &mut call) {
            return self.try_apply_operator(used, call.receivers.remove(0), call.arguments.remove(0), expect);
        }
        Err(call)
    }

    pub(super) fn try_plain_name(
        &mut self,
        mut call: Box<Call<'p>>,
        plain_name: Name,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        let name = std::mem::replace(&mut call.name.name, plain_name);
        self.try_resolve_call(call, Lookup::WithoutLibrary, expect).map_err(|mut call| {
            call.name.name = name;
            call
        })
    }

    pub(super) fn undefined_operator(&mut self, mut call: Call<'p>, symbol: Span) -> Expr {
        let checked = call.arguments.iter().filter_map(Argument::checked_type);
        if !checked.chain([&call.receivers[0].ty]).any(|ty| self.types.is_error(ty)) {
            let mut operands = vec![ShownArgument::Value(self.types.show(&call.receivers[0].ty))];
            for argument in &call.arguments {
                let shown = argument.checked_type().map(|ty| ShownArgument::Value(self.types.show(ty)));
                operands.push(shown.unwrap_or(ShownArgument::Closure));
            }
            let (written, method) = (self.file.source.slice(symbol).into(), call.name.name);
            let rejections = self.rejected_operators(&mut call);
            let hint = self.operand_hint(&call);
            self.report(symbol, CallProblem::UndefinedOperator { symbol: written, operands, method, rejections, hint });
        }
        self.recover_from_call(call)
    }

    pub(super) fn check_unary(&mut self, operator: UnaryOperator, operand: &'p tree::Expr, span: Span) -> Expr {
        let expected = if operator == UnaryOperator::Not { Type::BOOLEAN } else { Type::INT };
        let value = self.check_value(operand).with_type_if_abrupt(&expected);
        let written = self.file.source.slice(Span { start: span.start, end: operand.span.start.max(span.start) });
        let length = written.trim_end_matches(|it: char| it == '(' || it.is_whitespace()).len();
        self.apply_unary(operator, value, Span { start: span.start, end: span.start + length as u32 }, span)
    }

    fn apply_unary(&mut self, operator: UnaryOperator, mut value: Expr, symbol: Span, span: Span) -> Expr {
        if self.types.is_optional(&value.ty) && operator != UnaryOperator::Not {
            return self.map_present(value, |this, present| this.apply_unary(operator, present, symbol, span));
        }
        if self.types.is_optional(&value.ty) {
            value = self.require_present(value, OptionalUse::Operand(self.file.source.slice(symbol).into()));
        }
        let (name, plain_name) = match operator {
            UnaryOperator::Not => (name!("operator_not"), name!("not")),
            UnaryOperator::Minus => (name!("operator_minus"), name!("minus")),
            UnaryOperator::Plus => (name!("operator_plus"), name!("plus")),
            UnaryOperator::Complement => (name!("bitwiseNot"), name!("not")),
        };
        let name = Identifier { name, span: symbol };
        if !value.ty.is_primitive() {
            let call = Box::new(self.new_unsolved_call(Qualifier::Value(value), name, CallStyle::Method, span));
            value = return_if_resolved!(self.try_resolve_declared_operator(call, &Expect::Value)).receivers.remove(0);
        }
        let value = return_if_resolved!(self.try_built_in_unary(operator, value, span));
        let call = Box::new(self.implied_call(*value, name, Vec::new(), span));
        let mut call = return_if_resolved!(self.try_resolve_call(call, Lookup::Everything, &Expect::Value));
        call = return_if_resolved!(self.try_plain_name(call, plain_name, &Expect::Value));
        if operator == UnaryOperator::Minus {
            call = return_if_resolved!(self.try_plain_name(call, name!("negate"), &Expect::Value));
        }
        if self.reveal_narrowing(&mut call.receivers[0]) {
            return self.apply_unary(operator, call.receivers.remove(0), symbol, span);
        }
        self.undefined_operator(*call, symbol)
    }
}

/// `a < b` and its like, without parentheses.
pub(super) fn is_comparison(expr: &tree::Expr) -> bool {
    matches!(expr.kind, ExprKind::Binary { operator, .. } if is_relational(operator))
}

pub(super) fn is_relational(operator: BinaryOperator) -> bool {
    use BinaryOperator::{Greater, GreaterOrEqual, Less, LessOrEqual};
    matches!(operator, Less | LessOrEqual | Greater | GreaterOrEqual)
}

pub(super) fn is_equality(operator: BinaryOperator) -> bool {
    use BinaryOperator::{Equal, NotEqual, NotSame, Same};
    matches!(operator, Equal | NotEqual | Same | NotSame)
}
