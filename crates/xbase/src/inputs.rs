//! Finds source files and reads them.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use xbase_common::Dialect;
use xbase_compiler::{Diagnostic, Encoding, Source};
use xbase_files::{Entry, Order, Walk, has_extension, is_hidden};

use crate::arguments::Check;
use crate::failure::{Failure, Result};

/// Keeps every offset within 32 bits after decoding, and ends the reading of an endless device.
const MAXIMUM_SIZE: u64 = 256 << 20;

/// A source, with what decoding found wrong.
pub(crate) type Input = (Source, Option<Diagnostic>);

/// Which files a folder stands for.
#[derive(Args, Clone, Copy)]
pub(crate) struct Search {
    /// Search folders for .xtend files too
    #[arg(long)]
    xtend: bool,
}

impl Search {
    /// Unasked, a folder's `.xtend` files are left to the compiler that has built them so far.
    fn dialects(self) -> &'static [&'static Dialect] {
        if self.xtend { &Dialect::ALL } else { &[&Dialect::XBASE] }
    }

    fn nothing_in(self, folders: &[PathBuf]) -> Failure {
        let names: Vec<_> = folders.iter().map(|folder| folder.to_string_lossy()).collect();
        let endings: Vec<_> = self.dialects().iter().map(|dialect| format!(".{}", dialect.extension)).collect();
        let would_find = !self.xtend && find(folders, Search { xtend: true }).is_ok();
        let advice = if would_find { "; --xtend takes the .xtend files there" } else { "" };
        Failure::Other(format!("there is no {} file in {}{advice}", endings.join(" or "), names.join(", ")))
    }
}

/// The named files and the sources under the named folders: each once, and in the same order on every machine.
pub(crate) fn find(paths: &[PathBuf], search: Search) -> Result<Vec<PathBuf>> {
    find_with(paths, search, |_| false)
}

/// Also the metamodels under the folders, but for those that EMF's generator looks after.
pub(crate) fn find_with_metamodels(paths: &[PathBuf], search: Search) -> Result<Vec<PathBuf>> {
    find_with(paths, search, is_own_metamodel)
}

pub(crate) fn is_own_metamodel(path: &Path) -> bool {
    xbase_ecore::is_metamodel(path) && !xbase_ecore::generator_model(path).exists()
}

fn find_with(paths: &[PathBuf], search: Search, is_also_wanted: impl Fn(&Path) -> bool) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    let mut seen = HashSet::new();
    let is_source = |path: &Path| search.dialects().iter().any(|dialect| has_extension(path, dialect.extension));
    let admits = |path: &Path| !is_hidden(path) && (is_source(path) || is_also_wanted(path) || path.is_dir());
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
        return Err(search.nothing_in(paths));
    }
    Ok(files)
}

/// The sources that a command names or finds.
pub(crate) struct Inputs {
    pub(crate) sources: Vec<Input>,
    /// Those that were only found in a folder. Without EMF on the class path they are somebody else's files.
    pub(crate) metamodels: Vec<Input>,
}

pub(crate) fn read_all(Check { paths, search, options }: &Check) -> Result<Inputs> {
    let is_found_metamodel = |file: &PathBuf| xbase_ecore::is_metamodel(file) && !paths.contains(file);
    let (mut metamodels, mut sources): (Vec<_>, Vec<_>) =
        find_with_metamodels(paths, *search)?.into_iter().partition(is_found_metamodel);
    if sources.is_empty() {
        sources.append(&mut metamodels);
    }
    let read_each = |files: Vec<PathBuf>| files.iter().map(|file| read(file, options.encoding)).collect::<Result<_>>();
    Ok(Inputs { sources: read_each(sources)?, metamodels: read_each(metamodels)? })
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
