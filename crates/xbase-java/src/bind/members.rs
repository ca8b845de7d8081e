//! The symbols of the fields and methods that are written out.

use xbase_classpath::{ClassSignature, Field, Method, MethodSignature, TypeSignature};
use xbase_common::{Effects, Flags, Name, Primitive, name};

use super::Binder;
use super::lookup::AnyClass;
use super::scope::Scope;
use crate::Place;
use crate::constants::Value;
use crate::file::Declared;
use crate::syntax::tree::{self, ClassKind};

/// With its name.
pub(super) type Parameter = (Name, TypeSignature);

impl<'a> Binder<'a> {
    pub(super) fn field(&self, owner: Declared<'a>, field: &'a tree::Field) -> (Field, Place) {
        let scope = Scope::body(owner);
        let signature = field.ty.as_ref().map_or_else(|| raw(owner.class.name), |ty| self.signature(scope, ty));
        let descriptor = Name::new(&self.descriptor(scope, &signature));
        let holds_constants = matches!(signature, TypeSignature::Primitive(_)) || signature == string();
        let symbol = Field {
            constant: self.constant(owner, field).filter(|_| holds_constants).map(Value::into_constant),
            deprecated: self.is_deprecated(scope, &field.modifiers),
            preview: self.is_preview(scope, &field.modifiers),
            extension: self.is_extension(scope, &field.modifiers),
            ..Field::new(
                field.name,
                field.modifiers.flags,
                descriptor,
                self.with_nullness(signature, &field.modifiers, false),
            )
        };
        (symbol, Place { name: field.name_span, documentation: field.modifiers.documentation })
    }

    pub(super) fn method(&self, owner: Declared<'a>, method: &'a tree::Method) -> (Method, Place) {
        let scope = Scope { method_type_parameters: &method.type_parameters, ..Scope::body(owner) };
        let parameters = method.parameters.iter().map(|it| self.parameter(scope, it)).collect();
        let result = self.with_nullness(self.signature(scope, &method.result), &method.modifiers, false);
        let annotations = method.modifiers.annotations.iter().filter_map(|annotation| annotation.name.last());
        let symbol = Method {
            exceptions: method.exceptions.iter().map(|ty| self.reference_signature(scope, ty)).collect(),
            has_default: method.has_default,
            effects: annotations.map(|name| Effects::of_java_annotation(name)).collect(),
            deprecated: self.is_deprecated(scope, &method.modifiers),
            preview: self.is_preview(scope, &method.modifiers),
            ..self.new_method(scope, method.name, method.modifiers.flags, parameters, result)
        };
        (symbol, Place { name: method.name_span, documentation: method.modifiers.documentation })
    }

    pub(super) fn parameter(&self, scope: Scope<'a>, parameter: &'a tree::Parameter) -> Parameter {
        let ty = self.signature(scope, &parameter.ty);
        (parameter.name, self.with_nullness(ty, &parameter.modifiers, parameter.is_variadic))
    }

    pub(super) fn new_method(
        &self,
        scope: Scope<'a>,
        name: Name,
        flags: Flags,
        parameters: Vec<Parameter>,
        result: TypeSignature,
    ) -> Method {
        let hidden = if name == name!("<init>") { hidden_parameters(scope.owner) } else { Vec::new() };
        let (parameter_names, parameters): (Vec<_>, Vec<_>) = hidden.into_iter().chain(parameters).unzip();
        let erased: String = parameters.iter().map(|ty| self.descriptor(scope, ty)).collect();
        let descriptor = Name::new(&format!("({erased}){}", self.descriptor(scope, &result)));
        let type_parameters = self.type_parameters(scope, scope.method_type_parameters);
        let signature = MethodSignature { type_parameters, parameters, result };
        Method { parameter_names, ..Method::new(name, flags, descriptor, signature) }
    }
}

/// What javac puts before a constructor's own parameters, under the names that it gives them.
fn hidden_parameters(owner: Declared<'_>) -> Vec<Parameter> {
    if owner.class.kind == ClassKind::Enum {
        return vec![
            (name!("$enum$name"), string()),
            (name!("$enum$ordinal"), TypeSignature::Primitive(Primitive::Int)),
        ];
    }
    let is_inner = |class: &Declared<'_>| AnyClass::Source(*class).enclosing_instance().is_some();
    let Some(outer) = owner.outer().filter(|_| is_inner(&owner)) else { return Vec::new() };
    let depth = std::iter::successors(Some(outer), |class| class.outer()).take_while(is_inner).count();
    vec![(Name::new(&format!("this${depth}")), raw(outer.class.name))]
}

pub(super) fn raw(class: Name) -> TypeSignature {
    TypeSignature::Class(ClassSignature::raw(class))
}

pub(super) fn string() -> TypeSignature {
    raw(name!("java/lang/String"))
}
