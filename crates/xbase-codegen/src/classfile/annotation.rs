//! Annotations and their values (JVMS 4.7.15 to 4.7.22).

use xbase_common::{Name, name};
use xbase_typed::{Annotation, ElementValue, Method, Type};

use super::{Attributes, Bytes, Writer};

impl Writer<'_> {
    pub(super) fn annotations(&mut self, annotations: &[Annotation], attributes: &mut Attributes) {
        for (attribute, is_visible) in
            [(name!("RuntimeVisibleAnnotations"), true), (name!("RuntimeInvisibleAnnotations"), false)]
        {
            if annotations.iter().any(|annotation| annotation.is_visible == is_visible) {
                attributes.add(self.pool.name(attribute), |out| self.annotation_list(annotations, is_visible, out));
            }
        }
    }

    pub(super) fn deprecation(&mut self, annotations: &[Annotation], attributes: &mut Attributes) {
        if has_annotation(annotations, name!("java/lang/Deprecated")) {
            attributes.add(self.pool.name(name!("Deprecated")), |_| {});
        }
    }

    pub(super) fn parameter_annotations(&mut self, method: &Method, attributes: &mut Attributes) {
        for (attribute, is_visible) in [
            (name!("RuntimeVisibleParameterAnnotations"), true),
            (name!("RuntimeInvisibleParameterAnnotations"), false),
        ] {
            if method.parameter_annotations.iter().flatten().any(|annotation| annotation.is_visible == is_visible) {
                attributes.add(self.pool.name(attribute), |out| {
                    out.push(method.parameters.len() as u8);
                    for position in 0..method.parameters.len() {
                        let annotations = method.parameter_annotations.get(position).map_or(&[][..], Vec::as_slice);
                        self.annotation_list(annotations, is_visible, out);
                    }
                });
            }
        }
    }

    pub(super) fn element_value(&mut self, value: &ElementValue, out: &mut Vec<u8>) {
        match value {
            ElementValue::Primitive(primitive, constant) => {
                out.push(primitive.descriptor() as u8);
                out.put_index(self.pool.constant(constant));
            }
            ElementValue::String(text) => {
                out.push(b's');
                out.put_index(self.pool.text(text));
            }
            ElementValue::Enum { class, constant } => {
                out.push(b'e');
                out.put_index(self.pool.descriptor(Type::Reference(*class)));
                out.put_index(self.pool.name(*constant));
            }
            ElementValue::Class(ty) => {
                out.push(b'c');
                out.put_index(self.pool.descriptor(*ty));
            }
            ElementValue::Annotation(annotation) => {
                out.push(b'@');
                self.annotation(annotation, out);
            }
            ElementValue::Array(values) => {
                out.push(b'[');
                self.count(values.len(), out);
                values.iter().for_each(|value| self.element_value(value, out));
            }
        }
    }

    fn annotation_list(&mut self, annotations: &[Annotation], is_visible: bool, out: &mut Vec<u8>) {
        let chosen = annotations.iter().filter(|annotation| annotation.is_visible == is_visible);
        self.count(chosen.clone().count(), out);
        chosen.for_each(|annotation| self.annotation(annotation, out));
    }

    fn annotation(&mut self, annotation: &Annotation, out: &mut Vec<u8>) {
        out.put_index(self.pool.descriptor(Type::Reference(annotation.class)));
        self.count(annotation.elements.len(), out);
        for (name, value) in &annotation.elements {
            out.put_index(self.pool.name(*name));
            self.element_value(value, out);
        }
    }
}

pub(super) fn has_annotation(annotations: &[Annotation], class: Name) -> bool {
    annotations.iter().any(|annotation| annotation.class == class)
}
