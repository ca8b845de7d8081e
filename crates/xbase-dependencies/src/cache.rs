//! A file in the user's cache for each list of coordinates: that list on its first line, and then a jar on each.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rustc_hash::FxBuildHasher;

use crate::Coordinates;

pub struct CacheEntry {
    path: PathBuf,
    /// In their order, by which Maven settles conflicts.
    key: String,
}

impl CacheEntry {
    pub fn of(coordinates: &[Coordinates]) -> io::Result<CacheEntry> {
        let key = Vec::from_iter(coordinates.iter().map(Coordinates::to_string)).join(" ");
        let name = format!("{:016x}", FxBuildHasher.hash_one(&key));
        Ok(CacheEntry { path: xbase_files::cache_folder()?.join("dependencies").join(name), key })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// `None` if they were never resolved, or if a jar has gone since.
    pub fn jars(&self) -> Option<Vec<PathBuf>> {
        let text = fs::read_to_string(&self.path).ok()?;
        let (key, jars) = text.strip_suffix('\n').map(|text| text.split_once('\n').unwrap_or((text, "")))?;
        let jars: Vec<PathBuf> = jars.lines().map(PathBuf::from).collect();
        (key == self.key && jars.iter().all(|jar| jar.exists())).then_some(jars)
    }

    /// What to write at [`CacheEntry::path`].
    pub fn contents(&self, jars: &[PathBuf]) -> String {
        jars.iter().fold(format!("{}\n", self.key), |text, jar| text + &jar.to_string_lossy() + "\n")
    }
}
