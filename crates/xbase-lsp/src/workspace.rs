//! What changes: the files, as the editor or else the disk has them, and the libraries.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::Uri;
use serde_json::Value;
use xbase_common::Dialect;
use xbase_compiler::Encoding;
use xbase_files::{Stamp, has_extension};

use crate::build_tool::{self, BuildTool, SETTINGS_EXTENSION};
use crate::disk::{self, MOST_FOLDERS};
use crate::file::{File, Origin};
use crate::scopes::Scopes;
use crate::settings::Settings;
use crate::snapshot::Snapshot;
use crate::source_sets::SourceSets;
use crate::uri;

/// A larger file is no source that somebody edits.
const LARGEST_FILE: u64 = 16 << 20;

pub(crate) struct Workspace {
    roots: Vec<PathBuf>,
    /// By their real paths.
    files: BTreeMap<PathBuf, Rc<File>>,
    /// What is open, by the editor's paths. With links, it may have two texts of one file.
    buffers: BTreeMap<PathBuf, Rc<File>>,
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
            let files: Vec<_> = self.files.values().cloned().collect();
            let scopes = self.scopes.assign(&files, &self.source_sets, &self.roots, &mut self.problems);
            Rc::new(Snapshot::new(files, scopes))
        }))
    }

    /// Unasked, the workspace's `.xtend` files are left to the tools that have served them so far.
    fn is_searched(&self, file: &Path) -> bool {
        let is_asked_for = || self.scopes.settings().xtend || self.source_sets.owner_at(file).is_some();
        has_extension(file, Dialect::XBASE.extension) || has_extension(file, Dialect::XTEND.extension) && is_asked_for()
    }

    fn scan(&mut self) {
        let extensions = [Dialect::XBASE.extension, Dialect::XTEND.extension, SETTINGS_EXTENSION];
        let mut listing = disk::files_under(&self.roots, &extensions);
        if listing.is_cut_short && !std::mem::replace(&mut self.was_cut_short, true) {
            self.problems.push(format!("only the first {MOST_FOLDERS} folders are searched for .xbase files"));
        }
        self.read_source_sets(&listing.files);
        self.notice_opened_xtend();
        listing.files.retain(|file| self.is_searched(file));
        self.read_sources(&listing.files);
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
                && let Some(file) = read(path, found, self.source_sets.encoding_at(found))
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

fn read(real_path: PathBuf, found: &Path, encoding: Option<Encoding>) -> Option<File> {
    let stamp = Stamp::of(found).filter(|stamp| stamp.size <= LARGEST_FILE)?;
    let (source, from_decoding) = xbase_compiler::decode(found.to_str()?, &fs::read(found).ok()?, encoding);
    let origin = Origin::Disk { stamp, from_decoding: from_decoding.map(Box::new) };
    Some(File::new(real_path, disk::in_real_folder(found), uri::of_path(found)?, origin, source.text().to_owned()))
}
