//! Jars, jmods and `ct.sym`.
//!
//! Most jars on a class path are never used, so opening one only notes its packages, in one pass over the mapped
//! central directory that allocates nothing for each entry. Classes are indexed when one of those packages is asked for.

use std::io::{self, Read};
use std::path::Path;
use std::sync::OnceLock;

use flate2::bufread::DeflateDecoder;
use memmap2::Mmap;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipFileHeaderRecord, ZipSliceArchive};
use rustc_hash::FxHashMap;

use super::manifest::Manifest;
use super::{Container, Found, Layout, invalid, map_file, package_of, read_bounded};
use crate::LoadError;
use crate::class_file::Exports;

pub(crate) struct Archive {
    label: String,
    zip: ZipSliceArchive<Bytes>,
    layout: Layout,
    manifest: Manifest,
    /// Each package with the name of its module.
    packages: FxHashMap<Box<[u8]>, Box<[u8]>>,
    modules: FxHashMap<Box<[u8]>, Module>,
    classes: OnceLock<FxHashMap<Box<[u8]>, Versioned>>,
}

enum Bytes {
    Mapped(Mmap),
    Static(&'static [u8]),
}

struct Module {
    descriptor: Entry,
    exports: OnceLock<Result<Exports, String>>,
}

#[derive(Clone, Copy)]
struct Versioned {
    entry: Entry,
    version: u32,
}

#[derive(Clone, Copy)]
struct Entry {
    place: ZipArchiveEntryWayfinder,
    compression: CompressionMethod,
}

impl Archive {
    pub(crate) fn open(path: &Path, layout: Layout) -> Result<Archive, LoadError> {
        Archive::new(&path.display().to_string(), Bytes::Mapped(map_file(path)?), layout)
    }

    pub(crate) fn in_memory(label: &str, bytes: &'static [u8], layout: Layout) -> Result<Archive, LoadError> {
        Archive::new(label, Bytes::Static(bytes), layout)
    }

    pub(crate) fn manifest_class_path(&self) -> &[String] {
        &self.manifest.class_path
    }

    fn new(label: &str, bytes: Bytes, layout: Layout) -> Result<Archive, LoadError> {
        let damaged = |error| LoadError::unreadable(label, format!("it is truncated or not a zip archive ({error})"));
        let mut archive = Archive {
            label: label.to_owned(),
            zip: ZipArchive::from_slice(bytes).map_err(damaged)?,
            layout,
            manifest: Manifest::default(),
            packages: FxHashMap::default(),
            modules: FxHashMap::default(),
            classes: OnceLock::new(),
        };
        let Scan { manifest, has_versions } = archive.scan().map_err(damaged)?;
        if let Some(manifest) = manifest {
            let unreadable = |error| LoadError::unreadable(format!("the manifest of {label}"), error);
            archive.manifest = archive.reader(manifest).and_then(Manifest::read).map_err(unreadable)?;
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
        let mut previous_package = None;
        for record in self.zip.entries() {
            let record = record?;
            let path = record.file_path().as_bytes();
            let Some(placement) = self.layout.place(path) else {
                if path.eq_ignore_ascii_case(b"META-INF/MANIFEST.MF") {
                    scan.manifest = Some(Entry::of(&record));
                }
                continue;
            };
            scan.has_versions |= placement.version > 0;
            let package = placement.package();
            if placement.class == b"module-info" {
                if self.layout.has_modules() {
                    let module = Module { descriptor: Entry::of(&record), exports: OnceLock::new() };
                    self.modules.insert(placement.module.into(), module);
                }
            } else if previous_package.replace(package) != Some(package) && !self.packages.contains_key(package) {
                self.packages.insert(package.into(), placement.module.into());
            }
        }
        Ok(scan)
    }

    fn classes(&self) -> &FxHashMap<Box<[u8]>, Versioned> {
        self.classes.get_or_init(|| {
            let mut classes = FxHashMap::default();
            // The scan has shown that every record can be read.
            for record in self.zip.entries().map_while(Result::ok) {
                let Some(placement) = self.layout.place(record.file_path().as_bytes()) else { continue };
                let found = Versioned { entry: Entry::of(&record), version: placement.version };
                let best = classes.entry(placement.class.into()).or_insert(found);
                if best.version < found.version {
                    *best = found;
                }
            }
            classes
        })
    }

    fn find(&self, class: &str) -> Option<Entry> {
        self.has_package(package_of(class)).then(|| Some(self.classes().get(class.as_bytes())?.entry))?
    }

    fn exports(&self, package: &str) -> io::Result<bool> {
        let Some(module) = self.packages.get(package.as_bytes()).and_then(|module| self.modules.get(module)) else {
            return Ok(true);
        };
        let exports = module.exports.get_or_init(|| Exports::read(self.contents(module.descriptor)));
        Ok(exports.as_ref().map_err(invalid)?.contains(package))
    }

    fn contents(&self, entry: Entry) -> io::Result<Vec<u8>> {
        read_bounded(self.reader(entry)?, entry.place.uncompressed_size_hint())
    }

    /// Checks the size and the checksum as it goes.
    fn reader(&self, entry: Entry) -> io::Result<impl Read> {
        let stored = self.zip.get_entry(entry.place).map_err(invalid)?;
        let decoder: Box<dyn Read> = match entry.compression {
            CompressionMethod::STORE => Box::new(stored.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(stored.data())),
            other => return Err(invalid(format!("it is compressed with {other}, which Java does not read"))),
        };
        Ok(stored.verifying_reader(decoder))
    }
}

struct Scan {
    manifest: Option<Entry>,
    has_versions: bool,
}

impl Container for Archive {
    fn read(&self, class: &str) -> io::Result<Option<Found<'_>>> {
        let Some(entry) = self.find(class) else { return Ok(None) };
        Ok(Some(Found { bytes: self.contents(entry)?.into(), exported: self.exports(package_of(class))? }))
    }

    fn has_class(&self, class: &str) -> bool {
        self.find(class).is_some()
    }

    fn has_package(&self, package: &str) -> bool {
        self.packages.contains_key(package.as_bytes())
    }

    fn class_names(&self) -> Vec<String> {
        let names = self.classes().keys().filter_map(|class| str::from_utf8(class).ok());
        names.filter(|class| self.exports(package_of(class)).unwrap_or(false)).map(str::to_owned).collect()
    }

    fn describe(&self, class: &str) -> String {
        format!("{class}.class in {}", self.label)
    }
}

impl Entry {
    fn of(record: &ZipFileHeaderRecord<'_>) -> Entry {
        Entry { place: record.wayfinder(), compression: record.compression_method() }
    }
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        match self {
            Bytes::Mapped(bytes) => bytes,
            Bytes::Static(bytes) => bytes,
        }
    }
}
