//! The bytes of an archive or an image.
//!
//! Files are read by position, and never mapped: a build may truncate a jar at any time, and a process that then touches
//! its mapping dies of SIGBUS.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use rawzip::{FileReader, ReaderAt};
use xbase_files::Stamp;

use super::invalid;
use crate::LoadError;

/// Half of what macOS allows a process by default. Further files are opened for each read.
const MOST_OPEN_FILES: usize = 128;

static OPEN_FILES: AtomicUsize = AtomicUsize::new(0);
static KEEPS_ARCHIVES_OPEN: AtomicBool = AtomicBool::new(true);

/// From now on, this process opens jars for each read. It is for one that runs beside builds: Windows lets none
/// replace or clean away an open file.
pub fn keep_no_archive_open() {
    KEEPS_ARCHIVES_OPEN.store(false, Ordering::Relaxed);
}

pub(super) enum Storage {
    Static(&'static [u8]),
    File { path: PathBuf, stamp: Stamp, open: Option<OpenFile> },
}

/// It keeps its contents when another file is renamed into its place.
pub(super) struct OpenFile(FileReader);

impl Storage {
    pub(super) fn open(path: &Path) -> Result<Storage, LoadError> {
        let unreadable = |error| LoadError::unreadable(path.display(), error);
        let Some(stamp) = Stamp::of(path).filter(|_| path.is_file()) else {
            return Err(unreadable(invalid("it is not a regular file")));
        };
        let open = OpenFile::keep(File::open(path).map_err(unreadable)?);
        Ok(Storage::File { path: std::path::absolute(path).map_err(unreadable)?, stamp, open })
    }

    /// Its checksums show when another file has taken its place, so it need not stay open.
    pub(super) fn open_archive(path: &Path) -> Result<Storage, LoadError> {
        let mut storage = Storage::open(path)?;
        if let Storage::File { open, .. } = &mut storage
            && !KEEPS_ARCHIVES_OPEN.load(Ordering::Relaxed)
        {
            *open = None;
        }
        Ok(storage)
    }

    pub(super) fn size(&self) -> u64 {
        match self {
            Storage::Static(bytes) => bytes.len() as u64,
            Storage::File { stamp, .. } => stamp.size,
        }
    }

    pub(super) fn has_changed(&self) -> bool {
        match self {
            Storage::Static(_) => false,
            Storage::File { path, stamp, .. } => Stamp::of(path) != Some(*stamp),
        }
    }

    /// A file that was rewritten looks damaged, so this names the true cause.
    pub(super) fn explain(&self, error: io::Error) -> io::Error {
        if self.has_changed() { invalid("the file has changed since it was opened") } else { error }
    }
}

impl ReaderAt for Storage {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        match self {
            Storage::Static(bytes) => bytes.read_at(buffer, offset),
            Storage::File { open: Some(OpenFile(file)), .. } => file.read_at(buffer, offset),
            Storage::File { path, open: None, .. } => FileReader::from(File::open(path)?).read_at(buffer, offset),
        }
    }
}

impl OpenFile {
    /// `None` if too many are open.
    fn keep(file: File) -> Option<OpenFile> {
        let is_allowed = OPEN_FILES.fetch_add(1, Ordering::Relaxed) < MOST_OPEN_FILES;
        Some(OpenFile(file.into())).filter(|_| is_allowed)
    }
}

impl Drop for OpenFile {
    fn drop(&mut self) {
        OPEN_FILES.fetch_sub(1, Ordering::Relaxed);
    }
}
