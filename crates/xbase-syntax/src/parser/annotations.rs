//! Annotations and their values.

use chumsky::prelude::*;
use xbase_common::{Diagnostic, Span};

use super::limits::nested;
use super::operators::{expression, finish};
use super::place::{Place, here};
use super::rules::{enclosed_list, items, name, path, spanned, token, when};
use super::{Input, Outcome};
use crate::TokenKind::*;
use crate::codes;
use crate::tree::{Annotation, AnnotationElement, CollectionKind, Expr, ExprKind, Type, TypeKind};

impl<'a> Place<'a> {
    /// After any number of annotations.
    pub(super) fn after_annotations(self) -> Place<'a> {
        let mut place = self;
        while let Some(name) = place.after(At) {
            place = name.after_path().unwrap_or(name);
            if place.starts_annotation_elements() {
                place = place.after_tree();
            }
        }
        place
    }

    /// In `@A (int)=>int f`, the parentheses start a type.
    fn starts_annotation_elements(self) -> bool {
        self.is(OpenParenthesis) && (self.touches() || self.after_function_arrow().is_none())
    }
}

pub(super) fn annotations(input: &mut Input) -> Outcome<Vec<Annotation>> {
    let mut annotations = Vec::new();
    while input.peek() == Some(At) {
        annotations.push(annotation(input)?);
    }
    Ok(annotations)
}

fn annotation(input: &mut Input) -> Outcome<Annotation> {
    let start = here(input);
    let (path, span) = input.parse(token(At).ignore_then(spanned(custom(path))))?;
    let ty = Type { kind: TypeKind::Named { path, arguments: Vec::new() }, span };
    let mut elements = Vec::new();
    if here(input).starts_annotation_elements() {
        let key = when(|place| place.next().is(Equals)).ignore_then(custom(name)).then_ignore(token(Equals));
        let element = key.or_not().then(custom(value)).map(|(name, value)| AnnotationElement { name, value });
        elements = gather_unnamed(start, input.parse(enclosed_list(OpenParenthesis, items(element)))?);
    }
    Ok(Annotation { ty, elements, span: start.until(here(input)) })
}

/// Several values without names are one list.
fn gather_unnamed(place: Place, elements: Vec<AnnotationElement>) -> Vec<AnnotationElement> {
    let [first, .., last] = &elements[..] else { return elements };
    if elements.iter().all(|element| element.name.is_none()) {
        let span = first.value.span.to(last.value.span);
        let kind = ExprKind::Collection(CollectionKind::List, elements.into_iter().map(|it| it.value).collect());
        return vec![AnnotationElement { name: None, value: Expr { kind, span } }];
    }
    let is_written = |value: &Expr| !matches!(value.kind, ExprKind::Error);
    if let Some(unnamed) = elements.iter().find(|element| element.name.is_none() && is_written(&element.value)) {
        let error = Diagnostic::new(codes::UNEXPECTED_TOKEN, unnamed.value.span, "this value needs a name");
        place.report(error.help("where one element is named, all are: write `value = …`"));
    }
    elements.into_iter().filter_map(with_name).collect()
}

/// A bare name among named elements is taken for the next one, whose value is still to be typed.
fn with_name(element: AnnotationElement) -> Option<AnnotationElement> {
    match &element.value.kind {
        _ if element.name.is_some() => Some(element),
        ExprKind::Feature(feature) if feature.name.span == element.value.span => {
            let span = Span { start: element.value.span.end, ..element.value.span };
            Some(AnnotationElement { name: Some(feature.name), value: Expr { kind: ExprKind::Error, span } })
        }
        _ => None,
    }
}

fn value(input: &mut Input) -> Outcome<Expr> {
    let start = here(input);
    let kind = if start.is(At) {
        ExprKind::Annotation(Box::new(nested(input, annotation)?))
    } else if start.after(OpenList).is_some_and(|first| first.is(At)) {
        let elements = nested(input, |input| input.parse(enclosed_list(OpenList, items(custom(value)))))?;
        ExprKind::Collection(CollectionKind::List, elements)
    } else {
        return expression(input);
    };
    Ok(finish(input, start, kind))
}
