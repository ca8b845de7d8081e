//! The Java sources of the workspace.

use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::disk;
use crate::settings::Settings;

/// Those under the source path, or without that setting, all under the workspace's folders.
pub(crate) fn java_files(settings: &Settings, workspace: &[PathBuf]) -> Vec<PathBuf> {
    disk::files_under(if settings.source_path.is_empty() { workspace } else { &settings.source_path }, &["java"]).files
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
