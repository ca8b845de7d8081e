//! Puts the checked definitions of a file together as classes.

use xbase_common::{Name, Span};
use xbase_typed::build::{self, At};
use xbase_typed::{Class, Expr, InnerClass, Type};

use super::TypedMembers;
use crate::model::{Classes, File, class_signature, object};

/// `members` are those of the file's definitions, in order.
pub(crate) fn assemble(classes: &Classes, file: &File, members: Vec<TypedMembers>) -> Vec<Class> {
    let mut parts: Vec<(Class, Vec<Expr>)> = Vec::new();
    for (definition, members) in file.definitions.iter().zip(members) {
        // A file of nothing but tests leaves no class where they are left out.
        if members.methods.is_empty() && members.fields.is_empty() {
            continue;
        }
        let Some(symbol) = classes.find(definition.class) else { continue };
        let position = parts.iter().rposition(|(class, _)| class.name == symbol.name).unwrap_or_else(|| {
            let place = classes.program.class_places.get(&symbol.name).filter(|place| place.file == file.index);
            let span = place.map_or(Span::new(0, 0), |place| place.span);
            parts.push((empty_class(classes, symbol, span), Vec::new()));
            parts.len() - 1
        });
        let (class, initializer) = &mut parts[position];
        class.fields.extend(members.fields);
        class.methods.extend(members.methods);
        initializer.extend(members.initializer);
    }
    let finish = |(mut class, initializer): (Class, Vec<Expr>)| {
        if let Some(first) = initializer.first() {
            class.methods.push(build::static_initializer(At(first.span).block(initializer, Type::Void)));
        }
        class.inner_classes = inner_classes(classes, &class);
        class
    };
    parts.into_iter().map(finish).collect()
}

fn empty_class(classes: &Classes, symbol: &xbase_classpath::Class, span: Span) -> Class {
    Class {
        superclass: symbol.superclass.as_ref().map_or(object(), |superclass| superclass.name),
        signature: class_signature(classes, symbol),
        ..build::class(symbol.name, symbol.flags, span)
    }
}

/// Without these, javac takes `Map$Entry` in a signature for a top-level class.
fn inner_classes(classes: &Classes, class: &Class) -> Vec<InnerClass> {
    let mut mentions = class.signature.clone().unwrap_or_default();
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
    for mention in mentions.split([';', '<', ':']).filter(|mention| mention.contains('$')) {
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
