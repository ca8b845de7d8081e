//! Calls that mean more than their signatures say, or that are single instructions.

use xbase_common::{Span, name};
use xbase_typed::{Arithmetic, Operation, method_ref};

use super::library;
use crate::check::Checker;
use crate::check::tree::{Expr, Kind};
use crate::types::Type;

impl Checker<'_, '_> {
    pub(super) fn as_intrinsic(&mut self, call: Expr) -> Expr {
        let Expr { kind: Kind::Apply(Operation::Call(method), mut operands), ty, span, .. } = call else { return call };
        if let Some(exact) = self.exact_call(method, &operands, span) {
            return exact;
        }
        let is_on_array = method.owner == library::array_extensions();
        let is_in_library = || method.owner.package() == library::PACKAGE;
        let operation = match method.name.as_str() {
            "getClass" if method.descriptor == name!("()Ljava/lang/Class;") && operands.len() == 1 => {
                let class = self.types.unerase(self.types.erase_open(&operands[0].ty.boxed()));
                return Expr::call(
                    method,
                    operands,
                    Type::generic(name!("java/lang/Class"), [Type::extends(class)]),
                    span,
                );
            }
            "length" if is_on_array => Operation::ArrayLength,
            "get" if is_on_array && operands.len() == 2 => Operation::GetElement,
            "set" if is_on_array && operands.len() == 3 => {
                return Expr {
                    ty,
                    ..self.yield_stored_value(Expr::apply(Operation::SetElement, operands, Type::Void, span))
                };
            }
            _ if method.owner == library::array_literals() && operands.len() == 1 => Operation::NewArray,
            "newArrayOfSize" if method.owner == library::array_literals() => {
                return self.generic_matrix(operands, ty, span);
            }
            "bitwiseNot" if is_in_library() => return self.complement(operands.remove(0), span),
            "bitwiseAnd" if is_in_library() => Operation::Arithmetic(Arithmetic::And),
            "bitwiseOr" if is_in_library() => Operation::Arithmetic(Arithmetic::Or),
            "bitwiseXor" if is_in_library() => Operation::Arithmetic(Arithmetic::Xor),
            _ => Operation::Call(method),
        };
        Expr::apply(operation, operands, ty, span)
    }

    fn generic_matrix(&mut self, lengths: Vec<Expr>, ty: Type, span: Span) -> Expr {
        let element =
            self.types.array_element(&ty).and_then(|row| self.types.array_element(&row)).unwrap_or(Type::Error);
        let lengths = Expr::apply(Operation::ArrayOf, lengths, Type::array_of(Type::INT), span);
        let create =
            method_ref!(Static "java/lang/reflect/Array" "newInstance" "(Ljava/lang/Class;[I)Ljava/lang/Object;");
        Expr::call(create, vec![self.class_literal(element, span), lengths], ty, span)
    }
}
