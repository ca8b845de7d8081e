//! Tuple literals, and `tuple[0]`.

use xbase_common::{Constant, Origin, Span, name};
use xbase_syntax::tree::{self, Identifier};
use xbase_typed::{Dispatch, MethodRef, Operation};

use super::calls::Argument;
use super::tree::{Expr, Kind};
use super::{Checker, Expect};
use crate::model::Callee;
use crate::problems::{TupleProblem, TypeProblem};
use crate::references::{Reference, Target};
use crate::types::{Type, is_tuple_class};

impl<'p> Checker<'_, 'p> {
    pub(super) fn check_tuple(&mut self, written: &'p [tree::Expr], span: Span, expect: &Expect) -> Expr {
        let place = expect.ty().filter(|ty| !self.types.is_open(ty));
        let expected = place.and_then(|ty| self.types.parts_expected_by(ty, written.len())).unwrap_or_default();
        let (values, parts): (Vec<Expr>, Vec<Type>) = written
            .iter()
            .enumerate()
            .map(|(position, part)| self.check_tuple_part(part, expected.get(position)))
            .unzip();
        let ty = self.type_resolver().tuple_type(&parts, span);
        if self.types.is_oversized(&ty) {
            return self.report(span, TypeProblem::Oversized).after(values);
        }
        let constructors = ty.class_name().map(|class| self.types.classes.methods(class, name!("<init>")));
        let Some(constructor) = constructors.and_then(|all| all.first().copied()) else {
            return Expr::error(span).after(values);
        };
        let (owner, name, descriptor) =
            (constructor.owner.name, constructor.symbol.name, constructor.symbol.descriptor);
        let member = Target::Member { class: owner, callee: Callee::Method(constructor), is_extension: false };
        self.record(Reference::used(Identifier { name, span }, Origin::Synthetic, member), None);
        Expr::call(MethodRef { owner, name, descriptor, dispatch: Dispatch::Constructor }, values, ty, span)
    }

    /// A part's value, and its type in the tuple.
    fn check_tuple_part(&mut self, written: &'p tree::Expr, expected: Option<&Type>) -> (Expr, Type) {
        let Some(expected) = expected.filter(|ty| !self.types.is_open(ty)) else {
            let value = self.check_value(written);
            let ty = match &value.ty {
                Type::Null => self.types.fresh(),
                ty => self.types.named_supertype(&self.types.without_captures(ty)),
            };
            return (value, ty);
        };
        let value = if !expected.is_primitive() && self.types.unboxed(expected).is_some() {
            let value = self.check_value(written);
            self.convert_tuple_part(value, expected, written.span)
        } else {
            self.check_against(written, expected.clone())
        };
        (value, expected.clone())
    }

    /// A signature cannot tell `(long, A)` from `(Long, A)`, so either takes an `int`.
    fn convert_tuple_part(&mut self, value: Expr, expected: &Type, span: Span) -> Expr {
        let value = self.widen_before_boxing(value, expected);
        self.convert_to(value, expected, span)
    }

    /// Fits a literal to a place that was not known when it was checked, as an overloaded method's parameter is not.
    pub(super) fn convert_tuple_parts(&mut self, tuple: &mut Expr, place: &Type) {
        let Some(count) = tuple.tuple_parts().map(<[Expr]>::len) else { return };
        let Some(expected) = self.types.parts_expected_by(place, count) else { return };
        if self.types.probe(|types| types.is_subtype(&tuple.ty, place)) {
            return;
        }
        tuple.ty = Type::tuple(&expected).unwrap_or(Type::Error);
        for (part, expected) in tuple.tuple_parts_mut().into_iter().flatten().zip(&expected) {
            let span = part.span;
            *part = self.convert_tuple_part(std::mem::replace(part, Expr::error(span)), expected, span);
        }
    }

    /// `tuple[index]`, where `ty` is the tuple's type.
    pub(super) fn check_tuple_index(&mut self, tuple: Expr, ty: &Type, index: Argument<'p>, span: Span) -> Expr {
        let index = self.check_argument_alone(index);
        let Some(accessors) = self.accessors(ty).filter(|_| index.ty != Type::Error) else {
            return tuple.into_error(span);
        };
        let position = match self.constant(&index) {
            Some(Constant::Int(position)) if index.ty == Type::INT => usize::try_from(position).ok(),
            _ => None,
        };
        match position.and_then(|position| accessors.get(position)) {
            Some(accessor) => self.read_part(tuple, accessor, span),
            None => {
                let problem = TupleProblem::WrongIndex { tuple: self.types.show(ty), count: accessors.len() };
                self.report(index.span, problem);
                tuple.into_error(span)
            }
        }
    }
}

impl Expr {
    /// The parts, if this makes a tuple.
    pub(super) fn tuple_parts(&self) -> Option<&[Expr]> {
        match &self.kind {
            Kind::Apply(Operation::New(constructor), parts) if is_tuple_class(constructor.owner) => Some(parts),
            _ => None,
        }
    }

    pub(super) fn tuple_parts_mut(&mut self) -> Option<&mut Vec<Expr>> {
        match &mut self.kind {
            Kind::Apply(Operation::New(constructor), parts) if is_tuple_class(constructor.owner) => Some(parts),
            _ => None,
        }
    }
}
