//! The code that tells in which segments of its column a subject lies.

use std::collections::BTreeMap;

use bigdecimal::{BigDecimal, ToPrimitive};
use xbase_common::{Constant, JavaString, Name, Primitive, Span};
use xbase_typed::{Comparison, FieldRef, Operation, SwitchKey, Type as Erased, method_ref};

use super::constants::nearest;
use super::subjects::{Sort, Subject};
use crate::check::literals::big_decimal;
use crate::check::tree::{Expr, Kind};
use crate::types::Type;
use crate::types::tables::{Column, Segments, Test, Threshold, Value};

/// Up to here, comparing with each constant of an enum is quicker than looking it up.
const MOST_COMPARED_CONSTANTS: usize = 8;

pub(super) struct Probe<'a> {
    pub(super) subject: &'a Subject,
    pub(super) column: &'a Column,
    /// The number of the segment, where one lookup is quicker than comparisons.
    pub(super) segment: Option<Expr>,
}

impl Probe<'_> {
    /// Computes the number of the segment for a large enum, and for a string that is only tested for equality.
    pub(super) fn lookup(&self) -> Option<Expr> {
        let Probe { subject: Subject { value, sort, .. }, column, .. } = self;
        let (keyed, otherwise): (Vec<(SwitchKey, u32)>, u32) = match sort {
            Sort::Enum(_, constants) if constants.len() > MOST_COMPARED_CONSTANTS => {
                let segments = (0..).map(|ordinal| column.segment_of(&Value::from(ordinal)));
                (constants.iter().copied().map(SwitchKey::Enum).zip(segments).collect(), column.ordered_count())
            }
            Sort::String => {
                let key = |(value, segment): (Value, u32)| match value {
                    Value::Text(text) => Some((SwitchKey::String(JavaString(text[..].into())), segment)),
                    Value::Number(_) => None,
                };
                (column.single_values()?.filter_map(key).collect(), column.ordered_count() - 1)
            }
            _ => return None,
        };
        let mut by_segment: BTreeMap<u32, Vec<SwitchKey>> = BTreeMap::new();
        for (key, segment) in keyed {
            by_segment.entry(segment).or_default().push(key);
        }
        let number = |segment: u32| Expr::int(segment as i32, value.span);
        let cases = by_segment.into_iter().map(|(segment, keys)| (keys, number(segment))).collect();
        let switch = Kind::Switch { subject: Box::new(value.clone()), cases, otherwise: Box::new(number(otherwise)) };
        let switch = Expr::new(switch, Type::INT, value.span);
        Some(Expr::choice(value.clone().equals_null(), number(column.null_segment()), switch, Type::INT))
    }

    pub(super) fn passes(&self, test: &Test, span: Span) -> Expr {
        if let (Sort::Enum(class, constants), None) = (&self.subject.sort, &self.segment) {
            return self.is_among(*class, constants, &test.wanted, span);
        }
        let runs = test.wanted.runs().map(|run| {
            let from = (run.start > test.window.start).then(|| self.is_before(run.start, span).negated());
            let to = (run.end < test.window.end).then(|| self.is_before(run.end, span));
            Expr::new(Kind::All(from.into_iter().chain(to).collect()), Type::BOOLEAN, span)
        });
        Expr::new(Kind::Any(runs.collect()), Type::BOOLEAN, span)
    }

    /// Compares references, as `if`s would. Null and a later constant equal none.
    fn is_among(&self, class: Name, constants: &[Name], segments: &Segments, span: Span) -> Expr {
        let value = Expr { span, ..self.subject.value.clone() };
        let takes_others = segments.contains(self.column.ordered_count());
        let numbered = (0..).zip(constants);
        let exceptions = numbered
            .filter(|&(ordinal, _)| segments.contains(self.column.segment_of(&Value::from(ordinal))) != takes_others);
        let read = |(_, &name): (i64, &Name)| {
            let field = FieldRef { owner: class, name, ty: Erased::Reference(class), is_static: true };
            Expr::apply(Operation::GetField(field), Vec::new(), Type::class(class), span)
        };
        let null = (segments.contains(self.column.null_segment()) != takes_others).then(|| Expr::null(span));
        let tests = exceptions.map(read).chain(null).map(|other| compare(value.clone(), Comparison::Equal, other));
        let is_exception = Expr::new(Kind::Any(tests.collect()), Type::BOOLEAN, span);
        if takes_others { is_exception.negated() } else { is_exception }
    }

    pub(super) fn is_before(&self, segment: u32, span: Span) -> Expr {
        if let (Sort::Enum(class, constants), None) = (&self.subject.sort, &self.segment) {
            return self.is_among(*class, constants, &Segments::from(0..segment), span);
        }
        if let Some(own) = &self.segment {
            return compare(Expr { span, ..own.clone() }, Comparison::Less, Expr::int(segment as i32, span));
        }
        let value = Expr { span, ..self.subject.value.clone() };
        let is_present = || value.clone().equals_null().negated();
        let plain = value.clone().retyped(self.subject.sort.ty());
        let test = match self.column.threshold(segment) {
            Threshold::Less(constant) => self.compare_with(plain, Comparison::Less, constant),
            Threshold::LessOrEqual(constant) => self.compare_with(plain, Comparison::LessOrEqual, constant),
            Threshold::IsOrdered => compare(plain.clone(), Comparison::Equal, plain),
            Threshold::IsNotNull => return is_present(),
        };
        if value.ty.is_primitive() { test } else { Expr::new(Kind::All(vec![is_present(), test]), Type::BOOLEAN, span) }
    }

    fn compare_with(&self, value: Expr, comparison: Comparison, constant: &Value) -> Expr {
        let span = value.span;
        let (method, other) = match (&self.subject.sort, constant) {
            (&Sort::Primitive(primitive), Value::Number(number)) => {
                return compare_primitive(value, primitive, comparison, number);
            }
            (Sort::BigInteger, Value::Number(number)) => (
                method_ref!(Virtual "java/math/BigInteger" "compareTo" "(Ljava/math/BigInteger;)I"),
                big_integer(number, span),
            ),
            (_, Value::Number(number)) => (
                method_ref!(Virtual "java/math/BigDecimal" "compareTo" "(Ljava/math/BigDecimal;)I"),
                big_decimal(&number.to_plain_string(), span),
            ),
            (_, Value::Text(text)) => (
                method_ref!(Virtual "java/lang/String" "compareTo" "(Ljava/lang/String;)I"),
                Expr::new(Kind::Constant(Constant::String(JavaString(text[..].into()))), Type::string(), span),
            ),
        };
        compare(Expr::call(method, vec![value, other], Type::INT, span), comparison, Expr::int(0, span))
    }
}

fn big_integer(number: &BigDecimal, span: Span) -> Expr {
    let (method, operand) = match number.to_i64() {
        Some(small) => (
            method_ref!(Static "java/math/BigInteger" "valueOf" "(J)Ljava/math/BigInteger;"),
            Expr::new(Kind::Constant(Constant::Long(small)), Type::Primitive(Primitive::Long), span),
        ),
        None => (
            method_ref!(Constructor "java/math/BigInteger" "<init>" "(Ljava/lang/String;)V"),
            Expr::string(&number.to_plain_string(), span),
        ),
    };
    Expr::call(method, vec![operand], Sort::BigInteger.ty(), span)
}

fn compare_primitive(value: Expr, primitive: Primitive, comparison: Comparison, number: &BigDecimal) -> Expr {
    let whole = || number.to_i64().unwrap_or_default();
    let (constant, ty) = match primitive {
        // Its only cut is that between the two values.
        Primitive::Boolean => return value.negated(),
        Primitive::Long => (Constant::Long(whole()), primitive),
        Primitive::Float => (Constant::Float(nearest(number)), primitive),
        Primitive::Double => (Constant::Double(nearest(number)), primitive),
        _ => (Constant::Int(whole() as i32), Primitive::Int),
    };
    let constant = Expr::new(Kind::Constant(constant), Type::Primitive(ty), value.span);
    compare(value.retyped(Type::Primitive(ty)), comparison, constant)
}

fn compare(left: Expr, comparison: Comparison, right: Expr) -> Expr {
    let span = left.span;
    Expr::apply(Operation::Compare(comparison), vec![left, right], Type::BOOLEAN, span)
}
