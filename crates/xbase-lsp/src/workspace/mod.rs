//! What changes: the files, as the editor or else the disk has them, and the libraries.

mod scan;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::Uri;
use serde_json::Value;
use xbase_common::Dialect;
use xbase_files::has_extension;

use crate::build_tool::BuildTool;
use crate::file::{File, Origin};
use crate::metamodels::Metamodels;
use crate::scopes::Scopes;
use crate::settings::Settings;
use crate::snapshot::Snapshot;
use crate::source_sets::SourceSets;
use crate::{disk, uri};

pub(crate) struct Workspace {
    roots: Vec<PathBuf>,
    /// By their real paths.
    files: BTreeMap<PathBuf, Rc<File>>,
    /// What is open, by the editor's paths. With links, it may have two texts of one file.
    buffers: BTreeMap<PathBuf, Rc<File>>,
    metamodels: Metamodels,
    source_sets: SourceSets,
    scopes: Scopes,
    /// Whether the editor has opened an `.xtend` file that no build claims.
    has_opened_xtend: bool,
    advised: Vec<&'static BuildTool>,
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
        let scopes = Scopes::new(settings, &roots, &mut problems);
        let (files, buffers) = Default::default();
        Workspace {
            roots,
            files,
            buffers,
            metamodels: Metamodels::default(),
            source_sets: SourceSets::default(),
            scopes,
            has_opened_xtend: false,
            advised: Vec::new(),
            needs_scan: true,
            was_cut_short: false,
            snapshot: None,
            problems,
        }
    }

    pub(crate) fn configure(&mut self, section: &Value) {
        let mut settings = Settings::read(section, base(&self.roots), &mut self.problems);
        settings.xtend |= self.has_opened_xtend;
        if settings != *self.scopes.settings() {
            self.scopes = Scopes::new(settings, &self.roots, &mut self.problems);
            self.suspect_disk();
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
        // It may bring a module from outside the workspace, or the other `.xtend` files.
        let is_xtend = has_extension(&place, Dialect::XTEND.extension);
        self.needs_scan |= !self.buffers.contains_key(&written) && (is_xtend || !self.files.contains_key(&path));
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
        let needs_scan = std::mem::take(&mut self.needs_scan) || self.source_sets.is_outdated();
        if self.scopes.refresh(&self.roots, needs_scan) {
            self.snapshot = None;
        }
        if needs_scan {
            self.scan();
        }
        Rc::clone(self.snapshot.get_or_insert_with(|| {
            let mut files: Vec<_> = self.files.values().chain(&self.metamodels.sources).cloned().collect();
            files.sort_by(|one, other| one.path.cmp(&other.path));
            let scopes = self.scopes.assign(&files, &self.source_sets, &self.roots, &mut self.problems);
            Rc::new(Snapshot::new(files, scopes))
        }))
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
