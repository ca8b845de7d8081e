//! All Java sources of one compilation.

use std::fmt;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};
use xbase_classpath::{Catalog, LoadError};
use xbase_common::{Name, Source, Span};

use crate::SourcePath;
use crate::file::{Declared, JavaFile, split_package, top_level_candidates};

/// Single files, and then a source path, which compilations may share. Of two classes of one name, the first counts.
#[derive(Default)]
pub struct JavaSources {
    files: Vec<JavaFile>,
    /// The top-level classes of `files`.
    file_by_class: FxHashMap<&'static str, usize>,
    packages_of_files: FxHashSet<&'static str>,
    source_path: Arc<SourcePath>,
    class_names: OnceLock<Catalog>,
}

impl JavaSources {
    pub fn new(source_path: Arc<SourcePath>) -> JavaSources {
        JavaSources { source_path, ..JavaSources::default() }
    }

    /// Its path need not match the classes that it declares.
    pub fn add_file(&mut self, source: Source) {
        let file = JavaFile::new(source);
        for class in file.top_level_classes() {
            self.file_by_class.entry(class).or_insert(self.files.len());
            self.packages_of_files.insert(split_package(class).0);
        }
        self.files.push(file);
        self.class_names = OnceLock::new();
    }

    pub fn source_path(&self) -> &Arc<SourcePath> {
        &self.source_path
    }

    /// The file that declares a class, and the class's name in it. This resolves no names.
    pub fn declaration(&self, class: Name) -> Option<(&Source, Span)> {
        let declared = self.find(class).ok()??;
        Some((declared.source, declared.class.name_span))
    }

    pub fn has_package(&self, package: &str) -> bool {
        self.packages_of_files.contains(package) || self.source_path.has_package(package)
    }

    /// The top-level classes. The first call is slow.
    pub fn class_names(&self) -> &Catalog {
        let of_files = self.file_by_class.keys().map(|&name| name.to_owned());
        self.class_names.get_or_init(|| Catalog::new(of_files.chain(self.source_path.top_level_classes()).collect()))
    }

    pub(crate) fn find(&self, class: Name) -> Result<Option<Declared<'_>>, LoadError> {
        if self.files.is_empty() && self.source_path.is_empty() {
            return Ok(None);
        }
        let mut files = top_level_candidates(class).filter_map(|top_level| self.file_by_class.get(top_level));
        match files.find_map(|&index| self.files[index].declaration(class)) {
            Some(declared) => Ok(Some(declared)),
            None => self.source_path.find(class),
        }
    }
}

impl fmt::Debug for JavaSources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("JavaSources").finish_non_exhaustive()
    }
}
