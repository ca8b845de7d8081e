use std::io;
use std::path::PathBuf;

use super::{Archive, Container, Found, Layout};
use crate::LoadError;
use crate::class_file::Exports;

/// A JDK that is several archives: its jmods, or `rt.jar` and its neighbours.
pub(crate) struct ArchiveSet(Vec<Archive>);

impl ArchiveSet {
    pub(crate) fn open(paths: &[PathBuf], layout: Layout) -> Result<ArchiveSet, LoadError> {
        paths.iter().map(|path| Archive::open(path, layout)).collect::<Result<_, _>>().map(ArchiveSet)
    }

    fn holder(&self, class: &str) -> Option<&Archive> {
        self.0.iter().find(|archive| archive.has_class(class))
    }
}

impl Container for ArchiveSet {
    fn read(&self, class: &str) -> io::Result<Option<Found>> {
        self.holder(class).map_or(Ok(None), |archive| archive.read(class))
    }

    fn has_package(&self, package: &str) -> bool {
        self.0.iter().any(|archive| archive.has_package(package))
    }

    fn module(&self, name: &str) -> Option<&Exports> {
        self.0.iter().find_map(|archive| archive.module(name))
    }

    fn class_names(&self) -> Vec<String> {
        self.0.iter().flat_map(Archive::class_names).collect()
    }

    fn describe(&self, class: &str) -> String {
        self.holder(class).map_or_else(|| format!("{class}.class"), |archive| archive.describe(class))
    }

    fn has_changed(&self) -> bool {
        self.0.iter().any(Archive::has_changed)
    }
}
