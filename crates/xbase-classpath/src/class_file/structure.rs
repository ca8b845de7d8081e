use classfile_parser::attribute_info::{AttributeInfo, attribute_parser};
use classfile_parser::field_info::{FieldInfo, field_parser};
use classfile_parser::method_info::{MethodInfo, method_parser};

use super::cursor::Cursor;
use super::pool::Pool;
use super::{Corrupt, MAGIC, Result};

/// A class file cut into its parts, with indices into the pool not yet followed.
pub(super) struct Structure<'a> {
    pub(super) minor_version: u16,
    pub(super) pool: Pool<'a>,
    pub(super) flags: u16,
    pub(super) this_class: u16,
    pub(super) super_class: u16,
    pub(super) interfaces: Vec<u16>,
    pub(super) fields: Vec<FieldInfo>,
    pub(super) methods: Vec<MethodInfo>,
    pub(super) attributes: Vec<AttributeInfo>,
}

impl<'a> Structure<'a> {
    pub(super) fn read(bytes: &'a [u8]) -> Result<Structure<'a>> {
        let mut cursor = Cursor::new(bytes.strip_prefix(&MAGIC).ok_or(Corrupt("it does not start with 0xCAFEBABE"))?);
        let (minor_version, _major_version) = (cursor.u16()?, cursor.u16()?);
        Ok(Structure {
            minor_version,
            pool: Pool::read(&mut cursor)?,
            flags: cursor.u16()?,
            this_class: cursor.u16()?,
            super_class: cursor.u16()?,
            interfaces: cursor.list(Cursor::u16)?,
            fields: cursor.list(|cursor| cursor.parse(field_parser))?,
            methods: cursor.list(|cursor| cursor.parse(method_parser))?,
            attributes: cursor.list(|cursor| cursor.parse(attribute_parser))?,
        })
    }
}
