//! Misused tags.

use xbase_common::{Diagnostic, Span};

use super::codes;

#[derive(Clone)]
pub(crate) enum TagProblem {
    Revealed { tag: String },
}

impl TagProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        let TagProblem::Revealed { tag } = self;
        Diagnostic::new(codes::SECRET_REVEALED, span, format!("this would reveal a `{tag}`"))
            .note("a type that is declared with `super` has no members, and is neither an `Object` nor part of a text")
            .help("where it may be seen, take it out with `as` and its base type")
    }
}
