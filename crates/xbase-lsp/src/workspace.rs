//! What changes: the files, as the editor or else the disk has them, and the libraries.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::Uri;
use serde_json::Value;
use xbase_common::Dialect;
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
    /// By their real paths.
    files: BTreeMap<PathBuf, Rc<File>>,
    /// What is open, by the editor's paths. With links, it may have two texts of one file.
    buffers: BTreeMap<PathBuf, Rc<File>>,
    libraries: Rc<Libraries>,
    /// Those of the files that the editor has opened so far.
    opened_dialects: Vec<&'static Dialect>,
    needs_scan: bool,
    was_cut_short: bool,
    snapshot: Option<Rc<Snapshot>>,
    /// What the user has yet to be told.
    pub(crate) problems: Vec<String>,
}

impl Workspace {
    pub(crate) fn new(roots: Vec<PathBuf>, section: &Value) -> Workspace {
        let mut problems = Vec::new();
        let settings = Settings::read(section, base(&roots), &mut problems);
        let libraries = Rc::new(Libraries::open(settings, &roots, &mut problems));
        let (files, buffers) = Default::default();
        Workspace {
            roots,
            files,
            buffers,
            libraries,
            opened_dialects: Vec::new(),
            needs_scan: true,
            was_cut_short: false,
            snapshot: None,
            problems,
        }
    }

    pub(crate) fn configure(&mut self, section: &Value) {
        let settings = Settings::read(section, base(&self.roots), &mut self.problems);
        self.needs_scan |= settings.xtend != self.libraries.settings.xtend;
        if settings != self.libraries.settings {
            self.libraries = Rc::new(Libraries::open(settings, &self.roots, &mut self.problems));
            self.snapshot = None;
        }
    }

    pub(crate) fn change_roots(&mut self, added: Vec<PathBuf>, removed: &[PathBuf]) {
        self.roots.retain(|root| !removed.contains(root));
        self.roots.extend(added);
        self.suspect_disk();
    }

    /// The editor's text replaces that on disk. Returns the real path.
    pub(crate) fn set_text(&mut self, uri: Uri, version: i32, text: String) -> PathBuf {
        let (written, origin) = (uri::to_path(&uri), Origin::Editor { version });
        let (path, place) = match self.buffers.get(&written) {
            Some(earlier) => (earlier.path.clone(), earlier.place.clone()),
            None => self.locate(&written),
        };
        if let Some(dialect) = Dialect::by_ending(&place.to_string_lossy())
            && !self.searches(dialect)
        {
            self.opened_dialects.push(dialect);
            self.suspect_disk();
        }
        let file = Rc::new(File::new(path.clone(), place, uri, origin, text));
        self.buffers.insert(written, Rc::clone(&file));
        self.insert(file);
        path
    }

    pub(crate) fn open_file(&self, uri: &Uri) -> Option<&File> {
        self.buffers.get(&uri::to_path(uri)).map(Rc::as_ref)
    }

    /// Of two texts of one file, the one that a request is about counts from now on.
    pub(crate) fn focus(&mut self, uri: &Uri) {
        if let Some(buffer) = self.buffers.get(&uri::to_path(uri))
            && !self.files.get(&buffer.path).is_some_and(|current| Rc::ptr_eq(current, buffer))
        {
            self.insert(Rc::clone(buffer));
        }
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        if let Some(closed) = self.buffers.remove(&uri::to_path(uri)) {
            self.files.remove(&closed.path);
            if let Some(other) = self.buffers.values().find(|other| other.path == closed.path) {
                self.insert(Rc::clone(other));
            }
        }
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
        let libraries = &self.libraries;
        let have_files_changed =
            || libraries.have_class_files_changed() || libraries.have_java_files_changed(&self.roots);
        if libraries.have_jars_changed() || needs_scan && (have_files_changed() || libraries.is_repaired()) {
            // What is wrong has been said, or passes as a build goes on.
            self.libraries = Rc::new(Libraries::open(self.libraries.settings.clone(), &self.roots, &mut Vec::new()));
            self.snapshot = None;
        }
        if needs_scan {
            self.scan();
        }
        let take = || Rc::new(Snapshot::new(Rc::clone(&self.libraries), self.files.values().cloned().collect()));
        Rc::clone(self.snapshot.get_or_insert_with(take))
    }

    /// Unasked, the workspace's `.xtend` files are left to the tools that have served them so far.
    fn searches(&self, dialect: &Dialect) -> bool {
        *dialect == Dialect::XBASE || self.libraries.settings.xtend || self.opened_dialects.contains(&dialect)
    }

    fn scan(&mut self) {
        let searched = Dialect::ALL.into_iter().filter(|dialect| self.searches(dialect));
        let listing = disk::files_under(&self.roots, &searched.map(|dialect| dialect.extension).collect::<Vec<_>>());
        if listing.is_cut_short && !std::mem::replace(&mut self.was_cut_short, true) {
            self.problems.push(format!("only the first {MOST_FOLDERS} folders are searched for .xbase files"));
        }
        let mut present = BTreeMap::new();
        for found in &listing.files {
            // A file stands where it is, rather than where a link to it does.
            let known = present.entry(disk::real_path(found)).or_insert(found);
            if *known != found && known.is_symlink() && !found.is_symlink() {
                *known = found;
            }
        }
        let count = self.files.len();
        self.files.retain(|path, file| match file.origin {
            Origin::Editor { .. } => true,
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
                && let Some(file) = read(path, found)
            {
                self.insert(Rc::new(file));
            }
        }
    }

    /// The real path and the place of a file that is being opened.
    fn locate(&mut self, written: &Path) -> (PathBuf, PathBuf) {
        let path = disk::real_path(written);
        if self.needs_scan && written.is_symlink() {
            self.scan();
        }
        let place = self.files.get(&path).map_or_else(|| disk::in_real_folder(written), |known| known.place.clone());
        (path, place)
    }

    fn insert(&mut self, file: Rc<File>) {
        self.files.insert(file.path.clone(), file);
        self.snapshot = None;
    }
}

/// The folder from which relative paths lead.
fn base(roots: &[PathBuf]) -> &Path {
    roots.first().map_or(Path::new("."), PathBuf::as_path)
}

fn read(real_path: PathBuf, found: &Path) -> Option<File> {
    let stamp = Stamp::of(found).filter(|stamp| stamp.size <= LARGEST_FILE)?;
    let (source, from_decoding) = xbase_compiler::decode(found.to_str()?, &fs::read(found).ok()?, None);
    let origin = Origin::Disk { stamp, from_decoding: from_decoding.map(Box::new) };
    Some(File::new(real_path, disk::in_real_folder(found), uri::of_path(found)?, origin, source.text().to_owned()))
}
