use super::{Corrupt, Result};

const TRUNCATED: Corrupt = Corrupt("it ends too early");

type Parsed<'a, T, E> = std::result::Result<(&'a [u8], T), E>;

/// The bytes that remain to be read.
pub(super) struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Cursor<'a> {
        Cursor(bytes)
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        self.0
    }

    pub(super) fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        self.0.split_off(..length).ok_or(TRUNCATED)
    }

    pub(super) fn u8(&mut self) -> Result<u8> {
        Ok(self.take(1)?[0])
    }

    pub(super) fn u16(&mut self) -> Result<u16> {
        self.take(2).map(|bytes| u16::from_be_bytes([bytes[0], bytes[1]]))
    }

    /// A count of two bytes, then so many items.
    pub(super) fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let count = self.u16()?;
        let mut items = Vec::with_capacity(self.0.len().min(count.into()));
        for _ in 0..count {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Runs one of classfile-parser's parsers.
    pub(super) fn parse<T, E>(&mut self, parser: fn(&'a [u8]) -> Parsed<'a, T, E>) -> Result<T> {
        let (rest, item) = parser(self.0).map_err(|_| TRUNCATED)?;
        self.0 = rest;
        Ok(item)
    }
}
