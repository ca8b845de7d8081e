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
        let expected = expect.ty().and_then(|ty| self.types.as_tuple(ty));
        let expected = expected.iter().filter(|tuple| tuple.arguments().len() == written.len());
        let expected: Vec<Type> = expected.flat_map(|tuple| tuple.written_arguments()).collect();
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
        let Some(expected) = expected.filter(|ty| !self.types.is_open(ty) && !ty.is_wildcard()) else {
            let value = self.check_value(written);
            let ty = match &value.ty {
                Type::Null => self.types.fresh(),
                ty => self.types.named_supertype(&self.types.without_captures(ty)),
            };
            return (value, ty);
        };
        // A signature cannot tell `(long, A)` from `(Long, A)`, so either takes an `int`.
        let value = if !expected.is_primitive() && self.types.unboxed(expected).is_some() {
            let value = self.check_value(written);
            let value = self.widen_before_boxing(value, expected);
            self.convert_to(value, expected, written.span)
        } else {
            self.check_against(written, expected.clone())
        };
        (value, expected.clone())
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
    pub(super) fn tuple_parts(&mut self) -> Option<&mut Vec<Expr>> {
        match &mut self.kind {
            Kind::Apply(Operation::New(constructor), parts) if is_tuple_class(constructor.owner) => Some(parts),
            _ => None,
        }
    }
}
