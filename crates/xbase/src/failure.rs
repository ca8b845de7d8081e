use std::fmt::Display;
use std::path::Path;

use xbase_compiler::LoadError;

/// Why a command stops.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The diagnostics have been reported.
    InSource,
    /// A wrong call, or trouble with a file or the JDK.
    Other(String),
}

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub(crate) fn cannot(verb: &str, path: &Path, reason: impl Display) -> Failure {
        Failure::Other(format!("cannot {verb} {}: {reason}", path.display()))
    }
}

impl From<LoadError> for Failure {
    fn from(error: LoadError) -> Failure {
        Failure::Other(error.to_string())
    }
}
