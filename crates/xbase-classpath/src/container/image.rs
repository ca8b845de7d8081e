//! A JDK's `lib/modules`, read in place.
//!
//! After a header come a perfect hash table (redirects, then offsets of locations), the locations, a string table and
//! the resources. A location gives a resource's name, `/module/parent/base.extension`, and where its bytes are. The
//! resource `/packages/java.util` lists the modules that have a folder `java/util`.

use std::borrow::Cow;
use std::io;
use std::path::{Path, PathBuf};

use flate2::bufread::ZlibDecoder;
use memmap2::Mmap;
use rustc_hash::FxHashMap;
use xbase_common::Name;

use super::{Container, Found, invalid, map_file, package_of, read_bounded};
use crate::LoadError;
use crate::cache::Cache;
use crate::class_file::Exports;

const MAGIC: u32 = 0xCAFE_DADA;
const HEADER_SIZE: usize = 28;
const HASH_MULTIPLIER: u32 = 0x0100_0193;
const COMPRESSION_MAGIC: u32 = 0xCAFE_FAFA;
const COMPRESSION_HEADER_SIZE: usize = 29;

pub(crate) struct Image {
    path: PathBuf,
    bytes: Mmap,
    /// An image is in the byte order of the machine that it was made for.
    big_endian: bool,
    table_length: usize,
    locations_start: usize,
    strings_start: usize,
    resources_start: usize,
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
        let image = Image::new(path, map_file(path)?).ok_or_else(|| unreadable(invalid("it is not a JDK image")))?;
        // What fails for this class, such as an unknown compression, would fail for all.
        match image.read("java/lang/Object").map_err(unreadable)? {
            Some(_) => Ok(image),
            None => Err(unreadable(invalid("it is truncated or damaged"))),
        }
    }

    fn new(path: &Path, bytes: Mmap) -> Option<Image> {
        let big_endian = bytes.starts_with(&MAGIC.to_be_bytes());
        let field = |index: usize| word(&bytes, 4 * index, big_endian);
        let (magic, major_version, table_length) = (field(0)?, field(1)? >> 16, field(4)? as usize);
        if magic != MAGIC || major_version != 1 || table_length == 0 {
            return None;
        }
        let locations_start = table_length.checked_mul(8)?.checked_add(HEADER_SIZE)?;
        let strings_start = locations_start.checked_add(field(5)? as usize)?;
        let resources_start = strings_start.checked_add(field(6)? as usize)?;
        let (path, exports) = (path.to_owned(), Cache::default());
        Some(Image { path, bytes, big_endian, table_length, locations_start, strings_start, resources_start, exports })
    }

    fn find(&self, path: &str) -> Option<Location<'_>> {
        let slot = |seed: u32| {
            let hash = path.bytes().fold(seed, |hash, byte| hash.wrapping_mul(HASH_MULTIPLIER) ^ u32::from(byte));
            (hash & 0x7FFF_FFFF) as usize % self.table_length
        };
        let index = match word(&self.bytes, HEADER_SIZE + 4 * slot(HASH_MULTIPLIER), self.big_endian)? as i32 {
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
        let offset = word(&self.bytes, HEADER_SIZE + 4 * (self.table_length + index), self.big_endian)?;
        let mut encoded = self.bytes.get(self.locations_start + offset as usize..self.strings_start)?;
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
        let strings = self.bytes.get(self.strings_start..self.resources_start)?;
        std::ffi::CStr::from_bytes_until_nul(strings.get(offset..)?).ok()?.to_str().ok()
    }

    fn stored(&self, offset: usize, size: usize) -> Option<&[u8]> {
        self.bytes.get(self.resources_start..)?.get(offset..)?.get(..size)
    }

    fn contents(&self, location: &Location<'_>) -> io::Result<Cow<'_, [u8]>> {
        let stored = |size| self.stored(location.offset, size).ok_or_else(|| invalid("the image is truncated"));
        if location.compressed_size == 0 {
            return stored(location.size).map(Cow::Borrowed);
        }
        let stored = stored(location.compressed_size)?;
        let method = word(stored, 20, self.big_endian).and_then(|name| self.string(name as usize));
        match (word(stored, 0, self.big_endian), method, stored.get(COMPRESSION_HEADER_SIZE..)) {
            (Some(COMPRESSION_MAGIC), Some("zip"), Some(deflated)) => {
                read_bounded(ZlibDecoder::new(deflated), location.size as u64).map(Cow::Owned)
            }
            _ => Err(invalid("the image is compressed by a method other than zip")),
        }
    }

    /// Each module that has the package's folder, and whether more than subfolders is in it.
    fn modules_of(&self, package: &str) -> impl Iterator<Item = (&str, bool)> + use<'_> {
        let location = self.find(&format!("/packages/{}", package.replace('/', ".")));
        let list = location.and_then(|location| self.stored(location.offset, location.size)).unwrap_or_default();
        list.chunks_exact(8).filter_map(|entry| {
            let module = self.string(word(entry, 4, self.big_endian)? as usize)?;
            Some((module, word(entry, 0, self.big_endian)? == 0))
        })
    }

    fn exports(&self, module: &str, package: &str) -> io::Result<bool> {
        let exports = self.exports.get_or_compute(Name::new(module), || {
            let descriptor = self.find(&format!("/{module}/module-info.class"));
            Exports::read(descriptor.ok_or(io::ErrorKind::NotFound.into()).and_then(|found| self.contents(&found)))
        });
        Ok(exports.as_ref().map_err(invalid)?.contains(package))
    }
}

impl Container for Image {
    fn read(&self, class: &str) -> io::Result<Option<Found<'_>>> {
        let package = package_of(class);
        let found = self.modules_of(package).find_map(|(module, _)| self.find(&format!("/{module}/{class}.class")));
        let Some(location) = found else { return Ok(None) };
        Ok(Some(Found { bytes: self.contents(&location)?, exported: self.exports(location.module, package)? }))
    }

    fn has_package(&self, package: &str) -> bool {
        self.modules_of(package).any(|(module, filled)| filled || self.exports(module, package).unwrap_or(false))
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
