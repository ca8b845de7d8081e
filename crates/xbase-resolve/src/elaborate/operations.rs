//! What each operation expects of its operands, and what it really yields.

use xbase_common::{Span, name};
use xbase_typed::{self as typed, Access, ExprKind, MethodRef, Operation, Type as Erased};

use super::Elaborator;
use super::expressions::node;
use crate::check::tree::{Expr, Kind};
use crate::problems::{NameProblem, TypeProblem};
use crate::types::Type;

impl Elaborator<'_, '_, '_> {
    pub(super) fn apply(&mut self, operation: Operation, operands: Vec<Expr>, ty: &Type, span: Span) -> typed::Expr {
        let (operands, result) = match operation {
            Operation::Call(method) | Operation::New(method) => {
                let (parameters, result) = &*self.types.classes.descriptor(method.descriptor);
                let owner = Erased::Reference(method.owner);
                let receiver = method.dispatch.has_receiver().then_some(owner);
                let operands = self.elaborate_all(operands, receiver.into_iter().chain(parameters.iter().copied()));
                (operands, if matches!(operation, Operation::New(_)) { owner } else { *result })
            }
            Operation::GetField(field) | Operation::SetField(field) => {
                let receiver = (!field.is_static).then_some(Erased::Reference(field.owner));
                let operands = self.elaborate_all(operands, receiver.into_iter().chain([field.ty]));
                (operands, if *ty == Type::Void { Erased::Void } else { field.ty })
            }
            Operation::Restricted { class, access } => {
                let result = match access {
                    Access::Call(method) => self.types.classes.descriptor(method.descriptor).1,
                    Access::GetField(field) => field.ty,
                    Access::SetField(_) => Erased::Void,
                };
                (self.elaborate_all(operands, operation.operand_types(class)), result)
            }
            Operation::ArrayOf => {
                let array = self.types.erase(ty);
                return self.array_of(operands, array, span);
            }
            Operation::GetElement | Operation::SetElement => {
                let mut operands = operands.into_iter();
                let mut elaborated: Vec<_> = operands.next().map(|array| self.in_own_type(array)).into_iter().collect();
                let element = elaborated[0].ty.element().unwrap_or_else(Erased::object);
                // A store is checked by the JVM, so a value of the array's static element type needs no cast.
                let stored = if matches!(element, Erased::Reference(_)) { Erased::object() } else { element };
                elaborated.extend(self.elaborate_all(operands.collect(), [Erased::INT, stored]));
                (elaborated, if operation == Operation::GetElement { element } else { Erased::Void })
            }
            Operation::Cast | Operation::InstanceOf(_) => {
                (self.elaborate_all(operands, [Erased::object()]), self.types.erase(ty))
            }
            Operation::Concatenate | Operation::Compare(_) => (
                operands.into_iter().map(|operand| self.as_primitive_or_object(operand)).collect(),
                self.types.erase(ty),
            ),
            Operation::NewArray => {
                self.check_creatable(ty, span);
                (self.elaborate_all(operands, [Erased::INT]), self.types.erase(ty))
            }
            _ => (operands.into_iter().map(|operand| self.in_own_type(operand)).collect(), self.types.erase(ty)),
        };
        node(ExprKind::Apply(operation, operands), result, span)
    }

    fn elaborate_all(&mut self, operands: Vec<Expr>, expected: impl IntoIterator<Item = Erased>) -> Vec<typed::Expr> {
        let pairs = operands.into_iter().zip(expected);
        pairs.map(|(operand, expected)| self.argument(operand, expected)).collect()
    }

    /// An array that is made for a parameter is made in a type that the parameter takes.
    fn argument(&mut self, operand: Expr, expected: Erased) -> typed::Expr {
        let is_new_array = matches!(operand.kind, Kind::Apply(Operation::ArrayOf, _)) && expected.element().is_some();
        let own = is_new_array.then(|| self.types.erase(&operand.ty));
        match operand.kind {
            Kind::Apply(_, elements) if own.is_some_and(|own| !self.types.erasure_fits(own, expected)) => {
                if let Some(class) = self.inaccessible_class(expected) {
                    self.problems.report(operand.span, NameProblem::ArrayOfInaccessibleClass { class });
                }
                self.array_of(elements, expected, operand.span)
            }
            _ => self.elaborate(operand, expected),
        }
    }

    fn array_of(&mut self, elements: Vec<Expr>, array: Erased, span: Span) -> typed::Expr {
        let elements = self.elaborate_all(elements, std::iter::repeat(array.element().unwrap_or_else(Erased::object)));
        node(ExprKind::Apply(Operation::ArrayOf, elements), array, span)
    }

    /// For a place that takes any value as it is.
    fn as_primitive_or_object(&mut self, operand: Expr) -> typed::Expr {
        match self.types.erase(&operand.ty) {
            erased @ Erased::Primitive(_) => self.elaborate(operand, erased),
            _ => self.elaborate(operand, Erased::object()),
        }
    }

    fn check_creatable(&mut self, array: &Type, span: Span) {
        let mut element = self.types.solve_all(array);
        while let Type::Array(inner) = element {
            element = Type::clone(&inner);
        }
        if let Type::Parameter(element) = element {
            self.problems.report(span, TypeProblem::GenericArray { element });
        }
    }

    pub(super) fn polymorphic_call(
        &mut self,
        method: MethodRef,
        operands: Vec<Expr>,
        ty: &Type,
        span: Span,
    ) -> typed::Expr {
        let erase = |operand: &Expr| match operand.ty {
            Type::Null => Erased::Reference(name!("java/lang/Void")),
            _ => self.types.erase(&operand.ty),
        };
        let parameters: Vec<Erased> = operands[1..].iter().map(erase).collect();
        let descriptor = Erased::method_descriptor(parameters, self.types.erase(ty));
        self.apply(Operation::Call(MethodRef { descriptor, ..method }), operands, ty, span)
    }
}
