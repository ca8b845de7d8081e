//! Finds files in folders, and tells when they have changed.
//!
//! It must not know what the files hold.

mod stamp;
mod walk;

use std::path::{Path, PathBuf};
use std::{fs, io};

pub use stamp::Stamp;
pub use walk::{Entry, Order, Walk};

/// The entries of a folder, sorted so that every machine sees one order.
pub fn children(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// In any letter case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// Editors and archivers leave such files as `.#A.xbase` and `._A.xbase`.
pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
