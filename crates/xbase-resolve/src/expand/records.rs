//! `record`: a final class that compares and prints as Java's records do, and from Java 16 is one.

use xbase_classpath::Targets;
use xbase_common::{Flags, Name, Origin, name};
use xbase_syntax::tree::{Identifier, Record};
use xbase_typed::build::{At, Variable};
use xbase_typed::{self as typed, FieldRef, MethodRef, Operation, RecordComponent, Type as Erased};

use super::field_values::{are_equal, combine_hashes, hash, read};
use super::{Expander, beans};
use crate::check::CONCEALED;
use crate::check::tree::Expr;
use crate::check::{Annotations, Member};
use crate::declare::{
    Parameter, Signature, accessor_signatures, constraint_field, declares_method, field_symbol,
    object_method_signatures, record_constructor_signature, wither_signature,
};
use crate::model::{field_signature, object};
use crate::problems::DeclarationProblem;
use crate::references::Role;
use crate::types::Type;

/// A component is also a field, an accessor and a parameter of the constructor.
const COMPONENT_TARGETS: Targets = Targets::RECORD_COMPONENT
    .union(Targets::FIELD)
    .union(Targets::METHOD)
    .union(Targets::PARAMETER)
    .union(Targets::TYPE_USE);

impl<'p> Expander<'_, '_, 'p> {
    pub(super) fn expand_record(&mut self, record: &'p Record) {
        self.expand_type(record.name);
        let components = self.checker.type_resolver().parameters(&record.components);
        let annotations: Vec<Annotations> = record
            .components
            .iter()
            .map(|it| self.checker.check_annotations(&it.annotations, COMPONENT_TARGETS))
            .collect();
        let mut described = Vec::new();
        let mut fields = Vec::new();
        for (component, annotations) in components.iter().zip(&annotations) {
            let (field, description) = self.add_component_field(component, annotations);
            self.add_accessors(record, component, field, annotations);
            fields.push(field);
            described.push(description);
        }
        let is_javas_own = self.is_java_record();
        if is_javas_own {
            self.expansion.members.push(Member::RecordComponents(described));
        }
        let constructor = self.add_record_constructor(record, &components, &fields);
        if let Some(method) = self.last_method() {
            if !is_javas_own {
                method.annotations.push(beans::constructor_properties(&components));
            }
            if record.components.iter().any(|component| !component.annotations.is_empty()) {
                method.parameter_annotations = annotations.iter().map(|it| it.at(Targets::PARAMETER)).collect();
            }
        }

        let class = self.class;
        for (position, component) in components.iter().enumerate() {
            let signature = wither_signature(component, self.checker.types.self_type(class));
            self.add_unless_declared(record, &signature, |at, variables| {
                let mut arguments: Vec<_> = fields.iter().map(|&field| read(at, field, variables[0])).collect();
                arguments[position] = at.read(variables[1]);
                at.apply(Operation::New(constructor), arguments, Erased::Reference(class))
            });
        }
        let [equals, hash_code, to_string] = object_method_signatures(record.name.span);
        self.add_unless_declared(record, &equals, |at, variables| {
            build_equals(at, class, &fields, variables[0], variables[1])
        });
        self.add_unless_declared(record, &hash_code, |at, variables| build_hash_code(at, &fields, variables[0]));
        let secrets: Vec<bool> = components.iter().map(|it| self.checker.types.is_secret(&it.ty)).collect();
        self.add_unless_declared(record, &to_string, |at, this| {
            build_to_string(at, record.name.name, &fields, &secrets, this[0])
        });
    }

    /// Gives the method, unless the record's body has its own.
    fn add_unless_declared(
        &mut self,
        record: &Record,
        signature: &Signature,
        build: impl FnOnce(At, &[Variable]) -> typed::Expr,
    ) -> Option<&mut typed::Method> {
        if declares_method(&record.members, signature) {
            return None;
        }
        self.add_synthetic_method(signature, build);
        self.last_method()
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
            checker.enter_instance();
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

    fn add_component_field(&mut self, component: &Parameter, annotations: &Annotations) -> (FieldRef, RecordComponent) {
        let (Identifier { name, span }, classes) = (component.name, self.checker.types.classes);
        let symbol = field_symbol(&self.checker.types, name, Flags::PRIVATE | Flags::FINAL, &component.ty);
        let field = self.add_field(&symbol, span);
        let mut on_field = annotations.at(Targets::FIELD);
        if beans::needs_named_field(name) {
            beans::name_property(classes, name, &mut on_field);
        }
        self.annotate_last_field(on_field);
        if let Some(constraint) = component.constraint {
            self.add_hidden_text(constraint_field(name, true), &constraint, span);
        }
        let (signature, annotations) = (field_signature(classes, &symbol), annotations.at(Targets::RECORD_COMPONENT));
        (field, RecordComponent { name, ty: field.ty, signature, annotations })
    }

    fn add_accessors(&mut self, record: &Record, component: &Parameter, field: FieldRef, annotations: &Annotations) {
        let Identifier { name, span } = component.name;
        let names: Vec<Name> = record.components.iter().map(|it| it.name.name).collect();
        let [plain, getter] = accessor_signatures(component.name, Origin::Source, &component.ty);
        let exact =
            beans::exact_getter(name).map(|name| Signature { name: Identifier { name, span }, ..getter.clone() });
        let (is_javas_own, classes) = (self.is_java_record(), self.checker.types.classes);
        for accessor in [plain, getter].into_iter().chain(exact) {
            let method = accessor.name.name;
            let inherited = classes.methods(object(), method);
            // These two clash with the record's own methods, which is reported as a duplicate.
            let is_reported = name == "hashCode" || name == "toString";
            if !is_reported && inherited.iter().any(|it| it.symbol.signature.parameters.is_empty()) {
                self.checker
                    .report(span, DeclarationProblem::ComponentNamedLikeObjectMethod { component: name, method });
            }
            if let Some(added) = self.add_unless_declared(record, &accessor, |at, this| read(at, field, this[0])) {
                added.annotations = if method == name { annotations.at(Targets::METHOD) } else { Vec::new() };
                // Hiding the accessor of a real record would hide its component.
                if method != name || !is_javas_own {
                    added.annotations.extend(beans::hide_if_misread(method, name, &names));
                } else if beans::needs_named_accessor(name) {
                    beans::name_property(classes, name, &mut added.annotations);
                }
            }
        }
    }

    /// Whether it extends `java.lang.Record`, so that libraries know its components.
    fn is_java_record(&self) -> bool {
        self.checker.types.classes.find(self.class).is_some_and(|class| class.record_components.is_some())
    }
}

fn build_equals(at: At, class: Name, fields: &[FieldRef], this: Variable, other: Variable) -> typed::Expr {
    let mut tests = vec![at.apply(Operation::InstanceOf(class), vec![at.read(other)], Erased::BOOLEAN)];
    tests.extend(fields.iter().map(|&field| are_equal(at, read(at, field, this), read(at, field, other))));
    at.all(tests)
}

fn build_hash_code(at: At, fields: &[FieldRef], this: Variable) -> typed::Expr {
    let hashes = fields.iter().map(|&field| hash(at, read(at, field, this)));
    hashes.reduce(|sum, next| combine_hashes(at, sum, next)).unwrap_or_else(|| at.int(0))
}

fn build_to_string(at: At, name: Name, fields: &[FieldRef], secrets: &[bool], this: Variable) -> typed::Expr {
    let mut parts = vec![at.string(&format!("{name}["))];
    for (position, &field) in fields.iter().enumerate() {
        let separator = if position == 0 { "" } else { ", " };
        let value = if secrets[position] { at.string(CONCEALED) } else { read(at, field, this) };
        parts.extend([at.string(&format!("{separator}{}=", field.name)), value]);
    }
    parts.push(at.string("]"));
    at.apply(Operation::Concatenate, parts, Erased::string())
}
