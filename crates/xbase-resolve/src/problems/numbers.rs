//! Misused exact numbers.

use xbase_common::{Diagnostic, Name, Span};

use super::codes;

#[derive(Clone)]
pub(crate) enum NumberProblem {
    BadBound { text: Name, limit: u32 },
    BadDecimals { text: Name, limit: u32 },
    EmptyRange,
}

impl NumberProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        match self {
            NumberProblem::BadBound { text, limit } => {
                Diagnostic::new(codes::BAD_NUMBER_TYPE, span, format!("`{text}` cannot be a bound")).help(format!(
                    "write `-inf`, `inf`, or a decimal without a suffix and with at most {limit} digits on either side of its point"
                ))
            }
            NumberProblem::BadDecimals { text, limit } => {
                Diagnostic::new(codes::BAD_NUMBER_TYPE, span, format!("`{text}` cannot be a count of decimals"))
                    .help(format!("write a whole number from 0 to {limit}, or `inf`"))
            }
            NumberProblem::EmptyRange => Diagnostic::new(codes::BAD_NUMBER_TYPE, span, "no number lies in this range")
                .help("write the lower bound first"),
        }
    }
}
