//! `record`: an ordinary final class, so that it also runs on Java 8. It compares and prints as Java's records do.

use xbase_common::{Flags, Name, Origin, Primitive, name};
use xbase_syntax::tree::{Identifier, Record};
use xbase_typed::build::{At, Variable};
use xbase_typed::{
    self as typed, Arithmetic, Comparison, Dispatch, FieldRef, MethodRef, Operation, Type as Erased, method_ref,
};

use super::Expander;
use crate::check::tree::Expr;
use crate::declare::{
    Parameter, accessor_signatures, object_method_signatures, record_constructor_signature, wither_signature,
};
use crate::model::object;
use crate::problems::DeclarationProblem;
use crate::references::Role;
use crate::types::Type;

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_record(&mut self, record: &'p Record) {
        self.checker.type_resolver().declare_type_parameters(&record.type_parameters);
        let components = self.checker.type_resolver().parameters(&record.components);
        let fields: Vec<FieldRef> =
            components.iter().map(|it| self.add_component(it.name, Origin::Source, &it.ty)).collect();
        let constructor = self.add_record_constructor(record, &components, &fields);

        let class = self.class;
        for (position, component) in components.iter().enumerate() {
            let signature = wither_signature(component, self.checker.types.self_type(class));
            self.add_synthetic_method(&signature, |at, variables| {
                let mut arguments: Vec<_> = fields.iter().map(|&field| read(at, field, variables[0])).collect();
                arguments[position] = at.read(variables[1]);
                at.apply(Operation::New(constructor), arguments, Erased::Reference(class))
            });
        }
        let [equals, hash_code, to_string] = object_method_signatures(record.name.span);
        self.add_synthetic_method(&equals, |at, variables| {
            build_equals(at, class, &fields, variables[0], variables[1])
        });
        self.add_synthetic_method(&hash_code, |at, variables| build_hash_code(at, &fields, variables[0]));
        self.add_synthetic_method(&to_string, |at, this| build_to_string(at, record.name.name, &fields, this[0]));
    }

    /// Sets the fields, and then checks the `where` condition with the new object as `it`.
    fn add_record_constructor(
        &mut self,
        record: &'p Record,
        components: &[Parameter],
        fields: &[FieldRef],
    ) -> MethodRef {
        let span = record.name.span;
        let signature = record_constructor_signature(record, components);
        let constructor = self.add_checked_method(&signature, |checker, values, _| {
            let this = &values[0];
            let store = |(&field, value): (_, &Expr)| {
                Expr::apply(Operation::SetField(field), vec![this.clone(), value.clone()], Type::Void, span)
            };
            let stores = fields.iter().zip(&values[1..]).map(store).collect();
            let Some(condition) = &record.condition else { return Expr::nothing(span).after(stores) };
            checker.scoped(|checker| {
                let it = checker.declare(Identifier { name: name!("it"), span }, this.ty.clone(), Role::Implicit);
                checker.require(condition, this.clone()).after(vec![Expr::declare(it, this.clone())]).after(stores)
            })
        });
        constructor.reference
    }

    /// Adds a final field, and the methods that read it.
    pub(super) fn add_component(&mut self, name: Identifier, origin: Origin, ty: &Type) -> FieldRef {
        let field = self.add_field_of_type(name.name, Flags::PRIVATE | Flags::FINAL, ty, name.span);
        for accessor in accessor_signatures(name, origin, ty) {
            let method = accessor.name.name;
            let inherited = self.checker.types.classes.methods(object(), method);
            // These two clash with the record's own methods, which is reported as a duplicate.
            let is_reported = name.name == "hashCode" || name.name == "toString";
            if !is_reported && inherited.iter().any(|it| it.symbol.signature.parameters.is_empty()) {
                let problem = DeclarationProblem::ComponentNamedLikeObjectMethod { component: name.name, method };
                self.checker.report(name.span, problem);
            }
            self.add_synthetic_method(&accessor, |at, variables| read(at, field, variables[0]));
        }
        field
    }
}

fn read(at: At, field: FieldRef, instance: Variable) -> typed::Expr {
    at.get(field, Some(at.cast(at.read(instance), Erased::Reference(field.owner))))
}

fn build_equals(at: At, class: Name, fields: &[FieldRef], this: Variable, other: Variable) -> typed::Expr {
    let objects_equals = method_ref!(Static "java/util/Objects" "equals" "(Ljava/lang/Object;Ljava/lang/Object;)Z");
    let mut tests = vec![at.apply(Operation::InstanceOf(class), vec![at.read(other)], Erased::BOOLEAN)];
    for &field in fields {
        let (own, others) = (read(at, field, this), read(at, field, other));
        tests.push(match field.ty {
            // Unlike `==`, `compare` finds a NaN equal to itself.
            Erased::Primitive(primitive @ (Primitive::Float | Primitive::Double)) => {
                let order = call_wrapper(at, primitive, name!("compare"), vec![own, others]);
                at.compare(order, Comparison::Equal, at.int(0))
            }
            Erased::Primitive(_) => at.compare(own, Comparison::Equal, others),
            _ => at.call(objects_equals, vec![own, others], Erased::BOOLEAN),
        });
    }
    at.all(tests)
}

fn build_hash_code(at: At, fields: &[FieldRef], this: Variable) -> typed::Expr {
    let objects_hash_code = method_ref!(Static "java/util/Objects" "hashCode" "(Ljava/lang/Object;)I");
    let hashes = fields.iter().map(|&field| match field.ty {
        Erased::Primitive(primitive) => call_wrapper(at, primitive, name!("hashCode"), vec![read(at, field, this)]),
        _ => at.call(objects_hash_code, vec![read(at, field, this)], Erased::INT),
    });
    let combine = |sum, next| at.calculate(at.calculate(sum, Arithmetic::Multiply, at.int(31)), Arithmetic::Add, next);
    hashes.reduce(combine).unwrap_or_else(|| at.int(0))
}

fn build_to_string(at: At, name: Name, fields: &[FieldRef], this: Variable) -> typed::Expr {
    let mut parts = vec![at.string(&format!("{name}["))];
    for (position, &field) in fields.iter().enumerate() {
        let separator = if position == 0 { "" } else { ", " };
        parts.extend([at.string(&format!("{separator}{}=", field.name)), read(at, field, this)]);
    }
    parts.push(at.string("]"));
    at.apply(Operation::Concatenate, parts, Erased::string())
}

/// A static method of a wrapper class that takes its primitives and gives an `int`.
fn call_wrapper(at: At, primitive: Primitive, name: Name, arguments: Vec<typed::Expr>) -> typed::Expr {
    let descriptor = Erased::method_descriptor(arguments.iter().map(|it| it.ty), Erased::INT);
    let method = MethodRef { owner: primitive.wrapper(), name, descriptor, dispatch: Dispatch::Static };
    at.call(method, arguments, Erased::INT)
}
