use std::sync::{Arc, OnceLock};

use xbase_common::{Name, Source};

use crate::syntax::{self, tree};

/// A source, parsed when first needed.
pub(crate) struct JavaFile {
    source: Arc<Source>,
    tree: OnceLock<tree::File>,
}

/// A class in a source.
#[derive(Clone, Copy)]
pub(crate) struct Declared<'a> {
    pub(crate) source: &'a Arc<Source>,
    pub(crate) file: &'a tree::File,
    pub(crate) class: &'a tree::Class,
}

impl JavaFile {
    pub(crate) fn new(source: Source) -> JavaFile {
        JavaFile { source: Arc::new(source), tree: OnceLock::new() }
    }

    pub(crate) fn top_level_classes(&self) -> impl Iterator<Item = &'static str> + use<> {
        syntax::top_level_classes(self.source.text()).map(Name::as_str)
    }

    pub(crate) fn declaration(&self, class: Name) -> Option<Declared<'_>> {
        let file = self.tree.get_or_init(|| syntax::parse(self.source.text()));
        Some(Declared { source: &self.source, file, class: file.classes.get(&class)? })
    }
}

impl<'a> Declared<'a> {
    pub(crate) fn outer(self) -> Option<Declared<'a>> {
        Some(Declared { class: self.file.classes.get(&self.class.outer?)?, ..self })
    }
}

/// The top-level classes that could hold a class. A `$` may part a member from its class, or be a letter of a name.
pub(crate) fn top_level_candidates(class: Name) -> impl Iterator<Item = &'static str> {
    let class = class.as_str();
    class.match_indices('$').map(move |(end, _)| &class[..end]).chain([class])
}

pub(crate) fn split_package(class: &str) -> (&str, &str) {
    class.rsplit_once('/').unwrap_or(("", class))
}
