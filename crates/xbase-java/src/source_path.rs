//! Finds the file that declares a class, and reads no more files than that takes.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use xbase_classpath::{Cache, LoadError};
use xbase_common::{Name, Source};

use crate::file::{Declared, JavaFile, split_package, top_level_candidates};
use crate::syntax::tree::qualified;

/// An entry of a source path: a tree of folders, one for each package. Packages go by internal names: `java/util`.
pub trait SourceRoot: Send + Sync {
    /// The Java files of a package, without `.java`.
    fn file_stems(&self, package: &str) -> Vec<String>;

    fn read(&self, package: &str, stem: &str) -> Result<Source, LoadError>;

    /// Every package that may have files.
    fn packages(&self) -> Vec<String>;
}

/// Roots that are searched in order. Whatever was read is kept, so a change on disk needs a new one.
#[derive(Default)]
pub struct SourcePath {
    roots: Vec<Box<dyn SourceRoot>>,
    packages: Cache<Package>,
}

/// The files that the roots have in one package.
struct Package {
    name: Name,
    /// Sorted by stem.
    entries: Vec<Entry>,
    /// A class that is not public may stand in any file of its package.
    entry_by_class: OnceLock<FxHashMap<&'static str, usize>>,
}

struct Entry {
    stem: String,
    root: usize,
    file: OnceLock<Result<JavaFile, LoadError>>,
}

impl SourcePath {
    pub fn new(roots: Vec<Box<dyn SourceRoot>>) -> SourcePath {
        SourcePath { roots, packages: Cache::default() }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.roots.is_empty()
    }

    pub(crate) fn has_package(&self, package: &str) -> bool {
        self.package(package).is_some()
    }

    /// As far as the names of the files tell.
    pub(crate) fn top_level_classes(&self) -> Vec<String> {
        let mut names = Vec::new();
        for root in &self.roots {
            for package in root.packages() {
                names.extend(root.file_stems(&package).iter().map(|stem| qualified(&package, stem)));
            }
        }
        // A hyphen marks `module-info` and `package-info`.
        names.retain(|name| !name.contains('-'));
        names
    }

    pub(crate) fn find(&self, class: Name) -> Result<Option<Declared<'_>>, LoadError> {
        let Some(package) = self.package(split_package(&class).0) else { return Ok(None) };
        for top_level in top_level_candidates(class) {
            let stem = split_package(top_level).1;
            if let Ok(index) = package.entries.binary_search_by_key(&stem, |entry| &entry.stem)
                && let Some(declared) = self.file(package, index)?.declaration(class)
            {
                return Ok(Some(declared));
            }
        }
        let entry_by_class = package.entry_by_class.get_or_init(|| self.index_classes(package));
        let mut entries = top_level_candidates(class).filter_map(|top_level| entry_by_class.get(top_level));
        Ok(entries.find_map(|&index| self.file(package, index).ok()?.declaration(class)))
    }

    fn index_classes(&self, package: &Package) -> FxHashMap<&'static str, usize> {
        let mut entry_by_class = FxHashMap::default();
        for index in 0..package.entries.len() {
            let Ok(file) = self.file(package, index) else { continue };
            for class in file.top_level_classes() {
                entry_by_class.entry(class).or_insert(index);
            }
        }
        entry_by_class
    }

    /// Absent if no root has a file in it.
    fn package(&self, name: &str) -> Option<&Package> {
        if self.is_empty() {
            return None;
        }
        let name = Name::new(name);
        let package = self.packages.get_or_compute(name, || {
            let mut entries = Vec::new();
            for (root, folders) in self.roots.iter().enumerate() {
                let stems = folders.file_stems(&name).into_iter();
                entries.extend(stems.map(|stem| Entry { stem, root, file: OnceLock::new() }));
            }
            entries.sort_by(|one, other| one.stem.cmp(&other.stem));
            entries.dedup_by(|later, first| later.stem == first.stem);
            Package { name, entries, entry_by_class: OnceLock::new() }
        });
        (!package.entries.is_empty()).then_some(package)
    }

    fn file<'a>(&self, package: &'a Package, index: usize) -> Result<&'a JavaFile, LoadError> {
        let Entry { stem, root, file } = &package.entries[index];
        let read = || self.roots[*root].read(&package.name, stem).map(JavaFile::new);
        file.get_or_init(read).as_ref().map_err(LoadError::clone)
    }
}
