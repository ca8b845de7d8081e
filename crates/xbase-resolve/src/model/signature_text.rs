//! Generic signatures in the class file's notation (JVMS 4.7.9.1).

use xbase_classpath::{Class, ClassSignature, Field, Method, TypeArgument, TypeParameter, TypeSignature};
use xbase_common::{Flags, Name};

use super::Classes;

/// Absent where the descriptor says it all.
pub(crate) fn method_signature(classes: &Classes, method: &Method, throws: &[TypeSignature]) -> Option<String> {
    let mut writer = Writer { classes, text: String::new() };
    writer.type_parameters(&method.signature.type_parameters);
    writer.text.push('(');
    for parameter in &method.signature.parameters {
        writer.ty(parameter);
    }
    writer.text.push(')');
    writer.ty(&method.signature.result);
    if throws.iter().any(|thrown| matches!(thrown, TypeSignature::Variable(_))) {
        for thrown in throws {
            writer.text.push('^');
            writer.ty(thrown);
        }
    }
    writer.text_if_differs_from(method.descriptor)
}

pub(crate) fn class_signature(classes: &Classes, class: &Class) -> Option<String> {
    // An anonymous class only borrows the type parameters around it.
    let type_parameters = if classes.program.is_anonymous(class.name) { &[][..] } else { &class.type_parameters };
    let supertypes = class.superclass.iter().chain(&class.interfaces);
    if type_parameters.is_empty() && supertypes.clone().all(|supertype| supertype.arguments.is_empty()) {
        return None;
    }
    let mut writer = Writer { classes, text: String::new() };
    writer.type_parameters(type_parameters);
    for supertype in supertypes {
        writer.ty(&TypeSignature::Class(supertype.clone()));
    }
    Some(writer.text)
}

pub(crate) fn field_signature(classes: &Classes, field: &Field) -> Option<String> {
    Some(type_signature(classes, &field.signature)).filter(|text| *text != *field.descriptor)
}

pub(crate) fn type_signature(classes: &Classes, ty: &TypeSignature) -> String {
    let mut writer = Writer { classes, text: String::new() };
    writer.ty(ty);
    writer.text
}

struct Writer<'c, 'p> {
    classes: &'c Classes<'p>,
    text: String,
}

impl Writer<'_, '_> {
    fn text_if_differs_from(self, descriptor: Name) -> Option<String> {
        (self.text != *descriptor).then_some(self.text)
    }

    fn type_parameters(&mut self, parameters: &[TypeParameter]) {
        if parameters.is_empty() {
            return;
        }
        self.text.push('<');
        for parameter in parameters {
            self.text.push_str(&parameter.name);
            // An empty class bound comes before a first bound that is an interface.
            if let TypeSignature::Class(first) = &parameter.bounds[0]
                && self.classes.has_flag(first.name, Flags::INTERFACE)
            {
                self.text.push(':');
            }
            for bound in &parameter.bounds {
                self.text.push(':');
                self.ty(bound);
            }
        }
        self.text.push('>');
    }

    fn ty(&mut self, ty: &TypeSignature) {
        match ty {
            TypeSignature::Void => self.text.push('V'),
            TypeSignature::Primitive(primitive) => self.text.push(primitive.descriptor()),
            TypeSignature::Variable(name) => self.text.extend(["T", name, ";"]),
            TypeSignature::Refined(refinement, base) => {
                self.text.push_str(&refinement.to_string());
                self.ty(base);
            }
            TypeSignature::Array(element) => {
                self.text.push('[');
                self.ty(element);
            }
            TypeSignature::Class(ClassSignature { name, arguments }) => {
                self.text.push('L');
                self.class(*name, arguments);
                self.text.push(';');
            }
        }
    }

    fn class(&mut self, name: Name, arguments: &[TypeArgument]) {
        let symbol = self.classes.find(name);
        let own_count = symbol.map_or(arguments.len(), |class| class.type_parameters.len());
        let (inherited, own) = arguments.split_at(arguments.len().saturating_sub(own_count));
        match symbol.and_then(|class| class.nesting).filter(|it| !inherited.is_empty() && it.outer.len() < name.len()) {
            Some(nesting) => {
                self.class(nesting.outer, inherited);
                self.text.extend([".", &nesting.simple_name]);
            }
            None => self.text.push_str(&name),
        }
        if !own.is_empty() {
            self.text.push('<');
            for argument in own {
                self.argument(argument);
            }
            self.text.push('>');
        }
    }

    fn argument(&mut self, argument: &TypeArgument) {
        let (mark, ty) = match argument {
            TypeArgument::Any => return self.text.push('*'),
            TypeArgument::Exact(ty) => ("", ty),
            TypeArgument::Extends(ty) => ("+", ty),
            TypeArgument::Super(ty) => ("-", ty),
        };
        self.text.push_str(mark);
        self.ty(ty);
    }
}
