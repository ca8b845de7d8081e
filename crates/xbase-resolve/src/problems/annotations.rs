//! Annotations in the wrong place or with the wrong values, and the elements of annotation types.

use xbase_classpath::Targets;
use xbase_common::{Diagnostic, Name, Span};

use super::wording::quoted_list;
use super::{Suggestion, codes};

#[derive(Clone)]
pub(crate) enum AnnotationProblem {
    NotAnAnnotation { ty: String },
    WrongTarget { annotation: &'static str, allowed: Targets },
    Repeated { annotation: &'static str },
    NotFunctional { class: &'static str },

    UnknownElement { annotation: &'static str, name: Name, suggestion: Suggestion },
    RepeatedElement { name: Name },
    MissingElements { annotation: &'static str, names: Vec<Name> },
    NotConstant,
    UnexpectedAnnotation,
    InvalidElementType { ty: String },
}

impl AnnotationProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        use AnnotationProblem::*;
        let misplaced = |message: String| Diagnostic::new(codes::MISPLACED_ANNOTATION, span, message);
        let wrong_element = |message: &str| Diagnostic::new(codes::WRONG_ANNOTATION_ELEMENT, span, message);
        match self {
            NotAnAnnotation { ty } => misplaced(format!("`{ty}` is not an annotation type")),
            WrongTarget { annotation, allowed } => {
                let targets = quoted_list(allowed.iter_names().map(|(name, _)| name), ", ");
                let note =
                    if allowed.is_empty() { "it has no target".into() } else { format!("its targets are {targets}") };
                misplaced(format!("`@{annotation}` cannot stand here")).note(note)
            }
            Repeated { annotation } => misplaced(format!("`@{annotation}` is not repeatable, and is here twice")),
            NotFunctional { class } => misplaced(format!("`{class}` is not an interface with one abstract method")),

            UnknownElement { annotation, name, suggestion } => {
                suggestion.add_to(wrong_element(&format!("`@{annotation}` has no element `{name}`")))
            }
            RepeatedElement { name } => wrong_element(&format!("`{name}` already has a value")),
            MissingElements { annotation, names } => {
                wrong_element(&format!("`@{annotation}` needs a value for {}", quoted_list(names, ", ")))
            }
            NotConstant => wrong_element("this value is not known at compile time")
                .note("an annotation takes constants, types, enum constants, annotations and `#[…]` of these"),
            UnexpectedAnnotation => wrong_element("this element does not take an annotation of this type"),
            InvalidElementType { ty } => wrong_element(&format!("an element of an annotation cannot be `{ty}`"))
                .note("it can be a primitive, a `String`, a `Class`, an enum, an annotation, or an array of these"),
        }
    }
}
