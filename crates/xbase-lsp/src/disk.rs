//! Finds files in folders, and tells when they have changed.

use std::collections::{HashSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// An editor may be started in the home folder, or above it.
pub(crate) const MOST_FOLDERS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stamp {
    pub(crate) size: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    pub(crate) fn of(path: &Path) -> Option<Stamp> {
        fs::metadata(path).ok().map(|data| Stamp { size: data.len(), modified: data.modified().ok() })
    }
}

#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) files: Vec<PathBuf>,
    pub(crate) is_cut_short: bool,
}

/// The files of an extension under some folders, those nearest to the top first.
pub(crate) fn files_under(folders: &[PathBuf], extension: &str) -> Listing {
    let (mut files, mut seen) = (Vec::new(), HashSet::new());
    let mut pending: VecDeque<PathBuf> = folders.iter().cloned().collect();
    while let Some(folder) = pending.pop_front() {
        if seen.len() == MOST_FOLDERS {
            return Listing { files, is_cut_short: true };
        }
        // Links may lead in a circle.
        if !fs::canonicalize(&folder).is_ok_and(|real_path| seen.insert(real_path)) {
            continue;
        }
        for path in children(&folder) {
            if has_extension(&path, extension) && path.is_file() {
                files.push(path);
            } else if path.is_dir() && !path.ends_with("node_modules") && !path.join("CACHEDIR.TAG").exists() {
                pending.push_back(path);
            }
        }
    }
    Listing { files, is_cut_short: false }
}

/// Sorted, and without the hidden ones.
pub(crate) fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let visible = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<PathBuf> = visible.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}
