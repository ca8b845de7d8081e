//! Jars, jmods and `ct.sym`.
//!
//! Most jars on a class path are never used, so opening one only notes its packages, in one pass over its directory.
//! Classes are indexed when one of those packages is asked for.

use std::io;
use std::path::Path;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::manifest::{Manifest, Reference};
use super::storage::Storage;
use super::zip_file::{Entry, ZipFile};
use super::{Container, Found, Layout, invalid, package_of};
use crate::LoadError;
use crate::class_file::Exports;

pub(crate) struct Archive {
    label: String,
    zip: ZipFile,
    layout: Layout,
    manifest: Manifest,
    /// Each package with the name of its module.
    packages: FxHashMap<Box<[u8]>, Box<[u8]>>,
    modules: FxHashMap<Box<[u8]>, Module>,
    classes: OnceLock<Result<Classes, String>>,
}

type Classes = FxHashMap<Box<[u8]>, Versioned>;

struct Module {
    descriptor: Entry,
    exports: OnceLock<Result<Exports, String>>,
}

#[derive(Clone, Copy)]
struct Versioned {
    entry: Entry,
    version: u32,
}

struct Scan {
    manifest: Option<Entry>,
    has_versions: bool,
}

impl Archive {
    pub(crate) fn open(path: &Path, layout: Layout) -> Result<Archive, LoadError> {
        Archive::new(&path.display().to_string(), Storage::open_archive(path)?, layout)
    }

    pub(crate) fn in_memory(label: &str, bytes: &'static [u8], layout: Layout) -> Result<Archive, LoadError> {
        Archive::new(label, Storage::Static(bytes), layout)
    }

    pub(crate) fn manifest_class_path(&self) -> &[Reference] {
        &self.manifest.class_path
    }

    fn new(label: &str, storage: Storage, layout: Layout) -> Result<Archive, LoadError> {
        let damaged = |error| LoadError::unreadable(label, format!("it is truncated or not a zip archive ({error})"));
        let mut archive = Archive {
            label: label.to_owned(),
            zip: ZipFile::open(storage).map_err(damaged)?,
            layout,
            manifest: Manifest::default(),
            packages: FxHashMap::default(),
            modules: FxHashMap::default(),
            classes: OnceLock::new(),
        };
        let Scan { manifest, has_versions } = archive.scan().map_err(damaged)?;
        if let Some(manifest) = manifest {
            let unreadable = |error| LoadError::unreadable(format!("the manifest of {label}"), error);
            archive.manifest = archive.zip.reader(manifest).and_then(Manifest::read).map_err(unreadable)?;
        }
        if has_versions && !archive.manifest.multi_release {
            archive.layout = Layout::Jar { release: 0 };
            archive.packages.clear();
            archive.scan().map_err(damaged)?;
        }
        Ok(archive)
    }

    fn scan(&mut self) -> Result<Scan, rawzip::Error> {
        let mut scan = Scan { manifest: None, has_versions: false };
        self.zip.for_each_entry(|path, entry| {
            let Some(placement) = self.layout.place(path) else {
                if path.eq_ignore_ascii_case(b"META-INF/MANIFEST.MF") {
                    scan.manifest = Some(entry);
                }
                return;
            };
            scan.has_versions |= placement.version > 0;
            if placement.class == b"module-info" {
                if self.layout.has_modules() {
                    self.modules
                        .insert(placement.module.into(), Module { descriptor: entry, exports: OnceLock::new() });
                }
            } else if !self.packages.contains_key(placement.package()) {
                self.packages.insert(placement.package().into(), placement.module.into());
            }
        })?;
        Ok(scan)
    }

    fn classes(&self) -> io::Result<&Classes> {
        let index = || self.index_classes().map_err(|error| self.zip.storage().explain(invalid(error)).to_string());
        self.classes.get_or_init(index).as_ref().map_err(invalid)
    }

    fn index_classes(&self) -> Result<Classes, rawzip::Error> {
        let mut classes = Classes::default();
        self.zip.for_each_entry(|path, entry| {
            let Some(placement) = self.layout.place(path) else { return };
            let found = Versioned { entry, version: placement.version };
            let best = classes.entry(placement.class.into()).or_insert(found);
            // Of two entries of one name, `java` takes the later.
            if best.version <= found.version {
                *best = found;
            }
        })?;
        Ok(classes)
    }

    fn find(&self, class: &str) -> io::Result<Option<Entry>> {
        if !self.has_package(package_of(class)) {
            return Ok(None);
        }
        Ok(self.classes()?.get(class.as_bytes()).map(|found| found.entry))
    }

    fn exports(&self, package: &str) -> io::Result<bool> {
        let Some(module) = self.packages.get(package.as_bytes()).and_then(|module| self.modules.get(module)) else {
            return Ok(true);
        };
        Ok(self.exports_of(module)?.contains(package))
    }

    fn exports_of<'a>(&self, module: &'a Module) -> io::Result<&'a Exports> {
        module.exports.get_or_init(|| Exports::read(self.zip.contents(module.descriptor))).as_ref().map_err(invalid)
    }
}

impl Container for Archive {
    fn read(&self, class: &str) -> io::Result<Option<Found>> {
        let Some(entry) = self.find(class)? else { return Ok(None) };
        Ok(Some(Found { bytes: self.zip.contents(entry)?, exported: self.exports(package_of(class))? }))
    }

    fn has_class(&self, class: &str) -> bool {
        !matches!(self.find(class), Ok(None))
    }

    fn has_package(&self, package: &str) -> bool {
        self.packages.contains_key(package.as_bytes())
    }

    fn module_descriptor(&self) -> io::Result<Option<Vec<u8>>> {
        self.classes()?.get(&b"module-info"[..]).map(|found| self.zip.contents(found.entry)).transpose()
    }

    fn module(&self, name: &str) -> Option<&Exports> {
        let mut modules = self.modules.values().filter_map(|module| self.exports_of(module).ok());
        modules.find(|exports| exports.is_of(name))
    }

    fn class_names(&self) -> Vec<String> {
        let names = self.classes().into_iter().flat_map(Classes::keys).filter_map(|class| str::from_utf8(class).ok());
        names.filter(|class| self.exports(package_of(class)).unwrap_or(false)).map(str::to_owned).collect()
    }

    fn describe(&self, class: &str) -> String {
        format!("{class}.class in {}", self.label)
    }

    fn has_changed(&self) -> bool {
        self.zip.storage().has_changed()
    }
}
