//! What each operation wants of its operands, and what it really yields.

use xbase_common::{Diagnostic, Span, name};
use xbase_typed::{self as typed, ExprKind, MethodRef, Operation, Type as Erased};

use super::{Elaborator, node};
use crate::checked::{Expr, Kind};
use crate::codes;
use crate::types::Type;

impl Elaborator<'_, '_, '_> {
    pub(super) fn apply(&mut self, operation: Operation, operands: Vec<Expr>, ty: &Type, span: Span) -> typed::Expr {
        let (operands, result) = match operation {
            Operation::Call(method) | Operation::New(method) => {
                let (parameters, result) = &*self.types.classes.descriptor(method.descriptor);
                let owner = Erased::Reference(method.owner);
                let receiver = method.dispatch.has_receiver().then_some(owner);
                let operands = self.values(operands, receiver.into_iter().chain(parameters.iter().copied()));
                (operands, if matches!(operation, Operation::New(_)) { owner } else { *result })
            }
            Operation::GetField(field) | Operation::SetField(field) => {
                let receiver = (!field.is_static).then_some(Erased::Reference(field.owner));
                let operands = self.values(operands, receiver.into_iter().chain([field.ty]));
                (operands, if *ty == Type::Void { Erased::Void } else { field.ty })
            }
            Operation::ArrayOf => {
                let array = self.types.erase(ty);
                return self.array_of(operands, array, span);
            }
            Operation::GetElement | Operation::SetElement => {
                let mut operands = operands.into_iter();
                let mut elaborated: Vec<_> = operands.next().map(|array| self.natural(array)).into_iter().collect();
                let element = elaborated[0].ty.element().unwrap_or_else(Erased::object);
                // A store is checked by the JVM, so a value of the array's static element type needs no cast.
                let stored = if matches!(element, Erased::Reference(_)) { Erased::object() } else { element };
                elaborated.extend(self.values(operands.collect(), [Erased::INT, stored]));
                (elaborated, if operation == Operation::GetElement { element } else { Erased::Void })
            }
            Operation::Cast | Operation::InstanceOf(_) => {
                (self.values(operands, [Erased::object()]), self.types.erase(ty))
            }
            Operation::Concatenate | Operation::Compare(_) => {
                (operands.into_iter().map(|operand| self.untyped(operand)).collect(), self.types.erase(ty))
            }
            Operation::NewArray => {
                self.check_creatable(ty, span);
                (self.values(operands, [Erased::INT]), self.types.erase(ty))
            }
            _ => (operands.into_iter().map(|operand| self.natural(operand)).collect(), self.types.erase(ty)),
        };
        node(ExprKind::Apply(operation, operands), result, span)
    }

    fn values(&mut self, operands: Vec<Expr>, wanted: impl IntoIterator<Item = Erased>) -> Vec<typed::Expr> {
        let pairs = operands.into_iter().zip(wanted);
        pairs.map(|(operand, wanted)| self.argument(operand, wanted)).collect()
    }

    /// An array that is made for a parameter is made in a type that the parameter takes.
    fn argument(&mut self, operand: Expr, wanted: Erased) -> typed::Expr {
        let is_misfit = matches!(operand.kind, Kind::Apply(Operation::ArrayOf, _)) && {
            let own = self.types.erase(&operand.ty);
            wanted.element().is_some() && !self.types.erasure_fits(own, wanted)
        };
        match operand.kind {
            Kind::Apply(_, elements) if is_misfit => {
                self.check_access(wanted, "this would have to make an array of", operand.span);
                self.array_of(elements, wanted, operand.span)
            }
            _ => self.value(operand, wanted),
        }
    }

    fn array_of(&mut self, elements: Vec<Expr>, array: Erased, span: Span) -> typed::Expr {
        let elements = self.values(elements, std::iter::repeat(array.element().unwrap_or_else(Erased::object)));
        node(ExprKind::Apply(Operation::ArrayOf, elements), array, span)
    }

    /// For a place that takes any value as it is.
    fn untyped(&mut self, operand: Expr) -> typed::Expr {
        match self.types.erase(&operand.ty) {
            erased @ Erased::Primitive(_) => self.value(operand, erased),
            _ => self.value(operand, Erased::object()),
        }
    }

    fn check_creatable(&mut self, array: &Type, span: Span) {
        let mut element = self.types.solve_all(array);
        while let Type::Array(inner) = element {
            element = Type::clone(&inner);
        }
        if let Type::Parameter(name) = element {
            let message = format!("an array of `{name}` cannot be made, because `{name}` is not known at run time");
            self.diagnostics.push(Diagnostic::new(codes::UNTESTABLE_TYPE, span, message).help("use a list"));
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
