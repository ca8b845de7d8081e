//! The operators that need no method: on numbers, booleans and strings, and equality.

use xbase_common::{Constant, Diagnostic, Flags, JavaString, Primitive, Span, name};
use xbase_syntax::tree::{BinaryOperator, UnaryOperator};
use xbase_typed::{Arithmetic, Comparison, Operation};

use super::operators::{Use, is_equality, is_relational};
use super::{Checker, constants};
use crate::checked::{Expr, Kind, known_method};
use crate::codes;
use crate::types::{Type, promote, widens};

impl Checker<'_, '_> {
    /// Hands the operands back where it does not apply.
    pub(super) fn built_in(&mut self, used: Use, mut left: Expr, mut right: Expr) -> Result<Expr, Box<(Expr, Expr)>> {
        if is_equality(used.operator) {
            return Ok(self.equality(used.operator, left, right, used.span));
        }
        if matches!(used.operator, BinaryOperator::MappedTo | BinaryOperator::With) {
            return Err(Box::new((left, right)));
        }
        if is_relational(used.operator) {
            left = self.as_character_beside(left, &right.ty);
            right = self.as_character_beside(right, &left.ty);
        }
        if used.operator == BinaryOperator::Add && (self.is_string(&left.ty) || self.is_string(&right.ty)) {
            return Ok(self.concatenation(left, right, used.span));
        }
        match self.numbers(&left.ty, &right.ty) {
            Some(numbers) => self.on_numbers(used, left, right, numbers),
            None => Err(Box::new((left, right))),
        }
    }

    pub(super) fn is_string(&mut self, ty: &Type) -> bool {
        self.inform(ty);
        let could_be = self.types.prospects(ty).iter().any(|ty| self.types.is_instance(ty, name!("java/lang/String")));
        could_be && {
            let ty = self.reveal(ty);
            self.types.is_instance(&ty, name!("java/lang/String"))
        }
    }

    /// The primitives that two numbers are. An operand of which nothing is known takes after the other.
    fn numbers(&mut self, left: &Type, right: &Type) -> Option<(Primitive, Primitive)> {
        let (left_number, right_number) = (self.number(left), self.number(right));
        let mut take_after = |unknown: &Type, other: Option<Primitive>| {
            other.filter(|&other| {
                self.types.is_unknown(unknown) && self.types.convert(unknown, &Type::Primitive(other)).is_some()
            })
        };
        left_number
            .or_else(|| take_after(left, right_number))
            .zip(right_number.or_else(|| take_after(right, left_number)))
    }

    pub(super) fn number(&mut self, ty: &Type) -> Option<Primitive> {
        self.primitive(ty).filter(|&primitive| primitive != Primitive::Boolean)
    }

    /// Solves the type only if that makes it a box.
    fn primitive(&mut self, ty: &Type) -> Option<Primitive> {
        if !self.types.is_open(ty) {
            return self.types.unboxed(ty);
        }
        self.inform(ty);
        self.types.prospects(ty).iter().find_map(|ty| self.types.unboxed(ty))?;
        let ty = self.reveal(ty);
        self.types.unboxed(&ty)
    }

    fn on_numbers(
        &mut self,
        used: Use,
        left: Expr,
        right: Expr,
        numbers: (Primitive, Primitive),
    ) -> Result<Expr, Box<(Expr, Expr)>> {
        use BinaryOperator as Operator;
        let (span, common) = (used.span, promote(numbers.0, numbers.1));
        let is_shiftable = widens(numbers.0, Primitive::Long) && widens(numbers.1, Primitive::Int);
        let shifted = promote(numbers.0, Primitive::Int);
        // A division by zero is reported at the line of its operator.
        let from_symbol = Span { start: used.symbol.start, end: span.end };
        Ok(match used.operator {
            Operator::Add => self.calculate(Arithmetic::Add, left, right, common, span),
            Operator::Subtract => self.calculate(Arithmetic::Subtract, left, right, common, span),
            Operator::Multiply => self.calculate(Arithmetic::Multiply, left, right, common, span),
            Operator::Divide => self.calculate(Arithmetic::Divide, left, right, common, from_symbol),
            Operator::Remainder | Operator::TruncatedModulo => {
                self.calculate(Arithmetic::Remainder, left, right, common, from_symbol)
            }
            Operator::ShiftLeft if is_shiftable => self.calculate(Arithmetic::ShiftLeft, left, right, shifted, span),
            Operator::ShiftRight if is_shiftable => self.calculate(Arithmetic::ShiftRight, left, right, shifted, span),
            Operator::UnsignedShiftRight if is_shiftable => {
                self.calculate(Arithmetic::UnsignedShiftRight, left, right, shifted, span)
            }
            Operator::Less => self.compare(Comparison::Less, left, right, common, span),
            Operator::LessOrEqual => self.compare(Comparison::LessOrEqual, left, right, common, span),
            Operator::Greater => self.compare(Comparison::Greater, left, right, common, span),
            Operator::GreaterOrEqual => self.compare(Comparison::GreaterOrEqual, left, right, common, span),
            Operator::FloorModulo => self.floor_modulo(left, right, common, span),
            Operator::Power => {
                let double = Type::Primitive(Primitive::Double);
                Expr::call(known_method!(Static "java/lang/Math" "pow" "(DD)D"), vec![left, right], double, span)
            }
            Operator::UpTo | Operator::UpToExclusive | Operator::DownToExclusive if common == Primitive::Int => {
                range(used, left, right)
            }
            _ => return Err(Box::new((left, right))),
        })
    }

    pub(super) fn calculate(
        &mut self,
        operator: Arithmetic,
        left: Expr,
        right: Expr,
        primitive: Primitive,
        span: Span,
    ) -> Expr {
        let is_shift =
            matches!(operator, Arithmetic::ShiftLeft | Arithmetic::ShiftRight | Arithmetic::UnsignedShiftRight);
        let ty = Type::Primitive(primitive);
        let (left, right) = (
            self.in_primitive(left, ty.clone()),
            self.in_primitive(right, if is_shift { Type::INT } else { ty.clone() }),
        );
        match self
            .constant(&left)
            .zip(self.constant(&right))
            .and_then(|(left, right)| constants::calculate(operator, &left, &right))
        {
            Some(constant) => Expr::new(Kind::Constant(constant), ty, span),
            None => Expr::apply(Operation::Arithmetic(operator), vec![left, right], ty, span),
        }
    }

    fn compare(&mut self, comparison: Comparison, left: Expr, right: Expr, primitive: Primitive, span: Span) -> Expr {
        let [left, right] = [left, right].map(|operand| self.in_primitive(operand, Type::Primitive(primitive)));
        match self
            .constant(&left)
            .zip(self.constant(&right))
            .and_then(|(left, right)| constants::compare(comparison, &left, &right))
        {
            Some(truth) => Expr::boolean(truth, span),
            None => Expr::apply(Operation::Compare(comparison), vec![left, right], Type::BOOLEAN, span),
        }
    }

    fn floor_modulo(&mut self, left: Expr, right: Expr, primitive: Primitive, span: Span) -> Expr {
        let ty = Type::Primitive(primitive);
        let method = match primitive {
            Primitive::Int => known_method!(Static "java/lang/Math" "floorMod" "(II)I"),
            Primitive::Long => known_method!(Static "java/lang/Math" "floorMod" "(JJ)J"),
            _ => {
                let mut steps = Vec::new();
                let [left, divisor] = [left, right].map(|operand| self.hold(operand.viewed_as(ty.clone()), &mut steps));
                let rest = self.calculate(Arithmetic::Remainder, left, divisor.clone(), primitive, span);
                let rest = self.hold(rest, &mut steps);
                let mut against_zero = |comparison, value: &Expr| {
                    self.compare(comparison, value.clone(), Expr::int(0, span), primitive, span)
                };
                let signs = [(Comparison::Less, Comparison::Greater), (Comparison::Greater, Comparison::Less)].map(
                    |(own, others)| {
                        Expr::new(
                            Kind::All(vec![against_zero(own, &rest), against_zero(others, &divisor)]),
                            Type::BOOLEAN,
                            span,
                        )
                    },
                );
                let shifted = self.calculate(Arithmetic::Add, rest.clone(), divisor, primitive, span);
                return Expr::choice(Expr::new(Kind::Any(signs.into()), Type::BOOLEAN, span), shifted, rest, ty)
                    .after(steps);
            }
        };
        Expr::call(method, vec![left, right], ty, span)
    }

    fn concatenation(&self, left: Expr, right: Expr, span: Span) -> Expr {
        if let (Some(Constant::String(left)), Some(Constant::String(right))) =
            (self.constant(&left), self.constant(&right))
        {
            let joined = JavaString(left.0.iter().chain(right.0.iter()).copied().collect());
            return Expr::new(Kind::Constant(Constant::String(joined)), Type::string(), span);
        }
        let mut parts = match left.kind {
            Kind::Apply(Operation::Concatenate, parts) => parts,
            kind => vec![Expr { kind, ..left }],
        };
        parts.push(right);
        Expr::apply(Operation::Concatenate, parts, Type::string(), span)
    }

    /// Xbase has no literal for a character, so beside one, a string of one character stands for it.
    pub(super) fn as_character_beside(&mut self, value: Expr, other: &Type) -> Expr {
        match &value.kind {
            Kind::Constant(Constant::String(text))
                if text.0.len() == 1 && self.primitive(other) == Some(Primitive::Char) =>
            {
                Expr::new(Kind::Constant(Constant::Int(text.0[0].into())), Type::Primitive(Primitive::Char), value.span)
            }
            _ => value,
        }
    }

    pub(super) fn equality(&mut self, operator: BinaryOperator, left: Expr, right: Expr, span: Span) -> Expr {
        let is_negated = matches!(operator, BinaryOperator::NotEqual | BinaryOperator::NotSame);
        let comparison = if is_negated { Comparison::NotEqual } else { Comparison::Equal };
        if left.ty.is_primitive() || right.ty.is_primitive() {
            match (self.primitive(&left.ty), self.primitive(&right.ty)) {
                (Some(Primitive::Boolean), Some(Primitive::Boolean)) => {
                    return self.compare(comparison, left, right, Primitive::Boolean, span);
                }
                (Some(Primitive::Boolean), _) | (_, Some(Primitive::Boolean)) => {}
                (Some(one), Some(other)) => return self.compare(comparison, left, right, promote(one, other), span),
                _ => {}
            }
        }
        let [left, right] = self.as_comparable_references(left, right, span);
        let is_unique = |operand: &Expr| {
            operand.ty == Type::Null
                || operand.ty.class_name().is_some_and(|it| self.types.classes.has_flag(it, Flags::ENUM))
        };
        if matches!(operator, BinaryOperator::Same | BinaryOperator::NotSame)
            || is_unique(&left)
            || right.ty == Type::Null
        {
            return Expr::apply(Operation::Compare(comparison), vec![left, right], Type::BOOLEAN, span);
        }
        let equals = known_method!(Static "java/util/Objects" "equals" "(Ljava/lang/Object;Ljava/lang/Object;)Z");
        let is_text = |operand: &Expr| matches!(operand.kind, Kind::Constant(Constant::String(_)));
        // A constant is never null, and as it has no effect, it may come first.
        let equal = if is_text(&left) || is_text(&right) && left.ty == Type::string() {
            let operands = if is_text(&left) { vec![left, right] } else { vec![right, left] };
            Expr::call(
                known_method!(Virtual "java/lang/String" "equals" "(Ljava/lang/Object;)Z"),
                operands,
                Type::BOOLEAN,
                span,
            )
        } else {
            Expr::call(equals, vec![left, right], Type::BOOLEAN, span)
        };
        if is_negated { equal.negated() } else { equal }
    }

    fn as_comparable_references(&mut self, left: Expr, right: Expr, span: Span) -> [Expr; 2] {
        let (one, other) = (left.ty.boxed(), right.ty.boxed());
        let primitive = [(&left.ty, &other), (&right.ty, &one)]
            .into_iter()
            .find(|(own, others)| own.is_primitive() && **others == Type::Null);
        if let Some((primitive, _)) = primitive {
            let message = format!("`{}` is never null", self.types.show(primitive));
            self.error(codes::UNDEFINED_OPERATOR, span, message);
        } else if !self.types.may_overlap(&one, &other) && !self.may_be_equal(&one, &other) {
            let message =
                format!("`{}` and `{}` are never equal", self.types.show(&left.ty), self.types.show(&right.ty));
            let mut warning = Diagnostic::new(codes::NEVER_EQUAL, span, message);
            if [&one, &other].iter().any(|ty| self.types.unboxed(ty) == Some(Primitive::Char)) {
                warning = warning.help("make a character of a literal with `as char`");
            }
            self.diagnostics.push(warning);
        }
        [left.viewed_as(one), right.viewed_as(other)]
    }

    /// Unrelated classes may still have an `equals` that accepts each other, as two kinds of list do.
    fn may_be_equal(&self, one: &Type, other: &Type) -> bool {
        let is_closed = |ty: &Type| {
            self.types.unboxed(ty).is_some() || *ty == Type::string() || self.types.array_element(ty).is_some()
        };
        !is_closed(one) && !is_closed(other)
    }

    pub(super) fn built_in_unary(
        &mut self,
        operator: UnaryOperator,
        value: Expr,
        span: Span,
    ) -> Result<Expr, Box<Expr>> {
        let assumed = if operator == UnaryOperator::Not { Primitive::Boolean } else { Primitive::Int };
        let primitive = self.primitive(&value.ty).or_else(|| {
            (self.types.is_unknown(&value.ty) && self.types.convert(&value.ty, &Type::Primitive(assumed)).is_some())
                .then_some(assumed)
        });
        match (operator, primitive) {
            (UnaryOperator::Not, Some(Primitive::Boolean)) => Ok(match self.truth(&value) {
                Some(truth) => Expr::boolean(!truth, span),
                None => Expr { span, ..value.viewed_as(Type::BOOLEAN).negated() },
            }),
            (UnaryOperator::Not, _) | (_, None | Some(Primitive::Boolean)) => Err(Box::new(value)),
            (UnaryOperator::Complement, Some(Primitive::Float | Primitive::Double)) => Err(Box::new(value)),
            (_, Some(primitive)) => {
                let ty = Type::Primitive(promote(primitive, Primitive::Int));
                let value = self.in_primitive(value, ty.clone());
                Ok(match (operator, self.constant(&value).as_ref().and_then(constants::negate)) {
                    (UnaryOperator::Minus, Some(negated)) => Expr::new(Kind::Constant(negated), ty, span),
                    (UnaryOperator::Minus, None) => Expr::apply(Operation::Negate, vec![value], ty, span),
                    (UnaryOperator::Complement, _) => self.complement(value, span),
                    _ => value,
                })
            }
        }
    }

    /// Of an `int` or a `long`.
    pub(super) fn complement(&mut self, value: Expr, span: Span) -> Expr {
        let primitive = self.types.unboxed(&value.ty).unwrap_or(Primitive::Int);
        self.calculate(Arithmetic::Xor, value, Expr::int(-1, span), primitive, span)
    }
}

fn range(used: Use, from: Expr, to: Expr) -> Expr {
    let mut operands = vec![from, to];
    let constructor = if used.operator == BinaryOperator::UpTo {
        known_method!(Constructor "org/eclipse/xtext/xbase/lib/IntegerRange" "<init>" "(II)V")
    } else {
        operands.push(Expr::boolean(used.operator == BinaryOperator::UpToExclusive, used.span));
        known_method!(Constructor "org/eclipse/xtext/xbase/lib/ExclusiveRange" "<init>" "(IIZ)V")
    };
    Expr::call(constructor, operands, Type::class(constructor.owner), used.span)
}
