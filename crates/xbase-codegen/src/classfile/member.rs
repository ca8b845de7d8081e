//! Fields and methods (JVMS 4.5, 4.6).

use std::borrow::Cow;

use xbase_common::{Flags, Span, name};
use xbase_typed::{Annotation, ExprKind, Field, Method, build};

use super::annotation::has_annotation;
use super::{Attributes, Bytes, SignatureOf, Writer};
use crate::bytecode::TooLarge;
use crate::limit::{Limit, MAX_PARAMETER_SLOTS};
use crate::{emit, tree};

impl Writer<'_> {
    pub(super) fn field(&mut self, field: &Field, out: &mut Vec<u8>) {
        self.pool.span = field.span;
        out.put_index(field.flags.bits());
        out.put_index(self.pool.name(field.name));
        out.put_index(self.pool.descriptor(field.ty));
        let mut attributes = Attributes::begin(out);
        if let Some(constant) = &field.constant {
            attributes.add(self.pool.name(name!("ConstantValue")), |out| out.put_index(self.pool.constant(constant)));
        }
        self.signature(field.signature.as_deref(), SignatureOf::Field, &mut attributes);
        self.deprecation(&field.annotations, &mut attributes);
        self.annotations(&field.annotations, &mut attributes);
    }

    pub(super) fn method(&mut self, method: &Method, out: &mut Vec<u8>) -> Result<(), TooLarge> {
        self.pool.span = place_of(method);
        let slots: usize = build::parameter_types(method).map(tree::slots).sum();
        if slots + usize::from(!method.flags.contains(Flags::STATIC)) > MAX_PARAMETER_SLOTS {
            self.pool.exceed(Limit::Parameters);
        }
        out.put_index(method.flags.bits());
        out.put_index(self.pool.name(method.name));
        out.put_index(self.pool.name(build::descriptor(method)));
        let mut attributes = Attributes::begin(out);
        self.signature(method.signature.as_deref(), SignatureOf::Method, &mut attributes);
        if !method.throws.is_empty() {
            attributes.add(self.pool.name(name!("Exceptions")), |out| self.classes(&method.throws, out));
        }
        let has_names = method.parameters.iter().any(|parameter| method.locals[parameter.0 as usize].name.is_some());
        if has_names && !(self.class.flags | method.flags).contains(Flags::SYNTHETIC) {
            attributes.add(self.pool.name(name!("MethodParameters")), |out| self.parameter_names(method, out));
        }
        self.deprecation(&method.annotations, &mut attributes);
        self.annotations(&with_safe_varargs(method), &mut attributes);
        self.parameter_annotations(method, &mut attributes);
        if let Some(value) = &method.default_value {
            attributes.add(self.pool.name(name!("AnnotationDefault")), |out| self.element_value(value, out));
        }
        let mut outcome = Ok(());
        if !method.flags.intersects(Flags::ABSTRACT | Flags::NATIVE) {
            attributes.add(self.pool.name(name!("Code")), |out| {
                outcome = emit::emit(method, self.class.name, self.source, &mut self.pool).write(out);
            });
        }
        outcome
    }

    fn parameter_names(&mut self, method: &Method, out: &mut Vec<u8>) {
        out.push(method.parameters.len() as u8);
        for parameter in &method.parameters {
            out.put_index(method.locals[parameter.0 as usize].name.map_or(0, |name| self.pool.name(name)));
            out.put_index(Flags::empty().bits());
        }
    }
}

/// A script has no name to point at, and its last expression decides its signature.
fn place_of(method: &Method) -> Span {
    let mut last = &method.body;
    while let ExprKind::Block(statements) = &last.kind
        && let Some(statement) = statements.last()
    {
        last = statement;
    }
    if method.span.start < method.span.end || last.span == Span::NOWHERE { method.span } else { last.span }
}

/// Without `@SafeVarargs`, javac warns at each call that passes generic values, so a function gets it unasked. The
/// warning stays where it is most likely due: a function that returns an array may be returning that one.
fn with_safe_varargs(method: &Method) -> Cow<'_, [Annotation]> {
    let class = name!("java/lang/SafeVarargs");
    let is_generic_varargs = method.flags.contains(Flags::VARARGS | Flags::STATIC) && method.signature.is_some();
    let mut annotations = Cow::from(&method.annotations);
    if is_generic_varargs && method.result.element().is_none() && !has_annotation(&annotations, class) {
        annotations.to_mut().push(Annotation { class, is_visible: true, elements: Vec::new() });
    }
    annotations
}
