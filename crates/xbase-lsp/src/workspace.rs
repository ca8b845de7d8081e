//! What changes: the files, as the editor or else the disk has them, and the libraries.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::Uri;
use serde_json::Value;
use xbase_files::Stamp;

use crate::disk::{self, MOST_FOLDERS};
use crate::file::{File, Origin};
use crate::libraries::Libraries;
use crate::settings::Settings;
use crate::snapshot::Snapshot;
use crate::uri;

/// A larger file is no source that somebody edits.
const LARGEST_FILE: u64 = 16 << 20;

pub(crate) struct Workspace {
    roots: Vec<PathBuf>,
    files: BTreeMap<PathBuf, Rc<File>>,
    libraries: Rc<Libraries>,
    needs_scan: bool,
    was_cut_short: bool,
    snapshot: Option<Rc<Snapshot>>,
    /// What the user has yet to be told.
    pub(crate) problems: Vec<String>,
}

impl Workspace {
    pub(crate) fn new(roots: Vec<PathBuf>, section: &Value) -> Workspace {
        let mut problems = Vec::new();
        let libraries = Rc::new(Libraries::open(Settings::read(section, base(&roots), &mut problems), &mut problems));
        let files = BTreeMap::new();
        Workspace { roots, files, libraries, needs_scan: true, was_cut_short: false, snapshot: None, problems }
    }

    pub(crate) fn configure(&mut self, section: &Value) {
        let settings = Settings::read(section, base(&self.roots), &mut self.problems);
        if settings != self.libraries.settings {
            self.libraries = Rc::new(Libraries::open(settings, &mut self.problems));
            self.snapshot = None;
        }
    }

    pub(crate) fn change_roots(&mut self, added: Vec<PathBuf>, removed: &[PathBuf]) {
        self.roots.retain(|root| !removed.contains(root));
        self.roots.extend(added);
        self.suspect_disk();
    }

    /// The editor's text replaces that on disk.
    pub(crate) fn set_text(&mut self, uri: Uri, version: i32, text: String) {
        self.insert(File::new(uri::to_path(&uri), uri, Origin::Editor { version }, text));
    }

    pub(crate) fn open_file(&self, uri: &Uri) -> Option<&File> {
        self.files.get(&uri::to_path(uri)).map(Rc::as_ref).filter(|file| file.version().is_some())
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        self.files.remove(&uri::to_path(uri));
        self.snapshot = None;
        self.suspect_disk();
    }

    /// Events may be missing, or name only a folder, so any of them leads to a look at everything.
    pub(crate) fn suspect_disk(&mut self) {
        self.needs_scan = true;
    }

    /// The same one until something changes.
    pub(crate) fn snapshot(&mut self) -> Rc<Snapshot> {
        let needs_scan = std::mem::take(&mut self.needs_scan);
        if self.libraries.have_jars_changed() || needs_scan && self.libraries.have_class_files_changed() {
            // What is wrong has been said, or passes as a build goes on.
            self.libraries = Rc::new(Libraries::open(self.libraries.settings.clone(), &mut Vec::new()));
            self.snapshot = None;
        }
        if needs_scan {
            self.scan();
        }
        let take = || Rc::new(Snapshot::new(Rc::clone(&self.libraries), self.files.values().cloned().collect()));
        Rc::clone(self.snapshot.get_or_insert_with(take))
    }

    fn scan(&mut self) {
        let listing = disk::files_under(&self.roots, "xbase");
        if listing.is_cut_short && !std::mem::replace(&mut self.was_cut_short, true) {
            self.problems.push(format!("only the first {MOST_FOLDERS} folders are searched for .xbase files"));
        }
        let (present, count): (HashSet<&PathBuf>, _) = (listing.files.iter().collect(), self.files.len());
        self.files.retain(|path, file| match file.origin {
            Origin::Editor { .. } => true,
            Origin::Disk { stamp, .. } => present.contains(path) && Stamp::of(path) == Some(stamp),
        });
        if self.files.len() < count {
            self.snapshot = None;
        }
        let new: Vec<File> =
            listing.files.iter().filter(|path| !self.files.contains_key(*path)).filter_map(|path| read(path)).collect();
        new.into_iter().for_each(|file| self.insert(file));
    }

    fn insert(&mut self, file: File) {
        self.files.insert(file.path.clone(), Rc::new(file));
        self.snapshot = None;
    }
}

/// The folder from which relative paths lead.
fn base(roots: &[PathBuf]) -> &Path {
    roots.first().map_or(Path::new("."), PathBuf::as_path)
}

fn read(path: &Path) -> Option<File> {
    let stamp = Stamp::of(path).filter(|stamp| stamp.size <= LARGEST_FILE)?;
    let (source, from_decoding) = xbase_compiler::decode(path.to_str()?, &fs::read(path).ok()?, None);
    let origin = Origin::Disk { stamp, from_decoding: from_decoding.map(Box::new) };
    Some(File::new(path.to_owned(), uri::of_path(path)?, origin, source.text().to_owned()))
}
