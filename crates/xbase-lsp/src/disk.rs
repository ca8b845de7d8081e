//! Which files under the workspace's folders concern the server.

use std::path::{Path, PathBuf};

use xbase_files::{Entry, Order, Stamp, Walk, has_extension, is_hidden};

/// An editor may be started in the home folder, or above it.
pub(crate) const MOST_FOLDERS: usize = 20_000;

/// A larger file is no source that somebody edits.
pub(crate) const LARGEST_FILE: u64 = 16 << 20;

#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) files: Vec<PathBuf>,
    pub(crate) is_cut_short: bool,
}

/// The files of some extensions under some folders, those nearest to the top first.
pub(crate) fn files_under(folders: &[PathBuf], extensions: &[&str]) -> Listing {
    let is_wanted = |path: &Path| extensions.iter().any(|extension| has_extension(path, extension)) && path.is_file();
    let admits = |path: &Path| !is_hidden(path) && (is_wanted(path) || is_searched_folder(path));
    let roots = folders.iter().filter(|root| root.is_dir()).cloned();
    let mut listing = Listing::default();
    let mut folder_count = 0;
    for entry in Walk::new(roots, Order::BreadthFirst, admits) {
        match entry {
            Entry::File(path) => listing.files.push(path),
            Entry::Folder | Entry::UnreadableFolder(..) => folder_count += 1,
        }
        if folder_count > MOST_FOLDERS {
            listing.is_cut_short = true;
            break;
        }
    }
    listing
}

/// Sorted, and without the hidden ones.
pub(crate) fn children(folder: &Path) -> Vec<PathBuf> {
    let mut paths = xbase_files::children(folder).unwrap_or_default();
    paths.retain(|path| !is_hidden(path));
    paths
}

pub(crate) fn stamped(paths: Vec<PathBuf>) -> Vec<(PathBuf, Option<Stamp>)> {
    paths.into_iter().map(|path| (Stamp::of(&path), path)).map(|(stamp, path)| (path, stamp)).collect()
}

/// Without any link. A file that is not saved yet still has a real folder.
pub(crate) fn real_path(path: &Path) -> PathBuf {
    canonical(path).unwrap_or_else(|| in_real_folder(path))
}

/// Without links in its folder, but under its own name.
pub(crate) fn in_real_folder(path: &Path) -> PathBuf {
    let resolve = || Some(canonical(path.parent()?)?.join(path.file_name()?));
    resolve().unwrap_or_else(|| path.to_owned())
}

/// A relative path stands for a text that is not on disk.
fn canonical(path: &Path) -> Option<PathBuf> {
    xbase_files::real_path(path).ok().filter(|_| path.is_absolute())
}

fn is_searched_folder(path: &Path) -> bool {
    path.is_dir() && !path.ends_with("node_modules") && !path.join("CACHEDIR.TAG").exists()
}
