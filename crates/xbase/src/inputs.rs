//! Finds source files and reads them.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use xbase_compiler::{Diagnostic, Encoding, Source};

use crate::failure::{Failure, Result};

/// Keeps every offset within 32 bits after decoding, and ends the reading of an endless device.
const MAXIMUM_SIZE: u64 = 256 << 20;

/// A source, with what decoding found wrong.
pub(crate) type Input = (Source, Option<Diagnostic>);

/// The named files and the `.xbase` files under the named folders: each once, and in the same order on every machine.
pub(crate) fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    let mut seen = HashSet::new();
    let mut pending: Vec<PathBuf> = paths.iter().rev().cloned().collect();
    while let Some(path) = pending.pop() {
        // Links may lead in a circle. What has no real path, such as a pipe, may still be readable.
        if !seen.insert(fs::canonicalize(&path).unwrap_or_else(|_| path.clone())) {
            continue;
        }
        if path.is_dir() {
            let children = sources_and_folders(&path).map_err(|error| Failure::cannot("read", &path, error))?;
            pending.extend(children.into_iter().rev());
        } else {
            files.push(path);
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

/// Hidden entries are left out: editors and archivers leave such files as `.#A.xbase` and `._A.xbase`.
fn sources_and_folders(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut children = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let path = entry.path();
        let is_source = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xbase"));
        if !entry.file_name().as_encoded_bytes().starts_with(b".") && (is_source || path.is_dir()) {
            children.push(path);
        }
    }
    children.sort();
    Ok(children)
}
