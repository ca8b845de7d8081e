//! The Java sources of the workspace.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::disk;
use crate::settings::Settings;

/// Those under the source path, or without that setting, all under the workspace's folders.
pub(crate) fn java_files(settings: &Settings, workspace: &[PathBuf]) -> Vec<PathBuf> {
    if !settings.guesses_source_path() {
        return disk::files_under(&settings.source_path, &["java"]).files;
    }
    let mut files = disk::files_under(workspace, &["java"]).files;
    // While the `.xtend` files are not read, only that Java declares their classes.
    files.retain(|file| !settings.xtend || !file.ancestors().any(is_from_xtend));
    files
}

/// Whether Eclipse Xtend writes its Java to this folder.
pub(crate) fn is_from_xtend(folder: &Path) -> bool {
    folder.ends_with("xtend-gen") || folder.ends_with("generated-sources/xtend")
}

/// The folders from which the files' packages lead to them. One file speaks for its folder.
pub(crate) fn roots_of(files: &[PathBuf]) -> Vec<PathBuf> {
    let folders = files.chunk_by(|one, other| one.parent() == other.parent());
    let mut roots: Vec<PathBuf> = folders.filter_map(|files| files.iter().find_map(|file| root_of(file))).collect();
    let mut seen = FxHashSet::default();
    roots.retain(|root| seen.insert(root.clone()));
    roots
}

fn root_of(file: &Path) -> Option<PathBuf> {
    let (source, _) = xbase_compiler::decode("", &fs::read(file).ok()?, None);
    let (folder, package) = (file.parent()?, xbase_java::declared_package(source.text()));
    let depth = package.split_terminator('/').count();
    folder.ancestors().nth(depth).filter(|_| folder.ends_with(&package)).map(Path::to_owned)
}
