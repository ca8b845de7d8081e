//! The parts of tuples, pairs, map entries and records, and the methods that read them.

use xbase_classpath::{Class, Method};
use xbase_common::{Flags, Name, Origin, Span, name};
use xbase_syntax::tree::Identifier;
use xbase_typed::{Dispatch, MethodRef};

use super::tree::Expr;
use super::{Checker, collections};
use crate::model::{Callee, Classes, DefinitionKind, Member};
use crate::references::{Reference, Target};
use crate::types::{ClassType, Type, is_tuple_class};

const TUPLE_ACCESSORS: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];

pub(super) struct Accessor<'p> {
    method: Member<'p, Method>,
    /// That of the part.
    pub(super) ty: Type,
}

impl<'p> Checker<'_, 'p> {
    /// One for each part, if values of the type can be destructured.
    pub(super) fn accessors(&mut self, ty: &Type) -> Option<Vec<Accessor<'p>>> {
        let classes = self.types.classes;
        let own = self.types.components(ty).into_iter().filter_map(|component| classes.find(component.class_name()?));
        let record =
            own.filter(|class| self.types.can_access(class)).find_map(|it| Some((it.name, parts_of(classes, it)?)));
        let (class, names) = record.unwrap_or_else(|| (name!("java/util/Map$Entry"), key_and_value()));
        let view = self.types.view_as(ty, class)?;
        names.into_iter().enumerate().map(|(position, name)| self.accessor(&view, position, name)).collect()
    }

    fn accessor(&mut self, view: &ClassType, position: usize, name: Name) -> Option<Accessor<'p>> {
        let methods = self.types.classes.methods(view.name, name);
        let method = *methods.iter().find(|method| method.symbol.signature.parameters.is_empty())?;
        let Callee::Method(method) = self.complete(Callee::Method(method))? else { return None };
        let written = view.written_arguments().nth(position).filter(|_| is_tuple_class(view.name));
        let ty = written.unwrap_or_else(|| match self.types.bindings_of(view) {
            Some(bindings) => self.types.instantiate(&method.symbol.signature.result, &bindings),
            None => self.types.erased_shape(method.symbol.descriptor).result,
        });
        Some(Accessor { method, ty })
    }

    pub(super) fn read_part(&mut self, whole: Expr, accessor: &Accessor<'p>, span: Span) -> Expr {
        let Member { owner, symbol, .. } = accessor.method;
        let (name, descriptor) = (symbol.name, symbol.descriptor);
        // An allow-list may deny the method to this class alone.
        let class = self.types.shallow(&whole.ty).class_name().unwrap_or(owner.name);
        let member = Target::Member { class, callee: Callee::Method(accessor.method), is_extension: false };
        self.record(Reference::used(Identifier { name, span }, Origin::Synthetic, member), None);
        let dispatch = if owner.flags.contains(Flags::INTERFACE) { Dispatch::Interface } else { Dispatch::Virtual };
        let method = MethodRef { owner: owner.name, name, descriptor, dispatch };
        Expr::call(method, vec![whole], accessor.ty.boxed(), span).retyped(accessor.ty.clone())
    }
}

fn key_and_value() -> Vec<Name> {
    vec![name!("getKey"), name!("getValue")]
}

/// The names of the accessors of a tuple, a pair or a record.
pub(super) fn parts_of(classes: &Classes, class: &Class) -> Option<Vec<Name>> {
    if is_tuple_class(class.name) {
        return Some(TUPLE_ACCESSORS.into_iter().take(class.type_parameters.len()).map(Name::new).collect());
    }
    if class.name == collections::pair() {
        return Some(key_and_value());
    }
    let Some(source) = classes.program.source_classes.get(&class.name) else {
        return class.record_components.clone().or_else(|| components_before_java_16(class));
    };
    match classes.program.files[source.file].definitions[source.definition?].kind {
        DefinitionKind::Record(record) => Some(record.components.iter().map(|it| it.name.name).collect()),
        _ => None,
    }
}

/// A record that was compiled for an older JVM is known by its shape: each field has an accessor and a `with` method.
fn components_before_java_16(class: &Class) -> Option<Vec<Name>> {
    let fields: Vec<_> = class.fields.iter().filter(|field| !field.flags.contains(Flags::STATIC)).collect();
    let has_method = |name: &str, arity: usize| {
        let public = class.methods.iter().filter(|it| it.flags & (Flags::PUBLIC | Flags::STATIC) == Flags::PUBLIC);
        public
            .filter(|it| it.signature.parameters.len() == arity)
            .any(|it| it.name.to_lowercase() == name.to_lowercase())
    };
    let are_components = fields.iter().all(|field| {
        field.flags.contains(Flags::PRIVATE | Flags::FINAL)
            && has_method(&field.name, 0)
            && has_method(&format!("with{}", field.name), 1)
    });
    let is_record = class.flags.contains(Flags::FINAL) && !fields.is_empty() && are_components;
    is_record.then(|| fields.iter().map(|field| field.name).collect())
}
