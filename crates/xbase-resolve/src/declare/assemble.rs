//! Puts the checked definitions of a file together as a class.

use xbase_common::{Flags, Name, Span, name};
use xbase_typed::{Class, Expr, ExprKind, InnerClass, Method, Type};

use crate::classes::{Classes, object};
use crate::program::{File, Output};

pub(crate) fn assemble(classes: &Classes, file: &File, output: Output) -> Vec<Class> {
    let Output { fields, mut methods, initializer, .. } = output;
    if let Some(first) = initializer.first() {
        let span = first.span;
        methods.push(Method {
            name: name!("<clinit>"),
            flags: Flags::STATIC,
            signature: None,
            throws: Vec::new(),
            locals: Vec::new(),
            this: None,
            parameters: Vec::new(),
            result: Type::Void,
            super_call: None,
            body: Expr { kind: ExprKind::Block(initializer), ty: Type::Void, span },
            span,
        });
    }
    let mut class = Class {
        name: file.class,
        flags: Flags::PUBLIC | Flags::FINAL,
        superclass: object(),
        interfaces: Vec::new(),
        signature: None,
        fields,
        methods,
        inner_classes: Vec::new(),
        span: Span::default(),
    };
    class.inner_classes = inner_classes(classes, &class);
    vec![class]
}

/// Without these, javac takes `Map$Entry` in a signature for a top-level class.
fn inner_classes(classes: &Classes, class: &Class) -> Vec<InnerClass> {
    let mut mentions = String::new();
    for method in &class.methods {
        let parameters = method.parameters.iter().map(|local| method.locals[local.0 as usize].ty);
        let thrown = method.throws.iter().map(|&class| Type::Reference(class));
        parameters.chain(thrown).chain([method.result]).for_each(|ty| ty.write_descriptor(&mut mentions));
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
