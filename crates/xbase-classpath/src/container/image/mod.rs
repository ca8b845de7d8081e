//! A JDK's `lib/modules`.
//!
//! After a header come a perfect hash table (redirects, then offsets of locations), the locations, a string table and
//! the resources. A location gives a resource's name, `/module/parent/base.extension`, and where its bytes are. The
//! resource `/packages/java.util` lists the modules that have a folder `java/util`.

mod pages;
mod shared_strings;

use std::io;
use std::path::{Path, PathBuf};

use flate2::bufread::ZlibDecoder;
use rawzip::ReaderAt;
use rustc_hash::FxHashMap;
use xbase_common::Name;

use self::pages::Pages;
use super::storage::Storage;
use super::{Container, Found, invalid, package_of, read_bounded};
use crate::LoadError;
use crate::cache::Cache;
use crate::class_file::Exports;

const MAGIC: u32 = 0xCAFE_DADA;
const HEADER_SIZE: usize = 28;
const HASH_MULTIPLIER: u32 = 0x0100_0193;
const COMPRESSION_MAGIC: u32 = 0xCAFE_FAFA;
const COMPRESSION_HEADER_SIZE: usize = 29;
/// Strings may be shared first, and the result then be zipped.
const MOST_COMPRESSIONS: usize = 2;

pub(crate) struct Image {
    path: PathBuf,
    index: Pages,
    /// An image is in the byte order of the machine that it was made for.
    big_endian: bool,
    table_length: usize,
    locations_start: usize,
    strings_start: usize,
    resources_start: usize,
    /// For each package, the resource that lists its modules.
    packages: Cache<Vec<u8>>,
    exports: Cache<Result<Exports, String>>,
}

struct Location<'a> {
    module: &'a str,
    parent: &'a str,
    base: &'a str,
    extension: &'a str,
    offset: usize,
    /// Zero for a resource that is not compressed.
    compressed_size: usize,
    size: usize,
}

impl Image {
    pub(crate) fn open(path: &Path) -> Result<Image, LoadError> {
        let unreadable = |reason| LoadError::unreadable(path.display(), reason);
        let image = Image::new(path, Storage::open(path)?);
        let image = image.ok_or_else(|| unreadable(invalid("it is truncated or not a JDK image")))?;
        // What fails for this class, such as an unknown compression, would fail for all.
        match image.read("java/lang/Object").map_err(unreadable)? {
            Some(_) => Ok(image),
            None => Err(unreadable(invalid("it is truncated or damaged"))),
        }
    }

    fn new(path: &Path, storage: Storage) -> Option<Image> {
        let mut header = [0; HEADER_SIZE];
        storage.read_exact_at(&mut header, 0).ok()?;
        let big_endian = header.starts_with(&MAGIC.to_be_bytes());
        let field = |index: usize| word(&header, 4 * index, big_endian);
        let (magic, major_version, table_length) = (field(0)?, field(1)? >> 16, field(4)? as usize);
        if magic != MAGIC || major_version != 1 || table_length == 0 {
            return None;
        }
        let locations_start = table_length.checked_mul(8)?.checked_add(HEADER_SIZE)?;
        let strings_start = locations_start.checked_add(field(5)? as usize)?;
        let resources_start = strings_start.checked_add(field(6)? as usize)?;
        Some(Image {
            path: path.to_owned(),
            index: Pages::new(storage, resources_start)?,
            big_endian,
            table_length,
            locations_start,
            strings_start,
            resources_start,
            packages: Cache::default(),
            exports: Cache::default(),
        })
    }

    /// The redirects come first, and then as many offsets of locations.
    fn table(&self, index: usize) -> Option<u32> {
        word(self.index.starting_at(HEADER_SIZE + 4 * index)?, 0, self.big_endian)
    }

    fn find(&self, path: &str) -> Option<Location<'_>> {
        let slot = |seed: u32| {
            let hash = path.bytes().fold(seed, |hash, byte| hash.wrapping_mul(HASH_MULTIPLIER) ^ u32::from(byte));
            (hash & 0x7FFF_FFFF) as usize % self.table_length
        };
        let index = match self.table(slot(HASH_MULTIPLIER))? as i32 {
            0 => return None,
            direct @ ..0 => !direct as usize,
            seed => slot(seed as u32),
        };
        // The table sends an absent name to some other resource.
        self.location(index).filter(|location| location.has_path(path))
    }

    fn location(&self, index: usize) -> Option<Location<'_>> {
        let [_, module, parent, base, extension, offset, compressed_size, size] = self.attributes(index)?;
        let [module, parent, base, extension] =
            [self.string(module)?, self.string(parent)?, self.string(base)?, self.string(extension)?];
        Some(Location { module, parent, base, extension, offset, compressed_size, size })
    }

    /// A location's numbers, by their kind. Zero stands for one that is absent, and for the empty string.
    fn attributes(&self, index: usize) -> Option<[usize; 8]> {
        let offset = self.table(self.table_length + index)?;
        let mut encoded = self.index.starting_at(self.locations_start + offset as usize)?;
        let mut attributes = [0; 8];
        while let [tag @ 8..=u8::MAX, rest @ ..] = encoded {
            let (digits, rest) = rest.split_at_checked(usize::from(tag & 7) + 1)?;
            if let Some(attribute) = attributes.get_mut(usize::from(tag >> 3)) {
                *attribute = digits.iter().fold(0, |value: usize, &digit| value << 8 | usize::from(digit));
            }
            encoded = rest;
        }
        Some(attributes)
    }

    fn string(&self, offset: usize) -> Option<&str> {
        let start = self.index.starting_at(self.strings_start.checked_add(offset)?)?;
        std::ffi::CStr::from_bytes_until_nul(start).ok()?.to_str().ok()
    }

    fn contents(&self, location: &Location<'_>) -> io::Result<Vec<u8>> {
        let stored = |size| self.index.read(self.resources_start.saturating_add(location.offset), size);
        if location.compressed_size == 0 {
            return stored(location.size);
        }
        let mut bytes = stored(location.compressed_size)?;
        for _ in 0..MOST_COMPRESSIONS {
            if word(&bytes, 0, self.big_endian) == Some(COMPRESSION_MAGIC) {
                bytes = self.decompress(&bytes, location.size)?;
            }
        }
        Ok(bytes)
    }

    fn decompress(&self, stored: &[u8], expected_size: usize) -> io::Result<Vec<u8>> {
        let method = word(stored, 20, self.big_endian).and_then(|name| self.string(name as usize));
        let body = stored.get(COMPRESSION_HEADER_SIZE..).unwrap_or_default();
        let strings = |offset: usize, output: &mut _| self.index.append_string(self.strings_start + offset, output);
        match method {
            Some("zip") => read_bounded(ZlibDecoder::new(body), expected_size as u64),
            Some("compact-cp") => {
                shared_strings::restore(body, &strings).ok_or_else(|| invalid("the image is damaged"))
            }
            _ => Err(invalid("the image is compressed by an unknown method")),
        }
    }

    /// Each module that has the package's folder, and whether more than subfolders is in it.
    fn modules_of(&self, package: &str) -> impl Iterator<Item = (&str, bool)> + use<'_> {
        let location = self.find(&format!("/packages/{}", package.replace('/', ".")));
        let list = location.map_or(&[][..], |location| {
            self.packages.get_or_compute(Name::new(package), || self.contents(&location).unwrap_or_default())
        });
        list.chunks_exact(8).filter_map(|entry| {
            let module = self.string(word(entry, 4, self.big_endian)? as usize)?;
            Some((module, word(entry, 0, self.big_endian)? == 0))
        })
    }

    fn exports(&self, module: &str, package: &str) -> io::Result<bool> {
        Ok(self.exports_of(module)?.contains(package))
    }

    fn exports_of(&self, module: &str) -> io::Result<&Exports> {
        let exports = self.exports.get_or_compute(Name::new(module), || {
            let descriptor = self.find(&format!("/{module}/module-info.class"));
            Exports::read(descriptor.ok_or(io::ErrorKind::NotFound.into()).and_then(|found| self.contents(&found)))
        });
        exports.as_ref().map_err(invalid)
    }
}

impl Container for Image {
    fn read(&self, class: &str) -> io::Result<Option<Found>> {
        let package = package_of(class);
        let found = self.modules_of(package).find_map(|(module, _)| self.find(&format!("/{module}/{class}.class")));
        let Some(location) = found else { return Ok(None) };
        let bytes = self.contents(&location).map_err(|error| self.index.storage.explain(error))?;
        Ok(Some(Found { bytes, exported: self.exports(location.module, package)? }))
    }

    fn has_package(&self, package: &str) -> bool {
        self.modules_of(package).any(|(module, filled)| filled || self.exports(module, package).unwrap_or(false))
    }

    fn module(&self, name: &str) -> Option<&Exports> {
        self.exports_of(name).ok()
    }

    fn class_names(&self) -> Vec<String> {
        // Most resources are in hidden packages, so strings are decoded only once for each package.
        let mut packages = FxHashMap::default();
        let name = |[_, module, parent, base, extension, ..]: [usize; 8]| {
            let package = (*packages.entry((module, parent)).or_insert_with(|| {
                self.string(parent).filter(|package| {
                    self.string(module).is_some_and(|module| self.exports(module, package).unwrap_or(false))
                })
            }))?;
            (self.string(extension)? == "class").then_some([package, "/", self.string(base)?].concat())
        };
        (0..self.table_length).filter_map(|index| self.attributes(index)).filter_map(name).collect()
    }

    fn describe(&self, class: &str) -> String {
        format!("{class}.class in {}", self.path.display())
    }

    fn has_changed(&self) -> bool {
        self.index.storage.has_changed()
    }
}

impl Location<'_> {
    fn has_path(&self, path: &str) -> bool {
        let parts = [("/", self.module, "/"), ("", self.parent, "/"), ("", self.base, ""), (".", self.extension, "")];
        let mut present = parts.into_iter().filter(|(_, part, _)| !part.is_empty());
        let rest = present.try_fold(path, |rest, (before, part, after)| {
            rest.strip_prefix(before)?.strip_prefix(part)?.strip_prefix(after)
        });
        rest == Some("")
    }
}

fn word(bytes: &[u8], offset: usize, big_endian: bool) -> Option<u32> {
    let word = *bytes.get(offset..)?.first_chunk()?;
    Some(if big_endian { u32::from_be_bytes(word) } else { u32::from_le_bytes(word) })
}
