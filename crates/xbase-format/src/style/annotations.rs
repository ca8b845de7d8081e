//! An annotation stays on the line that its author gave it.

use xbase_syntax::TokenKind::*;
use xbase_syntax::tree::{Annotation, AnnotationElement, ExprKind};

use crate::writer::Writer;

impl Writer<'_> {
    /// The annotations and the words among them, up to `end`, each with the separator after it.
    pub(super) fn marks(&mut self, annotations: &[Annotation], end: u32) {
        let mut annotations = annotations.iter();
        while self.is_before(end) {
            if self.at(At)
                && let Some(annotation) = annotations.next()
            {
                self.annotation(annotation);
                if self.has_authors_break() { self.separate(" ", true, false) } else { self.space() }
            } else {
                self.word();
            }
        }
    }

    pub(super) fn annotation(&mut self, annotation: &Annotation) {
        self.words_until(annotation.ty.span.end);
        if self.is_before(annotation.span.end) {
            self.group(|writer| writer.enclosed("", |writer| writer.elements(&annotation.elements)));
        }
    }

    fn elements(&mut self, elements: &[AnnotationElement]) {
        if let [AnnotationElement { name: None, value }] = elements {
            return match &value.kind {
                ExprKind::Collection(_, all) if all.first().is_some_and(|it| it.span.start == value.span.start) => {
                    self.items(all, Self::expression)
                }
                _ => self.sole_expression(value),
            };
        }
        self.items(elements, |writer, element| {
            writer.token();
            writer.spaced();
            writer.expression(&element.value);
        });
    }
}
