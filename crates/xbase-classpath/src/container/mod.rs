//! One interface over every place that holds class files.

mod archive;
mod archive_set;
mod folder;
mod image;
mod layout;
mod manifest;
mod module;
mod provider;
mod storage;
mod zip_file;

use std::io::{self, Read};

pub(crate) use archive::Archive;
pub(crate) use archive_set::ArchiveSet;
pub(crate) use folder::Folder;
pub(crate) use image::Image;
pub(crate) use layout::Layout;
pub(crate) use module::Module;
pub use provider::ClassProvider;
pub(crate) use provider::Provided;
pub use storage::keep_no_archive_open;

use crate::class_file::Exports;

/// Far above any real class file, and far below what a small archive can be made to inflate to.
const MAXIMUM_CLASS_SIZE: u64 = 64 << 20;

/// Classes and packages go by their internal names: `java/util/Map$Entry`, `java/util`.
pub(crate) trait Container: Send + Sync {
    fn read(&self, class: &str) -> io::Result<Option<Found>>;

    fn has_class(&self, class: &str) -> bool {
        !matches!(self.read(class), Ok(None))
    }

    fn has_package(&self, package: &str) -> bool;

    /// The contents of its `module-info.class`.
    fn module_descriptor(&self) -> io::Result<Option<Vec<u8>>> {
        Ok(self.read("module-info")?.map(|found| found.bytes))
    }

    /// Only a JDK and a module path have modules.
    fn module(&self, _name: &str) -> Option<&Exports> {
        None
    }

    /// The classes of exported packages, in any order.
    fn class_names(&self) -> Vec<String>;

    /// Where the class is, for a message.
    fn describe(&self, class: &str) -> String;

    /// Whether a file that it has indexed is no longer the same.
    fn has_changed(&self) -> bool {
        false
    }
}

pub(crate) struct Found {
    pub(crate) bytes: Vec<u8>,
    pub(crate) exported: bool,
}

impl Found {
    fn outside_modules(bytes: Vec<u8>) -> Self {
        Found { bytes, exported: true }
    }
}

fn package_of(class: &str) -> &str {
    class.rsplit_once('/').map_or("", |(package, _)| package)
}

fn invalid(reason: impl ToString) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, reason.to_string())
}

fn read_bounded(reader: impl Read, expected_size: u64) -> io::Result<Vec<u8>> {
    let too_large = || invalid(format!("it is larger than {} MiB", MAXIMUM_CLASS_SIZE >> 20));
    if expected_size > MAXIMUM_CLASS_SIZE {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(expected_size as usize);
    reader.take(MAXIMUM_CLASS_SIZE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAXIMUM_CLASS_SIZE { Err(too_large()) } else { Ok(bytes) }
}
