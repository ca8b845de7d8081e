//! Editors open files, not entries of archives, so sources are copied into the user's cache.

use std::fs;
use std::hash::BuildHasher;
use std::io::{self, Write};
use std::path::{self, Path, PathBuf};

use rustc_hash::FxBuildHasher;
use tempfile::NamedTempFile;

use xbase_files::{Stamp, cache_folder};

/// Gives the path of a read-only copy. `entry` comes from the name of a class, and so stays within the folder.
pub(super) fn store(archive: &Path, entry: &str, bytes: &[u8]) -> io::Result<PathBuf> {
    let version = FxBuildHasher.hash_one((archive, Stamp::of(archive)));
    let name = archive.file_stem().unwrap_or_default().to_string_lossy();
    let path = path::absolute(cache_folder()?.join(format!("sources/{name}-{version:016x}/{entry}")))?;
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
