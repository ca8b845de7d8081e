//! Java sources, which give their declarations and are not compiled.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use xbase_classpath::LoadError;
use xbase_common::Source;
use xbase_files::{Entry, Order, Stamp, Walk, has_extension, is_hidden};
use xbase_java::{JavaSources, SourceRoot};

use crate::{Compilation, Encoding, Unit, decode};

/// Keeps every offset within 32 bits after decoding.
const LARGEST_FILE: u64 = 256 << 20;

pub(crate) fn is_java(source: &Source) -> bool {
    has_extension(Path::new(source.path()), "java")
}

/// Hands `compile` the Xbase sources, and the Java ones before those of `source_path`. A Java source gets an empty unit.
pub(crate) fn compile_mixed(
    sources: &[Source],
    source_path: &Arc<JavaSources>,
    compile: impl FnOnce(&[Source], Arc<JavaSources>) -> Compilation,
) -> Compilation {
    if !sources.iter().any(is_java) {
        return compile(sources, Arc::clone(source_path));
    }
    let (java, xbase): (Vec<Source>, Vec<Source>) = sources.iter().cloned().partition(is_java);
    let mut java_sources = JavaSources::new(Arc::clone(source_path.source_path()));
    for source in java {
        java_sources.add_file(source);
    }
    let mut units = compile(&xbase, Arc::new(java_sources)).units.into_iter();
    let unit_of = |source| if is_java(source) { Unit::default() } else { units.next().unwrap_or_default() };
    Compilation { units: sources.iter().map(unit_of).collect() }
}

/// A folder of the source path.
pub(crate) struct SourceFolder {
    path: PathBuf,
    encoding: Option<Encoding>,
}

impl SourceFolder {
    /// Absent if it does not exist.
    pub(crate) fn open(path: &Path, encoding: Option<Encoding>) -> Result<Option<SourceFolder>, LoadError> {
        match fs::read_dir(path) {
            Ok(_) => Ok(Some(SourceFolder { path: path.to_owned(), encoding })),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(None),
            Err(_) if path.is_file() => {
                Err(LoadError::unreadable(path.display(), "it is on the source path, but is not a folder"))
            }
            Err(error) => Err(LoadError::unreadable(path.display(), error)),
        }
    }

    fn folder_of(&self, package: &str) -> PathBuf {
        package.split_terminator('/').fold(self.path.clone(), |folder, part| folder.join(part))
    }
}

impl SourceRoot for SourceFolder {
    fn file_stems(&self, package: &str) -> Vec<String> {
        // A name from a class file could lead out of the folder.
        if package.contains(['.', '\\', ':']) {
            return Vec::new();
        }
        let files = xbase_files::children(&self.folder_of(package)).unwrap_or_default();
        let names = files.iter().filter(|file| !is_hidden(file)).filter_map(|file| file.file_name()?.to_str());
        names.filter_map(|name| name.strip_suffix(".java")).map(str::to_owned).collect()
    }

    fn read(&self, package: &str, stem: &str) -> Result<Source, LoadError> {
        let file = self.folder_of(package).join(format!("{stem}.java"));
        let unreadable = |reason: &dyn std::fmt::Display| LoadError::unreadable(file.display(), reason);
        if !file.is_file() {
            return Err(unreadable(&"it is not a regular file"));
        }
        if Stamp::of(&file).is_some_and(|stamp| stamp.size > LARGEST_FILE) {
            return Err(unreadable(&format!("it is larger than {} MiB", LARGEST_FILE >> 20)));
        }
        let bytes = fs::read(&file).map_err(|error| unreadable(&error))?;
        // What is wrong with its text is for javac to say.
        Ok(decode(&file.to_string_lossy(), &bytes, self.encoding).0)
    }

    fn packages(&self) -> Vec<String> {
        let admits = |path: &Path| !is_hidden(path) && (has_extension(path, "java") || path.is_dir());
        let package_of = |file: PathBuf| {
            let parts = file.parent()?.strip_prefix(&self.path).ok()?.iter().map(|part| part.to_str());
            Some(parts.collect::<Option<Vec<_>>>()?.join("/"))
        };
        let files = Walk::new([self.path.clone()], Order::BreadthFirst, admits).filter_map(Entry::into_file);
        let mut packages: Vec<String> = files.filter_map(package_of).collect();
        packages.sort();
        packages.dedup();
        packages
    }
}
