//! Misused exact numbers.

use xbase_common::{Diagnostic, Name, Span};

use super::codes;

#[derive(Clone)]
pub(crate) enum NumberProblem {
    BadBound {
        text: Name,
        limit: u32,
    },
    BadDecimals {
        text: Name,
        limit: u32,
    },
    EmptyRange,
    MayNotFit {
        found: String,
        expected: String,
        /// The decimals to round to, if it may have more.
        rounding: Option<u32>,
        /// Limits within which it would fit, if it needs any and they are finite.
        limits: Option<(String, String)>,
        may_leave_bounds: bool,
    },
    Inexact {
        ty: String,
    },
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
            NumberProblem::MayNotFit { found, expected, rounding, limits, may_leave_bounds } => {
                let fault = match (rounding, may_leave_bounds) {
                    (Some(_), true) => "it may have too many decimals, and may lie outside the range",
                    (Some(_), false) => "it may have too many decimals",
                    (None, _) => "it may lie outside the range",
                };
                let is_mendable = limits.is_some() || !may_leave_bounds;
                let rounded = rounding.map(|decimals| format!(".rounded({decimals})")).unwrap_or_default();
                let limited = limits.map(|(low, high)| format!(".limited({low}, {high})")).unwrap_or_default();
                let help = match rounding {
                    _ if is_mendable => format!("make it fit with `{rounded}{limited}`, or check it at run time with `as`"),
                    Some(_) => format!("round it with `{rounded}`, and check its range at run time with `as`"),
                    None => "check it at run time with `as`".into(),
                };
                Diagnostic::new(codes::NUMBER_MAY_NOT_FIT, span, format!("expected `{expected}`, found `{found}`"))
                    .note(fault)
                    .help(help)
            }
            NumberProblem::Inexact { ty } => {
                Diagnostic::new(codes::INEXACT_NUMBER, span, format!("a value of type `{ty}` is no exact number"))
                    .note("only a literal keeps the digits that it is written with")
                    .help("declare it as a `number`, or take the digits that it prints with `BigDecimal.valueOf(…)`")
            }
        }
    }
}
