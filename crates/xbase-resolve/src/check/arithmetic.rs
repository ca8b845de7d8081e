//! The operators that need no method: on numbers, booleans and strings. Constants are folded on the way.

use xbase_common::{Constant, JavaString, Primitive, Span, name};
use xbase_syntax::tree::{BinaryOperator, UnaryOperator};
use xbase_typed::{Arithmetic, Comparison, Operation, method_ref};

use super::operators::{OperatorUse, is_equality, is_relational};
use super::tree::{Expr, Kind};
use super::{Checker, constants};
use crate::types::{Type, promote, widens};

impl Checker<'_, '_> {
    /// Hands the operands back where it does not apply.
    pub(super) fn try_built_in(
        &mut self,
        used: OperatorUse,
        mut left: Expr,
        mut right: Expr,
    ) -> Result<Expr, Box<(Expr, Expr)>> {
        if is_equality(used.operator) {
            [left, right] = self.unboxed_if_narrowed([left, right]);
            if self.host_equality(&left, &right).is_none() && !self.has_exact_operand(&left, &right) {
                self.warn_of_doubtful_equality(used, &left, &right);
            }
            return Ok(self.check_equality(used.operator, left, right, used.span));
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
        if let Some(exact) = self.exact_operation(used, &left, &right) {
            return Ok(exact);
        }
        match self.as_numbers(&left.ty, &right.ty) {
            Some(numbers) => self.on_numbers(used, left, right, numbers),
            None => Err(Box::new((left, right))),
        }
    }

    pub(super) fn is_string(&mut self, ty: &Type) -> bool {
        self.check_closures_that_bound(ty);
        let string = name!("java/lang/String");
        if !self.types.likely_types(ty).iter().any(|ty| self.types.is_instance(ty, string)) {
            return false;
        }
        let ty = self.resolve_type(ty);
        self.types.is_instance(&ty, string)
    }

    /// The primitives that two numbers are. An unconstrained operand is taken to have the type of the other.
    fn as_numbers(&mut self, left: &Type, right: &Type) -> Option<(Primitive, Primitive)> {
        match (self.as_number(left), self.as_number(right)) {
            (Some(left), Some(right)) => Some((left, right)),
            (Some(number), None) => self.assume_primitive(right, number).then_some((number, number)),
            (None, Some(number)) => self.assume_primitive(left, number).then_some((number, number)),
            (None, None) => None,
        }
    }

    /// Bounds an unconstrained variable by the primitive's box.
    fn assume_primitive(&mut self, ty: &Type, primitive: Primitive) -> bool {
        self.types.is_unconstrained(ty) && self.types.convert(ty, &Type::Primitive(primitive)).is_some()
    }

    pub(super) fn as_number(&mut self, ty: &Type) -> Option<Primitive> {
        self.as_primitive(ty).filter(|&primitive| primitive != Primitive::Boolean)
    }

    /// The primitive that the type is or boxes. An open variable is solved only if that makes it a box.
    pub(super) fn as_primitive(&mut self, ty: &Type) -> Option<Primitive> {
        if !self.types.components(ty).iter().any(|part| self.types.is_open(part)) {
            return self.types.unboxed(ty);
        }
        self.check_closures_that_bound(ty);
        self.types.likely_types(ty).iter().find_map(|ty| self.types.unboxed(ty))?;
        let ty = self.resolve_type(ty);
        self.types.unboxed(&ty)
    }

    fn on_numbers(
        &mut self,
        used: OperatorUse,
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
                Expr::call(method_ref!(Static "java/lang/Math" "pow" "(DD)D"), vec![left, right], double, span)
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
        let left = self.convert_to_primitive(left, ty.clone());
        let right = self.convert_to_primitive(right, if is_shift { Type::INT } else { ty.clone() });
        let operands = self.constant(&left).zip(self.constant(&right));
        match operands.and_then(|(left, right)| constants::calculate(operator, &left, &right)) {
            Some(constant) => Expr::new(Kind::Constant(constant), ty, span),
            None => Expr::apply(Operation::Arithmetic(operator), vec![left, right], ty, span),
        }
    }

    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        left: Expr,
        right: Expr,
        primitive: Primitive,
        span: Span,
    ) -> Expr {
        let [left, right] = [left, right].map(|operand| self.convert_to_primitive(operand, Type::Primitive(primitive)));
        let operands = self.constant(&left).zip(self.constant(&right));
        match operands.and_then(|(left, right)| constants::compare(comparison, &left, &right)) {
            Some(truth) => Expr::boolean(truth, span),
            None => Expr::apply(Operation::Compare(comparison), vec![left, right], Type::BOOLEAN, span),
        }
    }

    fn floor_modulo(&mut self, left: Expr, right: Expr, primitive: Primitive, span: Span) -> Expr {
        let ty = Type::Primitive(primitive);
        let method = match primitive {
            Primitive::Int => method_ref!(Static "java/lang/Math" "floorMod" "(II)I"),
            Primitive::Long => method_ref!(Static "java/lang/Math" "floorMod" "(JJ)J"),
            _ => return self.fractional_floor_modulo(left, right, primitive, span),
        };
        Expr::call(method, vec![left, right], ty, span)
    }

    /// `a mod b` becomes `{ val r = a % b; if (r < 0 && b > 0 || r > 0 && b < 0) r + b else r }`.
    fn fractional_floor_modulo(&mut self, left: Expr, right: Expr, primitive: Primitive, span: Span) -> Expr {
        let (ty, mut statements) = (Type::Primitive(primitive), Vec::new());
        let left = self.evaluate_once(left.retyped(ty.clone()), &mut statements);
        let divisor = self.evaluate_once(right.retyped(ty.clone()), &mut statements);
        let rest = self.calculate(Arithmetic::Remainder, left, divisor.clone(), primitive, span);
        let rest = self.evaluate_once(rest, &mut statements);
        let mut signs_differ = Vec::new();
        for (of_rest, of_divisor) in [(Comparison::Less, Comparison::Greater), (Comparison::Greater, Comparison::Less)]
        {
            let tests = vec![
                self.compare(of_rest, rest.clone(), Expr::int(0, span), primitive, span),
                self.compare(of_divisor, divisor.clone(), Expr::int(0, span), primitive, span),
            ];
            signs_differ.push(Expr::new(Kind::All(tests), Type::BOOLEAN, span));
        }
        let shifted = self.calculate(Arithmetic::Add, rest.clone(), divisor, primitive, span);
        Expr::choice(Expr::new(Kind::Any(signs_differ), Type::BOOLEAN, span), shifted, rest, ty).after(statements)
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
                if text.0.len() == 1 && self.as_primitive(other) == Some(Primitive::Char) =>
            {
                Expr::new(Kind::Constant(Constant::Int(text.0[0].into())), Type::Primitive(Primitive::Char), value.span)
            }
            _ => value,
        }
    }

    pub(super) fn try_built_in_unary(
        &mut self,
        operator: UnaryOperator,
        value: Expr,
        span: Span,
    ) -> Result<Expr, Box<Expr>> {
        if let Some(exact) = self.exact_sign(operator, &value, span) {
            return Ok(exact);
        }
        let assumed = if operator == UnaryOperator::Not { Primitive::Boolean } else { Primitive::Int };
        let primitive =
            self.as_primitive(&value.ty).or_else(|| self.assume_primitive(&value.ty, assumed).then_some(assumed));
        match (operator, primitive) {
            (UnaryOperator::Not, Some(Primitive::Boolean)) => Ok(match self.constant_truth(&value) {
                Some(truth) => Expr::boolean(!truth, span),
                None => Expr { span, ..value.retyped(Type::BOOLEAN).negated() },
            }),
            (UnaryOperator::Not, _) | (_, None | Some(Primitive::Boolean)) => Err(Box::new(value)),
            (UnaryOperator::Complement, Some(Primitive::Float | Primitive::Double)) => Err(Box::new(value)),
            (_, Some(primitive)) => {
                let ty = Type::Primitive(promote(primitive, Primitive::Int));
                let value = self.convert_to_primitive(value, ty.clone());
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

fn range(used: OperatorUse, from: Expr, to: Expr) -> Expr {
    let mut operands = vec![from, to];
    let constructor = if used.operator == BinaryOperator::UpTo {
        method_ref!(Constructor "org/eclipse/xtext/xbase/lib/IntegerRange" "<init>" "(II)V")
    } else {
        operands.push(Expr::boolean(used.operator == BinaryOperator::UpToExclusive, used.span));
        method_ref!(Constructor "org/eclipse/xtext/xbase/lib/ExclusiveRange" "<init>" "(IIZ)V")
    };
    Expr::call(constructor, operands, Type::class(constructor.owner), used.span)
}
