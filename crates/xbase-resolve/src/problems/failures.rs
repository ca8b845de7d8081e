//! Failures that nobody handles.

use xbase_common::{Diagnostic, Edit, Name, Span};

use super::codes;

#[derive(Clone)]
pub(crate) enum FailureProblem {
    /// `listing` adds it to the `throws` of the function around, if there is one.
    Forgotten { failure: &'static str, steps: Vec<FailureStep>, listing: Option<Edit> },
}

/// One function on a failure's way.
#[derive(Clone)]
pub(crate) enum FailureStep {
    Lists {
        function: Name,
    },
    /// From a call, or else from a `throw` of its own.
    Gets {
        function: Name,
        callee: Option<Name>,
        place: String,
    },
}

impl FailureProblem {
    pub(super) fn word(self, span: Span) -> Diagnostic {
        let FailureProblem::Forgotten { failure, steps, listing } = self;
        let mut error = Diagnostic::new(codes::FORGOTTEN_FAILURE, span, format!("`{failure}` is not handled here"));
        error.notes.extend(steps.into_iter().map(FailureStep::word));
        let catch = format!("handle it with `try … catch ({failure} e) …`");
        match listing {
            Some(Edit { span, replacement }) => error
                .help(format!("{catch}, or pass it on with `throws {failure}`"))
                .fix(format!("List `{failure}` after `throws`"), span, replacement),
            None => error.help(catch),
        }
    }
}

impl FailureStep {
    fn word(self) -> String {
        let shown = |name: Name| if name == "<init>" { "the constructor".into() } else { format!("`{name}`") };
        match self {
            FailureStep::Lists { function } => format!("{} lists it after `throws`", shown(function)),
            FailureStep::Gets { function, callee: None, place } => format!("{} throws it at {place}", shown(function)),
            FailureStep::Gets { function, callee: Some(callee), place } => {
                format!("{} gets it from {} at {place}", shown(function), shown(callee))
            }
        }
    }
}
