//! Expressions that do nothing but compute a value, where that value is dropped.

use xbase_common::Constant;
use xbase_syntax::tree::{self, BinaryOperator, ExprKind};
use xbase_typed::{Arithmetic, MethodRef, Operation};

use super::Checker;
use super::tree::{Expr, Kind};
use crate::problems::{Discarded, Warning};
use crate::types::Type;

/// The library's methods that leave their closure to whoever reads the result.
const LAZY: &[&str] = &["map", "flatMap", "mapValues", "filter", "reject", "takeWhile", "dropWhile"];

/// The methods that are easily taken to change their receiver, by their classes.
const COPYING: [(&str, &[&str]); 7] = [
    (
        "org/eclipse/xtext/xbase/lib/IterableExtensions",
        &["sort", "sortBy", "sortWith", "filterNull", "flatten", "take", "drop", "tail", "indexed"],
    ),
    ("xbase/runtime/Iterables", &["distinct", "sortByDescending"]),
    ("org/eclipse/xtext/xbase/lib/ListExtensions", &["reverseView"]),
    ("org/eclipse/xtext/xbase/lib/StringExtensions", &["toFirstUpper", "toFirstLower"]),
    ("java/lang/String", &["trim", "strip", "toUpperCase", "toLowerCase", "concat", "replace", "replaceAll"]),
    ("java/math/BigInteger", &["add", "subtract", "multiply", "negate", "abs"]),
    ("java/math/BigDecimal", &["add", "subtract", "multiply", "negate", "abs", "stripTrailingZeros"]),
];

impl Checker<'_, '_> {
    pub(super) fn warn_if_without_effect(&mut self, written: &tree::Expr, checked: &Expr) {
        if matches!(written.kind, ExprKind::Parenthesized(_) | ExprKind::Block(_)) || checked.ty == Type::Error {
            return;
        }
        let discarded = match (&written.kind, &checked.kind) {
            (ExprKind::Binary { operator: BinaryOperator::Equal, .. }, _) => Discarded::Equality,
            (ExprKind::Closure(_), _) => Discarded::Closure,
            (_, Kind::Apply(_, operands)) if operands.iter().any(|operand| operand.ty == Type::Error) => return,
            (_, Kind::Apply(Operation::Call(method), _)) if is_lazy(method) => Discarded::LazyResult,
            (_, Kind::Apply(Operation::Call(method), _)) if is_copying(method) => Discarded::Copy,
            (ExprKind::Binary { operator, .. }, Kind::Apply(Operation::Call(method) | Operation::New(method), _))
                if is_from_library(method) && !matches!(operator, BinaryOperator::With | BinaryOperator::Divide) =>
            {
                Discarded::Other
            }
            (ExprKind::Collection(..) | ExprKind::Tuple(_), _) => Discarded::Other,
            _ if checked.is_without_effect() => Discarded::Other,
            _ => return,
        };
        self.warn(written.span, Warning::NoEffect(discarded));
    }
}

impl Expr {
    /// Whether its outermost operation only computes a value. A division may be there to throw.
    pub(crate) fn is_without_effect(&self) -> bool {
        match &self.kind {
            Kind::Constant(_) | Kind::ClassLiteral(_) | Kind::Read(_) | Kind::Closure(_) => true,
            Kind::Apply(Operation::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder), operands) => {
                matches!(&operands[1].kind, Kind::Constant(divisor) if !is_zero(divisor))
            }
            Kind::Apply(Operation::Arithmetic(_) | Operation::Negate | Operation::Not | Operation::Concatenate, _) => {
                true
            }
            Kind::Apply(Operation::Compare(_) | Operation::InstanceOf(_) | Operation::GetField(_), _) => true,
            _ => false,
        }
    }
}

fn is_zero(constant: &Constant) -> bool {
    matches!(constant, Constant::Int(0) | Constant::Long(0))
}

fn is_from_library(method: &MethodRef) -> bool {
    method.owner.package() == "org/eclipse/xtext/xbase/lib"
}

fn is_lazy(method: &MethodRef) -> bool {
    (is_from_library(method) || method.owner == "java/util/stream/Stream") && LAZY.contains(&method.name.as_str())
}

fn is_copying(method: &MethodRef) -> bool {
    COPYING.iter().any(|&(class, methods)| method.owner == class && methods.contains(&method.name.as_str()))
}
