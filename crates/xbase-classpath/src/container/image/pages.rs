//! The index at the start of an image. It has over a megabyte, of which a build needs a few scattered records.

use std::io;
use std::sync::OnceLock;

use rawzip::ReaderAt;

use crate::container::storage::Storage;
use crate::container::{MAXIMUM_CLASS_SIZE, invalid};

const PAGE_SIZE: usize = 2048;
/// Each page goes on into the next, so that a record or a name is whole in the page where it starts.
const OVERLAP: usize = 512;

pub(super) struct Pages {
    pub(super) storage: Storage,
    index_size: usize,
    /// `None` for one that could not be read.
    pages: Vec<OnceLock<Option<Box<[u8]>>>>,
}

impl Pages {
    /// `None` if the file is too short for its index.
    pub(super) fn new(storage: Storage, index_size: usize) -> Option<Pages> {
        let is_whole = index_size as u64 <= storage.size();
        is_whole.then(|| Pages { storage, index_size, pages: vec![OnceLock::new(); index_size.div_ceil(PAGE_SIZE)] })
    }

    /// Some of the index from an offset on: more than [`OVERLAP`] bytes, unless it ends before.
    pub(super) fn starting_at(&self, offset: usize) -> Option<&[u8]> {
        let start = offset - offset % PAGE_SIZE;
        let read = || self.read(start, (self.index_size - start).min(PAGE_SIZE + OVERLAP)).ok().map(Box::from);
        self.pages.get(offset / PAGE_SIZE)?.get_or_init(read).as_ref()?.get(offset - start..)
    }

    /// Any part of the file, which is not kept.
    pub(super) fn read(&self, offset: usize, size: usize) -> io::Result<Vec<u8>> {
        if size as u64 > MAXIMUM_CLASS_SIZE || (offset as u64).saturating_add(size as u64) > self.storage.size() {
            return Err(invalid("the image is truncated"));
        }
        let mut bytes = vec![0; size];
        self.storage.read_exact_at(&mut bytes, offset as u64).map(|()| bytes)
    }

    /// Appends the bytes from an offset up to the next zero, however many they are.
    pub(super) fn append_string(&self, mut offset: usize, output: &mut Vec<u8>) -> Option<()> {
        loop {
            let piece = self.starting_at(offset).filter(|piece| !piece.is_empty())?;
            let length = piece.iter().take_while(|&&byte| byte != 0).count();
            output.extend(&piece[..length]);
            if length < piece.len() {
                return Some(());
            }
            offset += length;
        }
    }
}
