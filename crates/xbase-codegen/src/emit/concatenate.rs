//! String concatenation, as the chain of `StringBuilder` calls that HotSpot recognises.
//!
//! It then sizes the result once and makes no builder, as with `invokedynamic`, which would slow start-up. But the chain
//! must append only strings, `int`s and `char`s, and do nothing else, so the parts are worked out before it starts.

use xbase_common::{Constant, JavaString, Primitive, Span, name};
use xbase_typed::{Expr, ExprKind, MethodRef, Operation, Type, method_ref};

use super::{Emitter, is_inert};
use crate::bytecode::{Slot, Value};

enum Part<'a> {
    /// Adjacent constants.
    Text(Vec<u16>),
    Value(&'a Expr),
    /// A value that was worked out, as something to append.
    Stored(Slot, Type),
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
        let scope = self.code.enter_scope();
        // A variable can be read late, unless a later part might assign it.
        let last_effect = parts.iter().rposition(|part| matches!(part, Part::Value(value) if !is_inert(value)));
        for (index, part) in parts.iter_mut().enumerate() {
            if let Part::Value(value) = *part
                && (Some(index) <= last_effect || appended_type(value.ty) != Some(value.ty))
            {
                *part = self.store_part(value, span);
            }
        }
        self.code.mark(span);
        self.chain(parts, span);
        self.code.leave_scope(scope);
    }

    fn store_part(&mut self, value: &'a Expr, span: Span) -> Part<'a> {
        self.flow_into(if value.ty == Type::Void { Type::object() } else { value.ty }, value);
        self.code.mark(span);
        let ty = appended_type(value.ty).unwrap_or_else(|| {
            self.code.invoke(value_of(value.ty), 1, Type::string());
            Type::string()
        });
        Part::Stored(self.code.declare(Value::of(ty).expect("it is not void")), ty)
    }

    fn chain(&mut self, parts: Vec<Part<'a>>, span: Span) {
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
                    self.value(value);
                    value.ty
                }
                Part::Stored(slot, ty) => {
                    self.code.load(slot);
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

/// The type in which a value is appended, unless it must become a string first.
fn appended_type(ty: Type) -> Option<Type> {
    match ty {
        Type::Primitive(Primitive::Byte | Primitive::Short | Primitive::Int) => Some(Type::INT),
        Type::Primitive(Primitive::Char) => Some(ty),
        _ => (ty == Type::string()).then_some(ty),
    }
}

fn value_of(ty: Type) -> MethodRef {
    let general = method_ref!(Static "java/lang/String" "valueOf" "(Ljava/lang/Object;)Ljava/lang/String;");
    let descriptor = match ty {
        Type::Primitive(Primitive::Boolean) => name!("(Z)Ljava/lang/String;"),
        Type::Primitive(Primitive::Long) => name!("(J)Ljava/lang/String;"),
        Type::Primitive(Primitive::Float) => name!("(F)Ljava/lang/String;"),
        Type::Primitive(Primitive::Double) => name!("(D)Ljava/lang/String;"),
        _ => general.descriptor,
    };
    MethodRef { descriptor, ..general }
}

fn append(ty: Type) -> MethodRef {
    let text = method_ref!(Virtual "java/lang/StringBuilder" "append" "(Ljava/lang/String;)Ljava/lang/StringBuilder;");
    let descriptor = match ty {
        Type::Primitive(Primitive::Char) => name!("(C)Ljava/lang/StringBuilder;"),
        Type::Primitive(_) => name!("(I)Ljava/lang/StringBuilder;"),
        _ => text.descriptor,
    };
    MethodRef { descriptor, ..text }
}
