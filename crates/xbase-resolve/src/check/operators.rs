//! Operators: built in for primitives, and otherwise calls of methods.

use xbase_common::{Diagnostic, Name, Primitive, Span, name};
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, Identifier, UnaryOperator};

use super::calls::{Argument, Call, Qualifier, Reach, Style};
use super::{Checker, Expect};
use crate::checked::{Expr, Kind};
use crate::codes;
use crate::types::Type;

/// An operator where it stands.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) operator: BinaryOperator,
    pub(super) symbol: Span,
    pub(super) span: Span,
}

impl<'p> Checker<'_, 'p> {
    pub(super) fn binary(&mut self, used: Use, left: &'p tree::Expr, right: &'p tree::Expr, expect: &Expect) -> Expr {
        if is_relational(used.operator)
            && matches!(left.kind, ExprKind::Binary { operator, .. } if is_relational(operator))
        {
            return self.comparison_chain(used, left, right);
        }
        if let Some(mistake) = self.java_lambda(used, left, right) {
            return mistake;
        }
        if used.operator == BinaryOperator::And {
            return self.scoped(|this| this.conjunction(used, left, right, expect));
        }
        let value = self.operand(left);
        self.after_left_operand(used, value, right, expect)
    }

    /// What each operand has tested holds in those after it, until the current scope ends.
    fn conjunction(&mut self, used: Use, left: &'p tree::Expr, right: &'p tree::Expr, expect: &Expect) -> Expr {
        let (value, latest) = match &left.kind {
            ExprKind::Binary { operator: BinaryOperator::And, operator_span, left: first, right: second } => (
                self.conjunction(
                    Use { symbol: *operator_span, span: left.span, ..used },
                    first,
                    second,
                    &Expect::Value,
                ),
                &**second,
            ),
            _ => (self.operand(left), left),
        };
        if self.is_boolean(&value.ty) {
            self.assume(latest);
        }
        self.after_left_operand(used, value, right, expect)
    }

    fn after_left_operand(&mut self, used: Use, value: Expr, right: &'p tree::Expr, expect: &Expect) -> Expr {
        let is_logical = matches!(used.operator, BinaryOperator::And | BinaryOperator::Or);
        let value = if is_logical { value.typed_if_abrupt(&Type::BOOLEAN) } else { value };
        match used.operator {
            _ if is_logical && self.is_boolean(&value.ty) => self.logical(used, value, right),
            BinaryOperator::Elvis if !self.defines_elvis(used, &value.ty) => self.elvis(used, value, right, expect),
            _ => {
                let right = self.argument(right);
                self.operate(used, value, right, expect)
            }
        }
    }

    fn is_boolean(&mut self, ty: &Type) -> bool {
        let ty = self.reveal(ty);
        self.types.unboxed(&ty) == Some(Primitive::Boolean) || self.types.is_open(&ty) || ty == Type::Error
    }

    fn logical(&mut self, used: Use, left: Expr, right: &'p tree::Expr) -> Expr {
        let is_and = used.operator == BinaryOperator::And;
        let left = self.argument_as(Argument::checked(left), &Type::BOOLEAN);
        let right = match right.kind {
            ExprKind::Throw(_) => self.check(right, &Expect::Type(Type::BOOLEAN)),
            _ => self.condition(right),
        };
        if let (Some(left), Some(right)) = (self.truth(&left), self.truth(&right)) {
            return Expr::boolean(if is_and { left && right } else { left || right }, used.span);
        }
        let mut conditions = match (left.kind, is_and) {
            (Kind::All(conditions), true) | (Kind::Any(conditions), false) => conditions,
            (kind, _) => vec![Expr { kind, ..left }],
        };
        conditions.push(right);
        Expr::new(if is_and { Kind::All(conditions) } else { Kind::Any(conditions) }, Type::BOOLEAN, used.span)
    }

    fn defines_elvis(&mut self, used: Use, left: &Type) -> bool {
        let [left, right] = [left.clone(), Type::Error].map(|ty| Expr::new(Kind::Null, ty, used.span));
        let name = Identifier { name: method_names(used.operator).0, span: used.symbol };
        let mut call = self
            .unrevealed_call(Qualifier::Value(left), name, Style::Method, used.span)
            .with_argument(Argument::checked(right));
        self.has_meaning(&mut call, Reach::WithoutLibrary)
    }

    fn elvis(&mut self, used: Use, left: Expr, right: &'p tree::Expr, expect: &Expect) -> Expr {
        if left.ty.is_primitive() {
            let message = format!("`{}` is never null, so the right side is never used", self.types.show(&left.ty));
            self.warn(codes::NEEDLESS_NULL_CHECK, used.symbol, message);
        }
        let expect = &if expect.ty().is_some() { self.for_branches(expect) } else { Expect::Value };
        let mut steps = Vec::new();
        let (boxed, span) = (left.ty.boxed(), left.span);
        let left = self.hold(left.viewed_as(boxed), &mut steps);
        let present = self.fulfil(left.clone(), span, expect);
        let fallback = self.check(right, expect);
        let ty = self.meeting_type([&present, &fallback].into_iter(), expect);
        Expr::choice(left.equals_null().negated(), present, fallback, ty).after(steps)
    }

    /// `a < b <= c`
    fn comparison_chain(&mut self, last: Use, mut first: &'p tree::Expr, right: &'p tree::Expr) -> Expr {
        let mut links = vec![(last, right)];
        while let ExprKind::Binary { operator, operator_span, left, right } = &first.kind
            && is_relational(*operator)
        {
            links.push((Use { operator: *operator, symbol: *operator_span, span: first.span }, right));
            first = left;
        }
        links.reverse();
        let (left, right) = (self.operand(first), self.operand(links[0].1));
        self.chain_from(left, right, &links)
    }

    fn chain_from(&mut self, left: Expr, right: Expr, links: &[(Use, &'p tree::Expr)]) -> Expr {
        let used = links[0].0;
        let Some(&(_, following)) = links.get(1) else {
            return self.operate(used, left, Argument::checked(right), &Expect::Value);
        };
        let mut steps = Vec::new();
        let (left, right) = (self.hold(left, &mut steps), self.hold(right, &mut steps));
        let test = self.operate(used, left, Argument::checked(right.clone()), &Expect::Value);
        let following = self.operand(following);
        // Plain Xbase compares the result of a comparison with a boolean, and that keeps its meaning.
        if test.ty != Type::BOOLEAN || self.types.unboxed(&following.ty) == Some(Primitive::Boolean) {
            return self.chain_from(test.after(steps), following, &links[1..]);
        }
        let rest = self.chain_from(right, following, &links[1..]);
        let rest = self.coerce(rest, &Type::BOOLEAN, used.span);
        Expr::new(Kind::All(vec![test, rest]), Type::BOOLEAN, used.span).after(steps)
    }

    pub(super) fn operate(&mut self, used: Use, left: Expr, right: Argument<'p>, expect: &Expect) -> Expr {
        self.try_operate(used, left, right, expect).unwrap_or_else(|call| self.undefined_operator(*call, used.symbol))
    }

    /// Hands the operands back, as a call, where the operator has no meaning for them.
    pub(super) fn try_operate(
        &mut self,
        used: Use,
        left: Expr,
        right: Argument<'p>,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        let (left, right) = match right {
            Argument::Checked(right, span) if left.ty == Type::Null || right.ty == Type::Null => {
                let partner = |other: &Expr| if other.ty == Type::Null { Type::INT } else { other.ty.clone() };
                let (for_left, for_right) = (partner(&right), partner(&left));
                (left.typed_if_abrupt(&for_left), Argument::Checked(right.typed_if_abrupt(&for_right), span))
            }
            Argument::Checked(right, _) if left.ty.is_primitive() && right.ty.is_primitive() => {
                match self.built_in(used, left, right) {
                    Ok(result) => return Ok(result),
                    Err(operands) => (operands.0, Argument::checked(operands.1)),
                }
            }
            right => (left, right),
        };
        let (name, plain_name) = method_names(used.operator);
        let name = Identifier { name, span: used.symbol };
        // Comparing for equality, or pairing, says nothing of a type that is still being inferred.
        let call = match is_equality(used.operator) || used.operator == BinaryOperator::MappedTo {
            true => self.unrevealed_call(Qualifier::Value(left), name, Style::Method, used.span).with_argument(right),
            false => self.implied_call(left, name, vec![right], used.span),
        };
        let mut call = match self.try_resolve(Box::new(call), Reach::WithoutLibrary, expect) {
            Ok(result) => return Ok(result),
            Err(call) => call,
        };
        if is_equality(used.operator) || matches!(call.arguments[0], Argument::Checked(..)) {
            let right = self.argument_value(call.arguments.remove(0));
            match self.built_in(used, call.receivers.remove(0), right) {
                Ok(result) => return Ok(result),
                Err(operands) => {
                    call.receivers.push(operands.0);
                    call.arguments.push(Argument::checked(operands.1));
                }
            }
        }
        self.try_resolve(call, Reach::Everything, expect).or_else(|call| self.try_plain_name(call, plain_name, expect))
    }

    pub(super) fn try_plain_name(
        &mut self,
        mut call: Box<Call<'p>>,
        plain_name: Name,
        expect: &Expect,
    ) -> Result<Expr, Box<Call<'p>>> {
        let name = std::mem::replace(&mut call.name.name, plain_name);
        self.try_resolve(call, Reach::WithoutLibrary, expect).map_err(|mut call| {
            call.name.name = name;
            call
        })
    }

    pub(super) fn undefined_operator(&mut self, mut call: Call<'p>, symbol: Span) -> Expr {
        let mut operands = vec![Some(call.receivers[0].ty.clone())];
        operands.extend(
            call.arguments
                .iter()
                .map(|it| if let Argument::Checked(value, _) = it { Some(value.ty.clone()) } else { None }),
        );
        if !operands.iter().flatten().any(|ty| self.is_error(ty)) {
            let shown: Vec<String> = operands
                .iter()
                .map(|ty| ty.as_ref().map_or("a closure".into(), |ty| format!("`{}`", self.types.show(ty))))
                .collect();
            let message = format!("`{}` is not defined for {}", self.file.source.slice(symbol), shown.join(" and "));
            let error = Diagnostic::new(codes::UNDEFINED_OPERATOR, symbol, message)
                .help(format!("convert an operand, or define the operator with a method `{}`", call.name.name));
            let error = self.with_candidates(error, &mut call);
            self.report(error);
        }
        self.abandon(call)
    }

    pub(super) fn unary(&mut self, operator: UnaryOperator, operand: &'p tree::Expr, span: Span) -> Expr {
        let wanted = if operator == UnaryOperator::Not { Type::BOOLEAN } else { Type::INT };
        let value = self.operand(operand).typed_if_abrupt(&wanted);
        let (name, plain_name) = match operator {
            UnaryOperator::Not => (name!("operator_not"), name!("not")),
            UnaryOperator::Minus => (name!("operator_minus"), name!("minus")),
            UnaryOperator::Plus => (name!("operator_plus"), name!("plus")),
            UnaryOperator::Complement => (name!("bitwiseNot"), name!("not")),
        };
        let written = self.file.source.slice(Span { start: span.start, end: operand.span.start.max(span.start) });
        let symbol = Span::new(
            span.start as usize,
            span.start as usize + written.trim_end_matches(|it: char| it == '(' || it.is_whitespace()).len(),
        );
        self.built_in_unary(operator, value, span).unwrap_or_else(|value| {
            let call = Box::new(self.implied_call(*value, Identifier { name, span: symbol }, Vec::new(), span));
            let mut outcome = self.try_resolve(call, Reach::Everything, &Expect::Value);
            for plain_name in
                [plain_name].into_iter().chain((operator == UnaryOperator::Minus).then(|| name!("negate")))
            {
                outcome = outcome.or_else(|call| self.try_plain_name(call, plain_name, &Expect::Value));
            }
            outcome.unwrap_or_else(|call| self.undefined_operator(*call, symbol))
        })
    }
}

pub(super) fn is_relational(operator: BinaryOperator) -> bool {
    use BinaryOperator::{Greater, GreaterOrEqual, Less, LessOrEqual};
    matches!(operator, Less | LessOrEqual | Greater | GreaterOrEqual)
}

pub(super) fn is_equality(operator: BinaryOperator) -> bool {
    use BinaryOperator::{Equal, NotEqual, NotSame, Same};
    matches!(operator, Equal | NotEqual | Same | NotSame)
}

/// The method that defines an operator, and the plain name that serves where there is none.
fn method_names(operator: BinaryOperator) -> (Name, Name) {
    macro_rules! names {
        ($($operator:ident $name:literal)*) => {
            match operator {
                $(BinaryOperator::$operator => (name!(concat!("operator_", $name)), name!($name)),)*
            }
        };
    }
    names! {
        Or "or" And "and" Elvis "elvis"
        Equal "equals" NotEqual "notEquals" Same "tripleEquals" NotSame "tripleNotEquals"
        Less "lessThan" LessOrEqual "lessEqualsThan" Greater "greaterThan" GreaterOrEqual "greaterEqualsThan"
        MappedTo "mappedTo" With "doubleArrow" Diamond "diamond" Spaceship "spaceship"
        UpTo "upTo" UpToExclusive "doubleDotLessThan" DownToExclusive "greaterThanDoubleDot"
        ShiftLeft "doubleLessThan" ShiftRight "doubleGreaterThan"
        TripleLess "tripleLessThan" UnsignedShiftRight "tripleGreaterThan"
        Add "plus" Subtract "minus" Multiply "multiply" Divide "divide"
        Remainder "modulo" FloorModulo "mod" TruncatedModulo "rem" Power "power"
    }
}
