//! Puts the checked definitions of a file together as classes.

use xbase_common::{Flags, Name, Span, name};
use xbase_typed::{Class, Expr, ExprKind, InnerClass, Method, Type};

use super::signatures::class_signature;
use crate::classes::{Classes, object};
use crate::file::{File, Output};

/// `outputs` are those of the file's definitions, in order.
pub(crate) fn assemble(classes: &Classes, file: &File, outputs: Vec<Output>) -> Vec<Class> {
    let borrowed: Vec<Name> = outputs.iter().flat_map(|output| &output.borrowed).copied().collect();
    let mut parts: Vec<(Class, Vec<Expr>)> = Vec::new();
    for (definition, output) in file.definitions.iter().zip(outputs) {
        // A file of nothing but tests leaves no class where they are left out.
        let Some(symbol) = classes.find(definition.class).filter(|_| output.methods.len() + output.fields.len() > 0)
        else {
            continue;
        };
        let position = parts.iter().rposition(|(class, _)| class.name == symbol.name).unwrap_or_else(|| {
            let span =
                definition.kind.name().filter(|_| definition.kind.is_type()).map_or(Span::default(), |name| name.span);
            parts.push((empty_class(classes, symbol, span), Vec::new()));
            parts.len() - 1
        });
        let (class, initializer) = &mut parts[position];
        class.fields.extend(output.fields);
        class.methods.extend(output.methods);
        initializer.extend(output.initializer);
    }
    let finish = |(mut class, initializer): (Class, _)| {
        if class.name == file.class {
            lend(&mut class, &borrowed);
        }
        class.methods.extend(static_initializer(initializer));
        class.inner_classes = inner_classes(classes, &class);
        class
    };
    parts.into_iter().map(finish).collect()
}

fn empty_class(classes: &Classes, symbol: &xbase_classpath::Class, span: Span) -> Class {
    Class {
        name: symbol.name,
        flags: symbol.flags,
        superclass: symbol.superclass.as_ref().map_or(object(), |superclass| superclass.name),
        interfaces: Vec::new(),
        signature: class_signature(classes, symbol),
        fields: Vec::new(),
        methods: Vec::new(),
        inner_classes: Vec::new(),
        span,
    }
}

/// Opens private members to the file's other classes. As synthetic ones, they stay hidden from any source.
fn lend(class: &mut Class, borrowed: &[Name]) {
    let fields = class.fields.iter_mut().map(|field| (field.name, &mut field.flags));
    for (name, flags) in fields.chain(class.methods.iter_mut().map(|method| (method.name, &mut method.flags))) {
        if flags.contains(Flags::PRIVATE) && borrowed.contains(&name) {
            *flags = flags.difference(Flags::PRIVATE) | Flags::SYNTHETIC;
        }
    }
}

fn static_initializer(steps: Vec<Expr>) -> Option<Method> {
    let span = steps.first()?.span;
    Some(Method {
        name: name!("<clinit>"),
        flags: Flags::STATIC,
        signature: None,
        throws: Vec::new(),
        locals: Vec::new(),
        this: None,
        parameters: Vec::new(),
        result: Type::Void,
        super_call: None,
        body: Expr { kind: ExprKind::Block(steps), ty: Type::Void, span },
        span,
    })
}

/// Without these, javac takes `Map$Entry` in a signature for a top-level class.
fn inner_classes(classes: &Classes, class: &Class) -> Vec<InnerClass> {
    let mut mentions = class.signature.clone().unwrap_or_default();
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
