//! What a table decides on, and which values that has.

use xbase_common::{Flags, Name, Primitive, name};
use xbase_syntax::tree;
use xbase_typed::Comparison;

use super::Header;
use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::problems::TableProblem;
use crate::types::Type;
use crate::types::tables::{Bound, Domain, Order, Value};

pub(super) struct Subject {
    /// As it is written.
    pub(super) text: String,
    /// Can be evaluated again and again. Its type is a primitive or a class, without refinements.
    pub(super) value: Expr,
    /// The `val` or the parameter that it is.
    pub(super) variable: Option<Name>,
    pub(super) sort: Sort,
    pub(super) is_optional: bool,
    range: Vec<Bound>,
}

pub(super) enum Sort {
    Primitive(Primitive),
    BigInteger,
    /// With the decimals of an exact number.
    BigDecimal(Option<u32>),
    Enum(Name, Vec<Name>),
    String,
}

impl Sort {
    pub(super) fn ty(&self) -> Type {
        match *self {
            Sort::Primitive(primitive) => Type::Primitive(primitive),
            Sort::BigInteger => Type::class(name!("java/math/BigInteger")),
            Sort::BigDecimal(_) => Type::class(name!("java/math/BigDecimal")),
            Sort::Enum(class, _) => Type::class(class),
            Sort::String => Type::string(),
        }
    }
}

impl Subject {
    pub(super) fn domain(&self) -> Domain {
        let whole = |least: i64, greatest: i64| (Order::Steps(0), (Some(least.into()), Some(greatest.into())));
        let mut range = self.range.clone();
        let (order, limits) = match &self.sort {
            Sort::Primitive(Primitive::Boolean) => whole(0, 1),
            Sort::Primitive(Primitive::Byte) => whole(i8::MIN.into(), i8::MAX.into()),
            Sort::Primitive(Primitive::Short) => whole(i16::MIN.into(), i16::MAX.into()),
            Sort::Primitive(Primitive::Char) => whole(0, u16::MAX.into()),
            Sort::Primitive(Primitive::Int) => whole(i32::MIN.into(), i32::MAX.into()),
            Sort::Primitive(Primitive::Long) => whole(i64::MIN, i64::MAX),
            Sort::Primitive(Primitive::Float | Primitive::Double) | Sort::BigDecimal(None) => {
                (Order::Dense, (None, None))
            }
            Sort::BigInteger => (Order::Steps(0), (None, None)),
            &Sort::BigDecimal(Some(decimals)) => (Order::Steps(decimals.into()), (None, None)),
            Sort::Enum(_, constants) => {
                // Unlike the limits, this can say that there is no constant at all.
                range.push(Bound { comparison: Comparison::Less, value: Value::from(constants.len() as i64) });
                whole(0, constants.len() as i64 - 1)
            }
            Sort::String => (Order::Text, (Some(Value::Text(Vec::new())), None)),
        };
        Domain {
            order,
            limits,
            range,
            has_unordered: matches!(self.sort, Sort::Enum(..) | Sort::Primitive(Primitive::Float | Primitive::Double)),
            is_reference: !self.value.ty.is_primitive(),
            is_optional: self.is_optional,
        }
    }
}

impl Checker<'_, '_> {
    pub(super) fn add_subject(&mut self, written: &tree::Expr, value: Expr, header: &mut Header) {
        let ty = self.resolve_type(&value.ty);
        let (present, is_optional) = (self.types.present_type(&ty), self.types.is_optional(&ty));
        let Some(sort) = self.sort_of(&present) else {
            if !self.types.is_error(&ty) {
                let ty = self.types.show(&ty);
                self.report(written.span, TableProblem::UnsupportedSubject { ty });
            }
            header.statements.push(value);
            return header.subjects.push(None);
        };
        let mut range = self.constraint_of(&value).map_or_else(Vec::new, |constraint| self.range_of(constraint));
        if let Some(exact) = self.types.number_range(&present) {
            for (end, comparison) in [(exact.low, Comparison::GreaterOrEqual), (exact.high, Comparison::LessOrEqual)] {
                range.extend(end.finite().map(|number| Bound { comparison, value: Value::Number(number.clone()) }));
            }
        }
        let plain = if ty.is_primitive() { sort.ty() } else { sort.ty().boxed() };
        let value = self.evaluate_once(Expr { ty, ..value }, &mut header.statements);
        let variable = if let Kind::Read(local) = value.kind { self.local(local).name } else { None };
        let text = self.condition_text(written.span);
        header.subjects.push(Some(Subject {
            text,
            value: Expr { ty: plain, ..value },
            variable,
            sort,
            is_optional,
            range,
        }));
    }

    pub(super) fn sort_of(&mut self, ty: &Type) -> Option<Sort> {
        if self.types.is_secret(ty) {
            return None;
        }
        if let Some(primitive) = self.types.unboxed(ty) {
            return Some(Sort::Primitive(primitive));
        }
        let classes = self.types.classes;
        let mut names = self.types.components(ty).into_iter().filter_map(|part| part.class_name());
        names.find_map(|class| match class.as_str() {
            "java/lang/String" => Some(Sort::String),
            "java/math/BigInteger" => Some(Sort::BigInteger),
            "java/math/BigDecimal" => Some(Sort::BigDecimal(self.types.number_range(ty).and_then(|it| it.decimals))),
            _ => {
                let fields = &classes.find(class).filter(|it| it.flags.contains(Flags::ENUM))?.fields;
                let constants = fields.iter().filter(|field| field.flags.contains(Flags::ENUM));
                Some(Sort::Enum(class, constants.map(|field| field.name).collect()))
            }
        })
    }
}
