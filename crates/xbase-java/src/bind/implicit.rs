//! The methods that a class has without declaring them.

use xbase_classpath::{ClassSignature, Method, TypeSignature};
use xbase_common::{Flags, Name, Primitive, name};

use super::Binder;
use super::members::{raw, string};
use super::scope::Scope;
use crate::file::Declared;
use crate::syntax::tree::ClassKind;
use crate::{JavaClass, Place};

impl<'a> Binder<'a> {
    pub(super) fn add_implicit_methods(&self, declared: Declared<'a>, class: &mut JavaClass) {
        let (tree, scope) = (declared.class, Scope::body(declared));
        let access = tree.modifiers.flags & (Flags::PUBLIC | Flags::PROTECTED | Flags::PRIVATE);
        let default_constructor = |flags| {
            let has_constructor = tree.members.methods.iter().any(|method| method.name == name!("<init>"));
            (!has_constructor).then(|| self.new_method(scope, name!("<init>"), flags, Vec::new(), TypeSignature::Void))
        };
        let methods: Vec<Method> = match tree.kind {
            ClassKind::Interface | ClassKind::Annotation => Vec::new(),
            ClassKind::Class => default_constructor(access).into_iter().collect(),
            ClassKind::Enum => {
                default_constructor(Flags::PRIVATE).into_iter().chain(self.enum_methods(scope)).collect()
            }
            ClassKind::Record => {
                self.add_accessors(scope, class);
                self.object_methods(scope).into_iter().chain([self.canonical_constructor(scope, access)]).collect()
            }
        };
        for method in methods {
            add_unless_declared(class, method, Place { name: tree.name_span, documentation: None });
        }
    }

    fn enum_methods(&self, scope: Scope<'a>) -> [Method; 2] {
        let (flags, itself) = (Flags::PUBLIC | Flags::STATIC, raw(scope.owner.class.name));
        [
            self.new_method(scope, name!("values"), flags, Vec::new(), TypeSignature::Array(Box::new(itself.clone()))),
            self.new_method(scope, name!("valueOf"), flags, vec![(name!("name"), string())], itself),
        ]
    }

    fn add_accessors(&self, scope: Scope<'a>, class: &mut JavaClass) {
        for component in &scope.owner.class.components {
            let (_, result) = self.parameter(scope, component);
            let accessor = Method {
                deprecated: self.is_deprecated(scope, &component.modifiers),
                ..self.new_method(scope, component.name, Flags::PUBLIC, Vec::new(), result)
            };
            let place = Place { name: component.name_span, documentation: component.modifiers.documentation };
            add_unless_declared(class, accessor, place);
        }
    }

    fn canonical_constructor(&self, scope: Scope<'a>, mut flags: Flags) -> Method {
        let components = &scope.owner.class.components;
        flags.set(Flags::VARARGS, components.last().is_some_and(|last| last.is_variadic));
        let parameters = components.iter().map(|it| self.parameter(scope, it)).collect();
        self.new_method(scope, name!("<init>"), flags, parameters, TypeSignature::Void)
    }

    fn object_methods(&self, scope: Scope<'a>) -> [Method; 3] {
        let method = |name: Name, parameters, result| {
            self.new_method(scope, name, Flags::PUBLIC | Flags::FINAL, parameters, result)
        };
        let other = (name!("o"), TypeSignature::Class(ClassSignature::object()));
        [
            method(name!("toString"), Vec::new(), string()),
            method(name!("hashCode"), Vec::new(), TypeSignature::Primitive(Primitive::Int)),
            method(name!("equals"), vec![other], TypeSignature::Primitive(Primitive::Boolean)),
        ]
    }
}

fn add_unless_declared(class: &mut JavaClass, method: Method, place: Place) {
    if class.place_of_method(method.name, method.descriptor).is_none() {
        class.symbol.methods.push(method);
        class.method_places.push(place);
    }
}
