//! Editors open files, not entries of archives, so sources are copied into the user's cache.

use std::hash::BuildHasher;
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};
use std::{env, fs};

use rustc_hash::FxBuildHasher;
use tempfile::NamedTempFile;

use xbase_files::Stamp;

/// Gives the path of a read-only copy. `entry` comes from the name of a class, and so stays within the folder.
pub(super) fn store(archive: &Path, entry: &str, bytes: &[u8]) -> io::Result<PathBuf> {
    let version = FxBuildHasher.hash_one((archive, Stamp::of(archive)));
    let name = archive.file_stem().unwrap_or_default().to_string_lossy();
    let path = path::absolute(root()?.join(format!("xbase/sources/{name}-{version:016x}/{entry}")))?;
    if let Some(folder) = path.parent().filter(|_| !path.exists()) {
        fs::create_dir_all(folder)?;
        let mut copy = NamedTempFile::new_in(folder)?;
        copy.write_all(bytes)?;
        let copy = copy.persist(&path)?;
        let mut permissions = copy.metadata()?.permissions();
        permissions.set_readonly(true);
        copy.set_permissions(permissions)?;
    }
    Ok(path)
}

fn root() -> io::Result<PathBuf> {
    let named = |variable| env::var_os(variable).filter(|it| !it.is_empty()).map(PathBuf::from);
    let root = named("XDG_CACHE_HOME").or(named("LOCALAPPDATA")).or(named("HOME").map(|home| home.join(".cache")));
    root.ok_or_else(|| io::Error::other("there is no cache folder: set XDG_CACHE_HOME"))
}
