use std::fmt;
use std::sync::Arc;

/// Why a JDK, an archive or a class cannot be used. The message names the file, where there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoadError(Arc<str>);

impl LoadError {
    pub(crate) fn new(message: impl Into<Arc<str>>) -> LoadError {
        LoadError(message.into())
    }

    pub fn unreadable(file: impl fmt::Display, reason: impl fmt::Display) -> LoadError {
        LoadError::new(format!("cannot read {file}: {reason}"))
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for LoadError {}
