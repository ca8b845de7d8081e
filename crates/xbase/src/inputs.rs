//! Finds source files and reads them.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use xbase_compiler::{Diagnostic, Encoding, Source};
use xbase_files::{Entry, Order, Walk, has_extension, is_hidden};

use crate::failure::{Failure, Result};

/// Keeps every offset within 32 bits after decoding, and ends the reading of an endless device.
const MAXIMUM_SIZE: u64 = 256 << 20;

/// A source, with what decoding found wrong.
pub(crate) type Input = (Source, Option<Diagnostic>);

/// The named files and the `.xbase` files under the named folders: each once, and in the same order on every machine.
pub(crate) fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    let mut seen = HashSet::new();
    let admits = |path: &Path| !is_hidden(path) && (has_extension(path, "xbase") || path.is_dir());
    for entry in Walk::new(paths.iter().cloned(), Order::DepthFirst, admits) {
        match entry {
            Entry::File(path) => {
                // What has no real path, such as a pipe, may still be readable.
                if seen.insert(fs::canonicalize(&path).unwrap_or_else(|_| path.clone())) {
                    files.push(path);
                }
            }
            Entry::Folder => {}
            Entry::UnreadableFolder(path, error) => return Err(Failure::cannot("read", &path, error)),
        }
    }
    if files.is_empty() {
        let folders: Vec<_> = paths.iter().map(|path| path.to_string_lossy()).collect();
        return Err(Failure::Other(format!("there is no .xbase file in {}", folders.join(", "))));
    }
    Ok(files)
}

pub(crate) fn read_all(paths: &[PathBuf], encoding: Option<Encoding>) -> Result<Vec<Input>> {
    find(paths)?.iter().map(|file| read(file, encoding)).collect()
}

pub(crate) fn read(path: &Path, encoding: Option<Encoding>) -> Result<Input> {
    Ok(xbase_compiler::decode(&path.to_string_lossy(), &read_bytes(path, File::open(path))?, encoding))
}

/// `path` names the stream in messages.
pub(crate) fn read_bytes(path: &Path, opened: io::Result<impl Read>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    opened
        .and_then(|stream| stream.take(MAXIMUM_SIZE + 1).read_to_end(&mut bytes))
        .map_err(|error| Failure::cannot("read", path, error))?;
    if bytes.len() as u64 > MAXIMUM_SIZE {
        return Err(Failure::cannot("read", path, format!("it is larger than {} MiB", MAXIMUM_SIZE >> 20)));
    }
    Ok(bytes)
}
