//! The jars of scripts with `//DEPS` lines, as far as `xbase run` or `xbase check` has resolved them.

use std::path::PathBuf;

use rustc_hash::FxHashSet;
use xbase_dependencies::CacheEntry;
use xbase_files::Stamp;

use crate::file::File;

#[derive(Default)]
pub(crate) struct Scripts {
    /// The files of the cache that were looked for. No editor watches them.
    entries: Vec<(PathBuf, Option<Stamp>)>,
    advised: FxHashSet<PathBuf>,
}

impl Scripts {
    /// Empty for a file without such lines, and until they are resolved.
    pub(crate) fn jars_of(&mut self, file: &File, problems: &mut Vec<String>) -> Vec<PathBuf> {
        let coordinates: Vec<_> = file.declared().dependencies.iter().map(|it| it.coordinates.clone()).collect();
        if coordinates.is_empty() {
            return Vec::new();
        }
        let jars = CacheEntry::of(&coordinates).ok().and_then(|entry| {
            self.entries.push((entry.path().to_owned(), Stamp::of(entry.path())));
            entry.jars()
        });
        // Not again for each letter that somebody types into those lines.
        if jars.is_none() && file.version().is_some() && self.advised.insert(file.path.clone()) {
            let path = file.place.display();
            problems.push(format!("the `//DEPS` lines of a script are not resolved yet. Run `xbase check {path}`"));
        }
        jars.unwrap_or_default()
    }

    pub(crate) fn is_outdated(&self) -> bool {
        self.entries.iter().any(|(entry, stamp)| Stamp::of(entry) != *stamp)
    }

    /// Before all files are asked about anew.
    pub(crate) fn forget_entries(&mut self) {
        self.entries.clear();
    }
}
