//! The ranges of constrained types, to which a table narrows its subjects.
//!
//! A class file keeps one in a hidden constant, as `>=0 <24`.

use xbase_common::{Constant, Name, name};
use xbase_syntax::tree::{self, BinaryOperator, ExprKind, Literal, UnaryOperator};
use xbase_typed::Comparison;

use super::conditions::{Link, links, mirrored, operands};
use super::constants::parse_number;
use crate::check::{Checker, syntax};
use crate::declare::range_field;
use crate::types::tables::{Bound, Value};

pub(super) const ORDERINGS: [(&str, Comparison); 4] = [
    ("<=", Comparison::LessOrEqual),
    (">=", Comparison::GreaterOrEqual),
    ("<", Comparison::Less),
    (">", Comparison::Greater),
];

impl<'p> Checker<'_, 'p> {
    /// The comparisons with constants that the condition of a constrained type demands, among whatever else.
    pub(super) fn range_of(&self, constraint: Name) -> Vec<Bound> {
        self.constraint_chain(Some(constraint)).into_iter().flat_map(|it| self.own_range(it)).collect()
    }

    /// The range as a class file keeps it, if there is one.
    pub(crate) fn range_text(&self, constraint: Name) -> Option<String> {
        let spell = |Bound { comparison, value }| {
            let Value::Number(number) = value else { return None };
            Some(format!("{}{number}", ORDERINGS.iter().find(|it| it.1 == comparison)?.0))
        };
        let bounds: Vec<String> = self.range_of(constraint).into_iter().filter_map(spell).collect();
        (!bounds.is_empty()).then(|| bounds.join(" "))
    }

    /// The text of a bound that an integer breaks, for a type whose condition is in no source.
    pub(in crate::check) fn broken_bound(&self, constant: &Constant, constraint: Name) -> Option<String> {
        let number: bigdecimal::BigDecimal = match *constant {
            Constant::Int(number) => number.into(),
            Constant::Long(number) => number.into(),
            _ => return None,
        };
        parse_range(&self.hidden_text(constraint, range_field())?).into_iter().find_map(
            |Bound { comparison, value }| {
                let Value::Number(limit) = value else { return None };
                let holds = match comparison {
                    Comparison::Less => limit > number,
                    Comparison::LessOrEqual => limit >= number,
                    Comparison::Greater => limit < number,
                    _ => limit <= number,
                };
                let (sign, _) = ORDERINGS.iter().find(|it| it.1 == comparison && !holds)?;
                Some(format!("it {sign} {limit}"))
            },
        )
    }

    fn own_range(&self, constraint: Name) -> Vec<Bound> {
        let Some((file, alias)) = self.types.classes.program.alias(constraint) else {
            return self.hidden_text(constraint, range_field()).map_or_else(Vec::new, |text| parse_range(&text));
        };
        let mut checker = Checker::new(self.context, file, constraint);
        let base = checker.type_resolver().declared_type(&alias.base).ty;
        let (Some(condition), Some(sort)) = (&alias.condition, checker.sort_of(&base)) else { return Vec::new() };
        let bound = |(left, comparison, right): Link<'p>| {
            let (comparison, constant) = match (is_it(left), is_it(right)) {
                _ if matches!(comparison, Comparison::Equal | Comparison::NotEqual) => return None,
                (true, false) => (comparison, right),
                (false, true) => (mirrored(comparison), left),
                _ => return None,
            };
            let value = checker.check_table_constant(constant, &sort).filter(|it| matches!(it, Value::Number(_)))?;
            Some(Bound { comparison, value })
        };
        demands(condition).into_iter().filter_map(bound).collect()
    }

    pub(super) fn hidden_text(&self, class: Name, field: Name) -> Option<String> {
        let fields = &self.types.classes.find(class)?.fields;
        let Some(Constant::String(text)) = &fields.iter().find(|it| it.name == field)?.constant else { return None };
        Some(text.to_string())
    }
}

fn parse_range(text: &str) -> Vec<Bound> {
    let bound = |word: &str| {
        let (number, comparison) = ORDERINGS.iter().find_map(|&(sign, it)| Some((word.strip_prefix(sign)?, it)))?;
        Some(Bound { comparison, value: Value::Number(parse_number(number)?) })
    };
    text.split(' ').filter_map(bound).collect()
}

fn is_it(operand: &tree::Expr) -> bool {
    syntax::plain_name(operand).is_some_and(|name| name.name == name!("it"))
}

/// The comparisons that hold wherever the condition does.
fn demands(condition: &tree::Expr) -> Vec<Link<'_>> {
    let condition = syntax::without_parentheses(condition);
    match &condition.kind {
        ExprKind::Binary { operator: BinaryOperator::And, .. } => {
            operands(condition, BinaryOperator::And).into_iter().flat_map(demands).collect()
        }
        ExprKind::Feature(call) => membership(call).map_or_else(Vec::new, Vec::from),
        _ => links(condition),
    }
}

/// `(0..9).contains(it)`. The ends must be literals, since a range may also count down.
fn membership(call: &tree::Feature) -> Option<[Link<'_>; 2]> {
    let (Some((range, _)), [member]) = (&call.receiver, &call.arguments.listed[..]) else { return None };
    let ExprKind::Binary { operator, left, right, .. } = &syntax::without_parentheses(range).kind else { return None };
    let upper = match operator {
        BinaryOperator::UpTo => Comparison::LessOrEqual,
        BinaryOperator::UpToExclusive => Comparison::Less,
        _ => return None,
    };
    let is_ascending = call.name.name == name!("contains") && integer(left)? <= integer(right)?;
    is_ascending.then_some([(left, Comparison::LessOrEqual, member), (member, upper, right)])
}

fn integer(literal: &tree::Expr) -> Option<i64> {
    match &literal.kind {
        ExprKind::Literal(Literal::Int(number)) => Some((*number).into()),
        ExprKind::Unary { operator: UnaryOperator::Minus, operand } => integer(operand).map(|number| -number),
        _ => None,
    }
}
