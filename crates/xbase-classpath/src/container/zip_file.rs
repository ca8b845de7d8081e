//! The entries of a zip file, whatever they mean.

use std::io::{self, BufReader, Read};

use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipLocator};

use super::storage::Storage;
use super::{invalid, read_bounded};

/// The record that ends a zip file is this near to its end, unless a long comment follows it.
const TAIL_SIZE: usize = 1024;

pub(super) struct ZipFile(ZipArchive<Storage>);

#[derive(Clone, Copy)]
pub(super) struct Entry {
    place: ZipArchiveEntryWayfinder,
    compression: CompressionMethod,
}

impl ZipFile {
    pub(super) fn open(storage: Storage) -> Result<ZipFile, rawzip::Error> {
        let size = storage.size();
        let located = ZipLocator::new().locate_in_reader(storage, &mut [0; TAIL_SIZE], size);
        located.map(ZipFile).map_err(|(_, error)| error)
    }

    pub(super) fn storage(&self) -> &Storage {
        self.0.get_ref()
    }

    /// Visits each path in the order of the directory, and allocates nothing for it.
    pub(super) fn for_each_entry(&self, mut visit: impl FnMut(&[u8], Entry)) -> Result<(), rawzip::Error> {
        let directory_size = self.0.end_offset().saturating_sub(self.0.directory_offset());
        let mut buffer =
            vec![0; directory_size.clamp(TAIL_SIZE as u64, rawzip::RECOMMENDED_BUFFER_SIZE as u64) as usize];
        let mut records = self.0.entries(&mut buffer);
        while let Some(record) = records.next_entry()? {
            let entry = Entry { place: record.wayfinder(), compression: record.compression_method() };
            visit(record.file_path().as_bytes(), entry);
        }
        Ok(())
    }

    pub(super) fn contents(&self, entry: Entry) -> io::Result<Vec<u8>> {
        let contents = self.reader(entry).and_then(|reader| read_bounded(reader, entry.place.uncompressed_size_hint()));
        contents.map_err(|error| self.storage().explain(error))
    }

    /// Checks the size and the checksum as it goes.
    pub(super) fn reader(&self, entry: Entry) -> io::Result<impl Read> {
        let stored = self.0.get_entry(entry.place).map_err(invalid)?;
        let decoder: Box<dyn Read> = match entry.compression {
            CompressionMethod::STORE => Box::new(stored.reader()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(BufReader::new(stored.reader()))),
            other => return Err(invalid(format!("it is compressed with {other}, which Java does not read"))),
        };
        Ok(stored.verifying_reader(decoder))
    }
}
