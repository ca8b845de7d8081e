use std::fs;
use std::path::Path;
use std::time::SystemTime;

/// What differs after a file has been written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stamp {
    pub size: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    /// `None` where there is no file.
    pub fn of(path: &Path) -> Option<Stamp> {
        fs::metadata(path).ok().map(|data| Stamp { size: data.len(), modified: data.modified().ok() })
    }
}
