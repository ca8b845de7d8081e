//! A look at the disk: for the settings of builds, and then for the sources.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use xbase_common::Dialect;
use xbase_compiler::Encoding;
use xbase_files::{Stamp, has_extension};

use super::Workspace;
use crate::build_tool::{self, SETTINGS_EXTENSION};
use crate::disk::{self, LARGEST_FILE, MOST_FOLDERS};
use crate::file::{File, Origin};
use crate::scopes::Scopes;
use crate::settings::Settings;
use crate::source_sets::SourceSets;
use crate::uri;

impl Workspace {
    /// Unasked, the workspace's `.xtend` files are left to the tools that have served them so far.
    fn is_searched(&self, file: &Path) -> bool {
        let is_asked_for = || self.scopes.settings().xtend || self.source_sets.owner_at(file).is_some();
        has_extension(file, Dialect::XBASE.extension) || has_extension(file, Dialect::XTEND.extension) && is_asked_for()
    }

    pub(super) fn scan(&mut self) {
        let extensions =
            [Dialect::XBASE.extension, Dialect::XTEND.extension, xbase_ecore::EXTENSION, SETTINGS_EXTENSION];
        let mut listing = disk::files_under(&self.roots, &extensions);
        if listing.is_cut_short && !std::mem::replace(&mut self.was_cut_short, true) {
            self.problems.push(format!("only the first {MOST_FOLDERS} folders are searched for .xbase files"));
        }
        self.read_source_sets(&listing.files);
        self.notice_opened_xtend();
        let metamodels = listing.files.iter().filter(|file| xbase_ecore::is_metamodel(file)).cloned().collect();
        listing.files.retain(|file| self.is_searched(file));
        self.read_sources(&listing.files);
        self.read_metamodels(metamodels);
        self.advise();
    }

    fn read_source_sets(&mut self, found: &[PathBuf]) {
        let on_disk = found.iter().filter(|file| !has_extension(file, SETTINGS_EXTENSION)).filter_map(|it| it.parent());
        let files = build_tool::settings_files(found, on_disk.chain(self.buffers.values().map(|it| it.folder())));
        if self.source_sets.has_files(&files) && !self.source_sets.is_outdated() {
            return;
        }
        let earlier = std::mem::replace(&mut self.source_sets, SourceSets::read(files));
        self.problems.extend(self.source_sets.problems.iter().filter(|it| !earlier.problems.contains(it)).cloned());
        // Their encoding may be another now.
        self.files.retain(|_, file| file.version().is_some());
        self.snapshot = None;
    }

    /// One that lies far from any source is likely another tool's, so its errors go unsaid.
    fn read_metamodels(&mut self, found: Vec<PathBuf>) {
        let Some(problems) = self.metamodels.update(found, &self.source_sets) else { return };
        for (path, message) in problems {
            let has_neighbour =
                || self.files.values().any(|it| Some(it.folder()) == disk::in_real_folder(&path).parent());
            if self.source_sets.owner_at(&path).is_some() || has_neighbour() {
                self.problems.push(message);
            }
        }
        self.snapshot = None;
    }

    fn notice_opened_xtend(&mut self) {
        let is_loose_xtend = |file: &File| {
            has_extension(&file.place, Dialect::XTEND.extension) && self.source_sets.owner_of(file).is_none()
        };
        self.has_opened_xtend |= self.buffers.values().any(|file| is_loose_xtend(file));
        if self.has_opened_xtend && !self.scopes.settings().xtend {
            let settings = Settings { xtend: true, ..self.scopes.settings().clone() };
            // What is wrong with the others has been said.
            self.scopes = Scopes::new(settings, &self.roots, &mut Vec::new());
            self.snapshot = None;
        }
    }

    /// Says what to run, once for each tool, unless the user has chosen a class path.
    fn advise(&mut self) {
        if !self.scopes.settings().class_path.is_empty() {
            return;
        }
        for (module, tool) in self.files.values().filter_map(|file| self.source_sets.awaited_by(file)) {
            if !self.advised.contains(&tool) {
                self.advised.push(tool);
                self.problems.push(tool.advice(module));
            }
        }
    }

    fn read_sources(&mut self, found: &[PathBuf]) {
        let mut present = BTreeMap::new();
        for found in found {
            // A file stands where it is, rather than where a link to it does.
            let known = present.entry(disk::real_path(found)).or_insert(found);
            if *known != found && known.is_symlink() && !found.is_symlink() {
                *known = found;
            }
        }
        let count = self.files.len();
        self.files.retain(|path, file| match file.origin {
            Origin::Editor { .. } | Origin::Metamodel(_) => true,
            Origin::Disk { stamp, .. } => {
                present.get(path).is_some_and(|found| **found == uri::to_path(&file.uri))
                    && Stamp::of(path) == Some(stamp)
            }
        });
        if self.files.len() < count {
            self.snapshot = None;
        }
        for (path, found) in present {
            if !self.files.contains_key(&path)
                && let Some(file) = read(path, found, self.source_sets.encoding_at(found))
            {
                self.insert(Rc::new(file));
            }
        }
    }
}

fn read(real_path: PathBuf, found: &Path, encoding: Option<Encoding>) -> Option<File> {
    let stamp = Stamp::of(found).filter(|stamp| stamp.size <= LARGEST_FILE)?;
    let (source, from_decoding) = xbase_compiler::decode(found.to_str()?, &fs::read(found).ok()?, encoding);
    let origin = Origin::Disk { stamp, from_decoding: from_decoding.map(Box::new) };
    Some(File::new(real_path, disk::in_real_folder(found), uri::of_path(found)?, origin, source.text().to_owned()))
}
