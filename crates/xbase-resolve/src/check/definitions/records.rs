//! `record`: an ordinary final class, so that it also runs on Java 8. It compares and prints as Java's records do.

use xbase_common::{Flags, Name, Primitive, Span, name};
use xbase_syntax::tree::{Identifier, Record};
use xbase_typed::{Arithmetic, Comparison, Dispatch, FieldRef, MethodRef, Operation, Type as Erased};

use super::Header;
use super::methods::{Parameter, Signature};
use crate::check::Checker;
use crate::check::scope::Role;
use crate::checked::{Expr, Kind, known_method};
use crate::classes::capitalized;
use crate::codes;
use crate::types::Type;

/// A component's field, with its type.
type Component = (FieldRef, Type);

impl<'p> Checker<'_, 'p> {
    pub(super) fn record_header(&mut self, record: &Record) -> Header {
        let type_parameters = self.type_parameters(&record.type_parameters);
        let components = self.parameters(&record.components);
        let mut signatures = vec![constructor(record, &components)];
        signatures.extend(object_methods(record.name.span));
        for component in &components {
            signatures.extend(readers(component.name, &component.ty).into_iter().chain([self.wither(component)]));
        }
        Header { type_parameters, ..self.header_of(&signatures) }
    }

    pub(super) fn record(&mut self, record: &'p Record) {
        let span = record.name.span;
        self.type_parameters(&record.type_parameters);
        let parameters = self.parameters(&record.components);
        let components: Vec<Component> = parameters.iter().map(|it| self.component(it.name, &it.ty)).collect();
        let constructor = self.method(&constructor(record, &parameters), |this, values, _| {
            let stores = components.iter().zip(&values[1..]).map(|((field, _), value)| {
                Expr::apply(Operation::SetField(*field), vec![values[0].clone(), value.clone()], Type::Void, span)
            });
            let steps = stores.collect();
            let Some(condition) = &record.condition else { return Expr::nothing(span).after(steps) };
            this.scoped(|this| {
                let it = this.declare(Identifier { name: name!("it"), span }, values[0].ty.clone(), Role::Implicit);
                this.demand(condition, values[0].clone()).after(vec![Expr::declare(it, values[0].clone())]).after(steps)
            })
        });
        for (position, parameter) in parameters.iter().enumerate() {
            let wither = Signature {
                parameters: vec![Parameter { constraint: None, ..parameter.clone() }],
                ..self.wither(parameter)
            };
            self.method(&wither, |this, values, _| {
                let mut arguments: Vec<Expr> = components.iter().map(|component| read(component, &values[0])).collect();
                arguments[position] = values[1].clone();
                this.call_own(&constructor, arguments, parameter.name.span)
            });
        }
        let [equals, hash_code, to_string] = object_methods(span);
        self.method(&equals, |this, values, _| this.equal_components(&components, &values[0], &values[1]));
        self.method(&hash_code, |_, values, _| hash(&components, &values[0]));
        self.method(&to_string, |_, values, _| text(record.name.name, &components, &values[0]));
    }

    /// Adds a final field, and the methods that read it.
    pub(super) fn component(&mut self, name: Identifier, ty: &Type) -> Component {
        let field = self.field_symbol(name.name, Flags::PRIVATE | Flags::FINAL, ty);
        let component = (self.add_field(&field, name.span), ty.clone());
        for reader in readers(name, ty) {
            let inherited = self.types.classes.methods(crate::classes::object(), reader.name.name);
            if inherited.iter().any(|method| {
                method.symbol.descriptor.starts_with("()") && !["hashCode", "toString"].contains(&&*name.name)
            }) {
                let message = format!(
                    "every object has a method `{}`, so a component cannot be named `{}`",
                    reader.name.name, name.name
                );
                self.error(codes::WRONG_DECLARATION, name.span, message);
            }
            self.method(&reader, |_, values, _| read(&component, &values[0]));
        }
        component
    }

    fn wither(&self, component: &Parameter) -> Signature {
        let name = Name::new(&format!("with{}", capitalized(&component.name.name)));
        Signature {
            parameters: vec![component.clone()],
            ..Signature::new(name, Flags::PUBLIC, Some(self.host_type()), component.name.span)
        }
    }

    fn equal_components(&self, components: &[Component], own: &Expr, other: &Expr) -> Expr {
        let span = own.span;
        let is_same_class = Expr::apply(Operation::InstanceOf(self.host), vec![other.clone()], Type::BOOLEAN, span);
        let comparisons = components.iter().map(|component| {
            let mut pair = vec![read(component, own), read(component, other)];
            match component.1 {
                // Unlike `==`, `compare` finds a NaN equal to itself.
                Type::Primitive(primitive @ (Primitive::Float | Primitive::Double)) => {
                    pair = vec![call_on_wrapper(primitive, name!("compare"), pair, span), Expr::int(0, span)];
                }
                Type::Primitive(_) => {}
                _ => {
                    return Expr::call(
                        known_method!(Static "java/util/Objects" "equals" "(Ljava/lang/Object;Ljava/lang/Object;)Z"),
                        pair,
                        Type::BOOLEAN,
                        span,
                    );
                }
            }
            Expr::apply(Operation::Compare(Comparison::Equal), pair, Type::BOOLEAN, span)
        });
        Expr::new(Kind::All([is_same_class].into_iter().chain(comparisons).collect()), Type::BOOLEAN, span)
    }
}

fn constructor(record: &Record, components: &[Parameter]) -> Signature {
    Signature {
        parameters: components.to_vec(),
        ..Signature::new(name!("<init>"), Flags::PUBLIC, Some(Type::Void), record.name.span)
    }
}

pub(super) fn readers(component: Identifier, ty: &Type) -> [Signature; 2] {
    [component.name, Name::new(&format!("get{}", capitalized(&component.name)))]
        .map(|name| Signature::new(name, Flags::PUBLIC, Some(ty.clone()), component.span))
}

fn object_methods(span: Span) -> [Signature; 3] {
    let method = |name, result| Signature::new(name, Flags::PUBLIC, Some(result), span);
    [
        method(name!("equals"), Type::BOOLEAN).taking(name!("other"), Type::object()),
        method(name!("hashCode"), Type::INT),
        method(name!("toString"), Type::string()),
    ]
}

fn read((field, ty): &Component, instance: &Expr) -> Expr {
    Expr::apply(Operation::GetField(*field), vec![instance.clone()], ty.clone(), instance.span)
}

/// A static method of a wrapper class that takes its primitives and gives an `int`.
fn call_on_wrapper(primitive: Primitive, name: Name, arguments: Vec<Expr>, span: Span) -> Expr {
    let descriptor = Erased::method_descriptor(arguments.iter().map(|_| Erased::Primitive(primitive)), Erased::INT);
    Expr::call(
        MethodRef { owner: primitive.wrapper(), name, descriptor, dispatch: Dispatch::Static },
        arguments,
        Type::INT,
        span,
    )
}

fn hash(components: &[Component], instance: &Expr) -> Expr {
    let span = instance.span;
    let hashes = components.iter().map(|component| match (vec![read(component, instance)], &component.1) {
        (value, &Type::Primitive(primitive)) => call_on_wrapper(primitive, name!("hashCode"), value, span),
        (value, _) => Expr::call(
            known_method!(Static "java/util/Objects" "hashCode" "(Ljava/lang/Object;)I"),
            value,
            Type::INT,
            span,
        ),
    });
    let calculate =
        |operator, left, right| Expr::apply(Operation::Arithmetic(operator), vec![left, right], Type::INT, span);
    let combined = hashes.reduce(|sum, next| {
        calculate(Arithmetic::Add, calculate(Arithmetic::Multiply, sum, Expr::int(31, span)), next)
    });
    combined.unwrap_or_else(|| Expr::int(0, span))
}

fn text(name: Name, components: &[Component], instance: &Expr) -> Expr {
    let span = instance.span;
    let mut parts = vec![Expr::string(&format!("{name}["), span)];
    for (position, component) in components.iter().enumerate() {
        let separator = if position == 0 { "" } else { ", " };
        parts.extend([Expr::string(&format!("{separator}{}=", component.0.name), span), read(component, instance)]);
    }
    parts.push(Expr::string("]", span));
    Expr::apply(Operation::Concatenate, parts, Type::string(), span)
}
