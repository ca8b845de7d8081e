//! Finds files in folders, and tells when they have changed.
//!
//! It must not know what the files hold.

mod path_lists;
mod places;
mod reopened;
mod stamp;
mod walk;

use std::path::{Path, PathBuf};
use std::{fs, io};

pub use path_lists::{join_paths, path_separator};
pub use places::{cache_folder, real_path};
pub use reopened::Reopened;
pub use stamp::Stamp;
pub use walk::{Entry, Order, Walk};

/// The entries of a folder, sorted so that every machine sees one order.
pub fn children(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// What an entry of a class path stands for: `folder/*` for the jars in the folder, by name, and any other for itself.
pub fn expand_wildcard(entry: &Path) -> io::Result<Vec<PathBuf>> {
    if !entry.ends_with("*") {
        return Ok(vec![entry.to_owned()]);
    }
    let folder = entry.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut jars = children(folder)?;
    // Like `java`, we leave out a name that no class path could hold.
    jars.retain(|file| has_extension(file, "jar") && join_paths(file.file_name()).is_ok());
    Ok(jars)
}

/// In any letter case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// Editors and archivers leave such files as `.#A.xbase` and `._A.xbase`.
pub fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
