//! The constant pool, decoded on demand.
//!
//! classfile-parser would copy every string twice, though most serve only method bodies, and it fails on the tags for
//! dynamic constants, modules and packages. So we find where each constant starts, and give it only those we need.

use std::borrow::Cow;

use classfile_parser::constant_info::{ConstantInfo, constant_parser};
use xbase_common::{Constant, JavaString, Name};

use super::cursor::Cursor;
use super::{Corrupt, Result};

const UTF8: u8 = 1;
const LONG: u8 = 5;
const DOUBLE: u8 = 6;
const CLASS: u8 = 7;
const MODULE: u8 = 19;
const PACKAGE: u8 = 20;

const WRONG_CONSTANT: Corrupt = Corrupt("it refers to a constant that is missing or of the wrong kind");

/// Each constant's bytes, from its tag on. Unused indices are empty.
pub(super) struct Pool<'a>(Vec<&'a [u8]>);

impl<'a> Pool<'a> {
    pub(super) fn read(cursor: &mut Cursor<'a>) -> Result<Pool<'a>> {
        let count = usize::from(cursor.u16()?);
        let mut constants: Vec<&[u8]> = Vec::with_capacity(count + 1);
        constants.push(&[]);
        while constants.len() < count {
            let mut ahead = Cursor::new(cursor.rest());
            let tag = ahead.u8()?;
            let size = match tag {
                UTF8 => 3 + usize::from(ahead.u16()?),
                CLASS | 8 | 16 | MODULE | PACKAGE => 3,
                15 => 4,
                3 | 4 | 9..=12 | 17 | 18 => 5,
                LONG | DOUBLE => 9,
                _ => return Err(Corrupt("it has a constant of an unknown kind")),
            };
            constants.push(cursor.take(size)?);
            if matches!(tag, LONG | DOUBLE) {
                constants.push(&[]);
            }
        }
        Ok(Pool(constants))
    }

    pub(super) fn bytes(&self, index: u16) -> Result<&'a [u8]> {
        Ok(&self.contents(index, UTF8)?[2..])
    }

    pub(super) fn text(&self, index: u16) -> Result<Cow<'a, str>> {
        let bytes = self.bytes(index)?;
        Ok(str::from_utf8(bytes).map_or_else(|_| String::from_utf16_lossy(&code_units(bytes)).into(), Cow::Borrowed))
    }

    pub(super) fn name(&self, index: u16) -> Result<Name> {
        Ok(Name::new(&self.text(index)?))
    }

    pub(super) fn class_text(&self, index: u16) -> Result<Cow<'a, str>> {
        self.text(Cursor::new(self.contents(index, CLASS)?).u16()?)
    }

    pub(super) fn class_name(&self, index: u16) -> Result<Name> {
        Ok(Name::new(&self.class_text(index)?))
    }

    /// The classes that an attribute lists. A malformed list is empty, since code can be compiled without it.
    pub(super) fn class_names(&self, mut list: Cursor<'_>) -> Vec<Name> {
        list.list(|entry| self.class_name(entry.u16()?)).unwrap_or_default()
    }

    pub(super) fn module(&self, index: u16) -> Result<Name> {
        self.name(Cursor::new(self.contents(index, MODULE)?).u16()?)
    }

    pub(super) fn package(&self, index: u16) -> Result<Cow<'a, str>> {
        self.text(Cursor::new(self.contents(index, PACKAGE)?).u16()?)
    }

    pub(super) fn value(&self, index: u16) -> Result<Constant> {
        let bytes = self.0.get(usize::from(index)).ok_or(WRONG_CONSTANT)?;
        let (_, constants) = constant_parser(bytes, 1).map_err(|_| WRONG_CONSTANT)?;
        Ok(match constants.first() {
            Some(ConstantInfo::Integer(constant)) => Constant::Int(constant.value),
            Some(ConstantInfo::Long(constant)) => Constant::Long(constant.value),
            Some(ConstantInfo::Float(constant)) => Constant::Float(constant.value),
            Some(ConstantInfo::Double(constant)) => Constant::Double(constant.value),
            Some(ConstantInfo::String(constant)) => {
                Constant::String(JavaString(code_units(self.bytes(constant.string_index)?).into()))
            }
            _ => return Err(WRONG_CONSTANT),
        })
    }

    fn contents(&self, index: u16, tag: u8) -> Result<&'a [u8]> {
        self.0.get(usize::from(index)).and_then(|constant| constant.strip_prefix(&[tag])).ok_or(WRONG_CONSTANT)
    }
}

/// Decodes the JVM's modified UTF-8, which encodes each UTF-16 unit by itself.
fn code_units(bytes: &[u8]) -> Vec<u16> {
    let mut units: Vec<u16> = Vec::with_capacity(bytes.len());
    for &byte in bytes {
        match (byte, units.last_mut()) {
            (0x80..0xC0, Some(unit)) => *unit = *unit << 6 | u16::from(byte & 0x3F),
            (0xC0..0xE0, _) => units.push(u16::from(byte & 0x1F)),
            (0xE0.., _) => units.push(u16::from(byte & 0x0F)),
            _ => units.push(byte.into()),
        }
    }
    units
}
