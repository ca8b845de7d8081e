//! Habits from other languages that compile here, but mean something else.

use xbase_common::{Name, Span, name};
use xbase_syntax::tree::{BinaryOperator, Identifier};

use super::Checker;
use super::money::big_decimal_class;
use super::operators::OperatorUse;
use super::tree::Expr;
use crate::problems::Warning;
use crate::types::Type;

impl Checker<'_, '_> {
    /// `"${name}"` or `"${name.size}"`. A raw string means what it says.
    pub(super) fn warn_of_dollar_interpolation(&mut self, literal: Span) {
        let text = self.file.source.slice(literal);
        if !self.file.dialect.additions || text.starts_with('#') {
            return;
        }
        for (offset, _) in text.match_indices("${") {
            let Some((inside, _)) = text[offset + 2..].split_once('}') else { return };
            let name = inside.split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap_or_default();
            let start = literal.start as usize + offset;
            let span = Span::new(start, start + inside.len() + 3);
            if !name.is_empty() && self.is_value(Identifier { name: Name::new(name), span }) {
                self.warn(span, Warning::DollarInterpolation);
            }
        }
    }

    pub(super) fn warn_of_doubtful_equality(&mut self, used: OperatorUse, left: &Expr, right: &Expr) {
        let is_negated = used.operator == BinaryOperator::NotEqual;
        if !is_negated && used.operator != BinaryOperator::Equal || [left, right].iter().any(|it| it.ty == Type::Null) {
            return;
        }
        let has_class = |value: &Expr, class| self.types.shallow(&value.ty).class_name() == Some(class);
        let are_decimals = [left, right].iter().all(|it| has_class(it, big_decimal_class()));
        if [left, right].iter().any(|it| has_class(it, name!("java/lang/Iterable"))) {
            self.warn(used.span, Warning::IterableCompared);
        } else if are_decimals && [left, right].iter().any(|it| self.number_literal(it).is_some()) {
            self.warn(used.span, Warning::DecimalCompared { is_negated });
        }
    }
}
