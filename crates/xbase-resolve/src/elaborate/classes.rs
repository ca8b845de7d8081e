//! Puts the checked definitions of a file together as classes.

use rustc_hash::FxHashMap;
use xbase_common::{Flags, Name, Refinement, Span};
use xbase_typed::build::{self, At};
use xbase_typed::{Class, InnerClass, Method, Nesting, Type};

use super::{TypedMembers, host_names, machine_variables};
use crate::model::{Classes, File, SourceClass, class_signature, object};

/// `members` are those of the file's definitions, in order. `method_of` gives the method that a definition became.
pub(crate) fn assemble(
    classes: &Classes,
    file: &File,
    members: Vec<TypedMembers>,
    method_of: impl Fn(usize) -> Option<(Name, Name)>,
) -> Vec<Class> {
    let mut positions = FxHashMap::default();
    let mut parts: Vec<(Name, TypedMembers)> = Vec::new();
    for (definition, members) in file.definitions.iter().zip(members) {
        // A file of nothing but tests leaves no class where they are left out.
        if members.methods.is_empty() && members.fields.is_empty() && members.annotations.is_none() {
            continue;
        }
        let position = *positions.entry(definition.class).or_insert_with(|| {
            parts.push((definition.class, TypedMembers::default()));
            parts.len() - 1
        });
        parts[position].1.append(members);
    }
    let finish = |(name, members)| {
        let mut class = empty_class(classes, file, classes.find(name)?, &method_of);
        add_members(&mut class, members);
        class.inner_classes = inner_classes(classes, &class);
        Some(class)
    };
    let mut assembled: Vec<Class> = parts.into_iter().filter_map(finish).collect();
    machine_variables::move_into_interpreters(&mut assembled, file);
    if let Some(owner) = file.host_names {
        host_names::fetch_on_use(&mut assembled, owner);
    }
    assembled
}

impl TypedMembers {
    fn append(&mut self, other: TypedMembers) {
        self.fields.extend(other.fields);
        self.methods.extend(other.methods);
        self.initializer.extend(other.initializer);
        self.instance_initializer.extend(other.instance_initializer);
        self.annotations = self.annotations.take().or(other.annotations);
        self.record_components = self.record_components.take().or(other.record_components);
    }
}

fn empty_class(
    classes: &Classes,
    file: &File,
    symbol: &xbase_classpath::Class,
    method_of: impl Fn(usize) -> Option<(Name, Name)>,
) -> Class {
    let place = classes.program.class_places.get(&symbol.name).filter(|place| place.file == file.index);
    let nesting = match (classes.program.source_classes.get(&symbol.name), symbol.nesting) {
        (Some(&SourceClass { site: Some(site), outer: Some(outer), .. }), _) => {
            Nesting::Anonymous { outer, method: method_of(site.definition) }
        }
        (_, Some(nesting)) => Nesting::Member { outer: nesting.outer, simple_name: nesting.simple_name },
        _ => Nesting::TopLevel,
    };
    Class {
        nesting,
        superclass: symbol.superclass.as_ref().map_or(object(), |superclass| superclass.name),
        interfaces: symbol.interfaces.iter().map(|interface| interface.name).collect(),
        signature: class_signature(classes, symbol),
        permitted_subclasses: symbol.permitted_subclasses.clone(),
        ..build::class(symbol.name, symbol.flags, place.map_or(Span::new(0, 0), |place| place.span))
    }
}

fn add_members(class: &mut Class, members: TypedMembers) {
    class.fields = members.fields;
    class.methods = members.methods;
    class.annotations = members.annotations.unwrap_or_default();
    class.record_components = members.record_components;
    liken_bridges(&mut class.methods);
    if class.flags.contains(Flags::INTERFACE) {
        for hidden in &mut class.fields {
            hidden.flags = (hidden.flags - Flags::PRIVATE) | Flags::PUBLIC;
        }
    }
    if !members.instance_initializer.is_empty() {
        let calls_superclass =
            |method: &&mut Method| method.super_call.as_ref().is_some_and(|it| it.constructor.owner != class.name);
        for constructor in class.methods.iter_mut().filter(calls_superclass) {
            build::rewrite(&mut constructor.body, |body| {
                At(body.span).after(members.instance_initializer.clone(), body)
            });
        }
    }
    if let Some(first) = members.initializer.first() {
        class.methods.push(build::static_initializer(At(first.span).block(members.initializer, Type::Void)));
    }
}

/// As with javac, a bridge has the annotations and the visibility of its target, since reflection may find either.
fn liken_bridges(methods: &mut [Method]) {
    for position in 0..methods.len() {
        let Some(called) = build::bridged(&methods[position]) else { continue };
        let is_called = |method: &&Method| method.name == called.name && build::descriptor(method) == called.descriptor;
        let Some(target) = methods.iter().find(is_called) else { continue };
        let (own, of_parameters) = (target.annotations.clone(), target.parameter_annotations.clone());
        let visibility = target.flags & (Flags::PUBLIC | Flags::PROTECTED);
        methods[position].flags = (methods[position].flags - Flags::PUBLIC) | visibility;
        methods[position].annotations = own;
        methods[position].parameter_annotations = of_parameters;
    }
}

/// Without these, javac takes `Map$Entry` in a signature for a top-level class.
fn inner_classes(classes: &Classes, class: &Class) -> Vec<InnerClass> {
    let mut mentions = class.signature.clone().unwrap_or_default();
    for supertype in class.interfaces.iter().chain([&class.superclass]) {
        Type::Reference(*supertype).write_descriptor(&mut mentions);
    }
    for method in &class.methods {
        let parameters = method.parameters.iter().map(|local| method.locals[local.0 as usize].ty);
        let thrown = method.throws.iter().map(|&class| Type::Reference(class));
        for ty in parameters.chain(thrown).chain([method.result]) {
            ty.write_descriptor(&mut mentions);
        }
        mentions.extend(method.signature.as_deref());
    }
    for field in &class.fields {
        field.ty.write_descriptor(&mut mentions);
        mentions.extend(field.signature.as_deref());
    }
    let mut found = Vec::new();
    for mention in Refinement::strip_all(&mentions).split([';', '<', ':']).filter(|mention| mention.contains('$')) {
        if let Some((_, name)) = mention.split_once('L') {
            add_with_outer_classes(classes, Name::new(name), &mut found);
        }
    }
    found
}

fn add_with_outer_classes(classes: &Classes, name: Name, found: &mut Vec<InnerClass>) {
    if let Some(class) = classes.find(name)
        && let Some(nesting) = class.nesting.filter(|nesting| nesting.outer.len() < name.len())
        && !found.iter().any(|known| known.name == name)
    {
        add_with_outer_classes(classes, nesting.outer, found);
        found.push(InnerClass { name, outer: nesting.outer, simple_name: nesting.simple_name, flags: class.flags });
    }
}
