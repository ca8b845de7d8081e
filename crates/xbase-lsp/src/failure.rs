//! Why one message could not be served.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::ErrorCode;
use xbase_compiler::analysis::Bug;

#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) code: ErrorCode,
    pub(crate) message: String,
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn new(code: ErrorCode, message: impl Into<String>) -> Failure {
        Failure { code, message: message.into() }
    }

    /// The request is well formed, but cannot be granted.
    pub(crate) fn refusal(message: impl Into<String>) -> Failure {
        Failure::new(ErrorCode::RequestFailed, message)
    }
}

impl From<Bug> for Failure {
    fn from(bug: Bug) -> Failure {
        Failure::new(ErrorCode::InternalError, [&[bug.message], &bug.notes[..]].concat().join("\n"))
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Failure {
        Failure::new(ErrorCode::InvalidParams, format!("wrong parameters: {error}"))
    }
}

/// Turns a panic into a failure of this work alone. Its place goes to standard error, which editors log.
pub(crate) fn contained<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        let message = format!("internal error: this is a bug in xbase, not in your code: {}", text.unwrap_or_default());
        Err(Failure::new(ErrorCode::InternalError, message))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_internal_error() {
        let failure = contained::<()>(|| panic!("broken {}", 1)).unwrap_err();
        assert!(matches!(failure.code, ErrorCode::InternalError) && failure.message.ends_with("broken 1"));
    }
}
