//! String concatenation, as the chain of `StringBuilder` calls that HotSpot recognises.

use xbase_common::{Constant, JavaString, Primitive, Span, name};
use xbase_typed::{Expr, ExprKind, MethodRef, Operation, Type};

use super::Emitter;
use crate::tree::method_ref;

enum Part<'a> {
    /// Adjacent constants.
    Text(Vec<u16>),
    Value(&'a Expr),
}

impl<'a> Emitter<'a> {
    pub(super) fn concatenate(&mut self, operands: &'a [Expr], span: Span) {
        let mut parts = Vec::with_capacity(operands.len());
        collect_parts(operands, &mut parts);
        match &parts[..] {
            [] => return self.code.string(&JavaString::default()),
            [Part::Text(text)] => return self.code.string(&JavaString(text[..].into())),
            _ => {}
        }
        let constructor = method_ref!(Constructor "java/lang/StringBuilder" "<init>" "()V");
        self.code.allocate(constructor.owner);
        self.code.construct(constructor, 0);
        for part in parts {
            let ty = match part {
                Part::Text(text) => {
                    self.code.string(&JavaString(text.into()));
                    Type::string()
                }
                Part::Value(value) => {
                    let ty = if value.ty == Type::Void { Type::object() } else { value.ty };
                    self.flow_into(ty, value);
                    ty
                }
            };
            self.code.mark(span);
            self.code.invoke(append(ty), 2, Type::Reference(constructor.owner));
        }
        let finish = method_ref!(Virtual "java/lang/StringBuilder" "toString" "()Ljava/lang/String;");
        self.code.invoke(finish, 1, Type::string());
    }
}

fn collect_parts<'a>(operands: &'a [Expr], parts: &mut Vec<Part<'a>>) {
    for operand in operands {
        match (&operand.kind, operand.ty) {
            (ExprKind::Apply(Operation::Concatenate, nested), _) => collect_parts(nested, parts),
            (ExprKind::Constant(Constant::String(text)), _) => add_text(parts, text.0.iter().copied()),
            (ExprKind::Constant(Constant::Int(unit)), Type::Primitive(Primitive::Char)) => {
                add_text(parts, [*unit as u16]);
            }
            (ExprKind::Constant(Constant::Int(value)), Type::BOOLEAN) => add_shown(parts, *value != 0),
            (ExprKind::Constant(Constant::Int(value)), _) => add_shown(parts, value),
            (ExprKind::Constant(Constant::Long(value)), _) => add_shown(parts, value),
            // The digits of a `float` or a `double` are left to the JVM, whose versions differ.
            _ => parts.push(Part::Value(operand)),
        }
    }
}

fn add_shown(parts: &mut Vec<Part>, value: impl ToString) {
    add_text(parts, value.to_string().encode_utf16());
}

fn add_text(parts: &mut Vec<Part>, units: impl IntoIterator<Item = u16>) {
    match parts.last_mut() {
        Some(Part::Text(text)) => text.extend(units),
        _ => parts.push(Part::Text(units.into_iter().collect())),
    }
}

fn append(ty: Type) -> MethodRef {
    let general =
        method_ref!(Virtual "java/lang/StringBuilder" "append" "(Ljava/lang/Object;)Ljava/lang/StringBuilder;");
    let descriptor = match ty {
        Type::Primitive(Primitive::Boolean) => name!("(Z)Ljava/lang/StringBuilder;"),
        Type::Primitive(Primitive::Char) => name!("(C)Ljava/lang/StringBuilder;"),
        Type::Primitive(Primitive::Long) => name!("(J)Ljava/lang/StringBuilder;"),
        Type::Primitive(Primitive::Float) => name!("(F)Ljava/lang/StringBuilder;"),
        Type::Primitive(Primitive::Double) => name!("(D)Ljava/lang/StringBuilder;"),
        Type::Primitive(_) => name!("(I)Ljava/lang/StringBuilder;"),
        _ if ty == Type::string() => name!("(Ljava/lang/String;)Ljava/lang/StringBuilder;"),
        _ => general.descriptor,
    };
    MethodRef { descriptor, ..general }
}
