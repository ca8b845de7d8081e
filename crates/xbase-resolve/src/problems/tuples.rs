//! Wrong tuples, and patterns that do not fit.

use xbase_common::{Diagnostic, Span};

use super::codes;

#[derive(Clone)]
pub(crate) enum TupleProblem {
    TooManyParts { limit: usize },
    WrongIndex { tuple: String, count: usize },
    AssignedPart,
    NotDestructurable { ty: String, is_indexed: bool },
    WrongPartCount { ty: String, expected: usize, given: usize },
}

impl TupleProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        match self {
            TupleProblem::TooManyParts { limit } => {
                Diagnostic::new(codes::OVERSIZED_TUPLE, span, format!("a tuple has at most {limit} parts"))
                    .help("declare a `record`, which also names them")
            }
            TupleProblem::WrongIndex { tuple, count } => {
                let message = format!("the index of a `{tuple}` must be a constant from 0 to {}", count - 1);
                Diagnostic::new(codes::WRONG_TUPLE_INDEX, span, message)
            }
            TupleProblem::AssignedPart => {
                Diagnostic::new(codes::NOT_ASSIGNABLE, span, "the parts of a tuple cannot be assigned")
                    .help("make a new tuple, or copy the parts into variables: `var (a, b) = tuple`")
            }
            TupleProblem::NotDestructurable { ty, is_indexed } => {
                let help = if is_indexed {
                    "take its elements by their index: `values[0]`"
                } else {
                    "only tuples, pairs, map entries and records can"
                };
                Diagnostic::new(codes::NOT_DESTRUCTURABLE, span, format!("`{ty}` cannot be destructured")).help(help)
            }
            TupleProblem::WrongPartCount { ty, expected, given } => {
                let parts = if expected == 1 { "part" } else { "parts" };
                let message = format!("`{ty}` has {expected} {parts}, but this pattern has {given}");
                let error = Diagnostic::new(codes::WRONG_PART_COUNT, span, message);
                if given < expected { error.help("write `_` for each part that is not needed") } else { error }
            }
        }
    }
}
