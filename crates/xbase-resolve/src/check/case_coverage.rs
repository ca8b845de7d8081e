//! Notices a case of a `switch` that never matches, because an earlier one takes all its values.

use rustc_hash::FxHashMap;
use xbase_common::{Constant, Flags, JavaString, Primitive, Span};
use xbase_typed::{FieldRef, LocalId, Operation, Type as Erased};

use super::tree::{Expr, Kind};
use super::{Checker, constants};
use crate::problems::Warning;
use crate::types::Type;

/// What earlier labels match.
#[derive(Default)]
pub(super) struct MatchedEarlier {
    /// Each value with the guards that it stood behind.
    values: FxHashMap<Identity, Vec<(Option<Erased>, Span)>>,
    types: Vec<(Erased, Span)>,
}

#[derive(PartialEq, Eq, Hash)]
enum Identity {
    /// The type is absent where the comparison is by value.
    Integer(Option<Primitive>, i64),
    Fraction(Option<Primitive>, u64),
    String(JavaString),
    Class(Erased),
    Field(FieldRef),
    Local(LocalId),
}

impl Checker<'_, '_> {
    pub(super) fn warn_if_matched_earlier(
        &mut self,
        subject: &Type,
        guard: Option<Erased>,
        value: Option<&Expr>,
        span: Span,
        earlier: &mut MatchedEarlier,
    ) {
        let identity = value.and_then(|value| self.case_identity(subject, value));
        // Null passes no guard, so only a value that cannot be null is known to have the subject's type.
        let is_object = subject.is_primitive() || value.is_some_and(|value| self.is_object_constant(value));
        let known = [guard, is_object.then(|| self.types.erase_open(&subject.boxed()))];
        let passes = |guard: Erased| known.iter().flatten().any(|&known| self.types.erasure_fits(known, guard));

        let mut first = earlier.types.iter().find(|(guard, _)| passes(*guard)).map(|&(_, span)| span);
        if let Some(identity) = identity {
            let same = earlier.values.entry(identity).or_default();
            first = first.or(same.iter().find(|(guard, _)| guard.is_none_or(passes)).map(|&(_, span)| span));
            same.push((guard, span));
        } else if value.is_none() {
            earlier.types.extend(guard.map(|guard| (guard, span)));
        }
        if let Some(first) = first {
            self.warn(span, Warning::UnreachableCase { earlier: first });
        }
    }

    /// A constant that the subject is compared with. A boolean is a condition of its own.
    fn is_object_constant(&self, value: &Expr) -> bool {
        match &value.kind {
            Kind::ClassLiteral(_) => true,
            Kind::Apply(Operation::GetField(field), _) => {
                let symbol = self.types.classes.field(field.owner, field.name);
                symbol.is_some_and(|field| field.symbol.flags.contains(Flags::ENUM))
            }
            _ => value.ty != Type::BOOLEAN && self.constant(value).is_some(),
        }
    }

    fn case_identity(&mut self, subject: &Type, value: &Expr) -> Option<Identity> {
        Some(match (self.constant(value), &value.kind) {
            (Some(constant), _) => {
                let is_by_value = self.types.unboxed(subject).is_some() && value.ty != Type::BOOLEAN;
                constant_identity(constant, self.types.unboxed(&value.ty).filter(|_| !is_by_value))
            }
            (_, Kind::ClassLiteral(class)) => Identity::Class(self.types.erase(class)),
            (_, Kind::Apply(Operation::GetField(field), _)) if field.is_static => Identity::Field(*field),
            (_, Kind::Read(local)) => Identity::Local(*local),
            _ => return None,
        })
    }
}

fn constant_identity(constant: Constant, ty: Option<Primitive>) -> Identity {
    match constant {
        Constant::String(text) => Identity::String(text),
        Constant::Int(number) => Identity::Integer(ty, number.into()),
        Constant::Long(number) => Identity::Integer(ty, number),
        Constant::Float(_) => constant_identity(constants::convert(&constant, Primitive::Double), ty),
        Constant::Double(number) if number == number as i64 as f64 => Identity::Integer(ty, number as i64),
        Constant::Double(number) => Identity::Fraction(ty, number.to_bits()),
    }
}
