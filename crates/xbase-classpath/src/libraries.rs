//! Opens what one entry of a class path or a module path stands for, by the rules of `java`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use rustc_hash::FxHashSet;
use xbase_files::{expand_wildcard, has_extension};

use crate::LoadError;
use crate::container::{Archive, Container, Folder, Layout, Module};

/// The containers that were added to a class path, in order.
#[derive(Default)]
pub(crate) struct Libraries {
    pub(crate) containers: Vec<Box<dyn Container>>,
    /// Real paths. Manifests may name each other in a circle.
    visited: FxHashSet<PathBuf>,
}

impl Libraries {
    /// Returns whether the entry exists.
    pub(crate) fn add(&mut self, entry: &Path, layout: Layout) -> Result<bool, LoadError> {
        let entry = if entry.as_os_str().is_empty() { Path::new(".") } else { entry };
        let paths = match expand_wildcard(entry) {
            Ok(paths) => paths,
            Err(error) if is_absence(&error) => return Ok(false),
            Err(error) => return Err(LoadError::unreadable(entry.display(), error)),
        };
        for path in paths {
            let Some(real_path) = real_path(&path)? else {
                if path == entry {
                    return Ok(false);
                }
                continue;
            };
            // `java` follows the links of the entries that it is given, but not of those in manifests.
            let mut pending = self.open(&path, &real_path, layout)?;
            while let Some(named) = pending.pop() {
                pending.extend(self.open(&named, &named, layout)?);
            }
        }
        Ok(true)
    }

    /// The entry is a module, or a folder of modules. Returns whether it exists.
    pub(crate) fn add_modules(&mut self, entry: &Path, layout: Layout) -> Result<bool, LoadError> {
        let is_exploded = |path: &Path| path.join("module-info.class").is_file();
        let mut modules = vec![entry.to_owned()];
        if entry.is_dir() && !is_exploded(entry) {
            let listing = fs::read_dir(entry).and_then(|files| files.map(|file| Ok(file?.path())).collect());
            modules = listing.map_err(|error| LoadError::unreadable(entry.display(), error))?;
            modules.retain(|path: &PathBuf| has_extension(path, "jar") || is_exploded(path));
            modules.sort();
        } else if real_path(entry)?.is_none() {
            return Ok(false);
        }
        for path in modules {
            let classes: Box<dyn Container> =
                if path.is_dir() { Box::new(Folder::new(path)) } else { Box::new(Archive::open(&path, layout)?) };
            self.containers.push(Box::new(Module::new(classes)?));
        }
        Ok(true)
    }

    /// Returns what its manifest names, the last first. Those paths lead from the folder of `base`.
    fn open(&mut self, path: &Path, base: &Path, layout: Layout) -> Result<Vec<PathBuf>, LoadError> {
        if !real_path(path)?.is_some_and(|real_path| self.visited.insert(real_path)) {
            return Ok(Vec::new());
        }
        if path.is_dir() {
            self.containers.push(Box::new(Folder::new(path.to_owned())));
            return Ok(Vec::new());
        }
        let jar = match Archive::open(path, layout) {
            Ok(jar) => jar,
            Err(error) if has_extension(path, "jar") || has_extension(path, "zip") => return Err(error),
            // Build tools put poms and native libraries on class paths, and javac passes over them too.
            Err(_) => return Ok(Vec::new()),
        };
        let named = jar.manifest_class_path().iter().rev().filter_map(|reference| reference.resolve(base)).collect();
        self.containers.push(Box::new(jar));
        Ok(named)
    }
}

fn real_path(path: &Path) -> Result<Option<PathBuf>, LoadError> {
    match xbase_files::real_path(path) {
        Ok(real_path) => Ok(Some(real_path)),
        Err(error) if is_absence(&error) => Ok(None),
        Err(error) => Err(LoadError::unreadable(path.display(), error)),
    }
}

fn is_absence(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory)
}
