//! The constant pool (JVMS 4.4). Entries are numbered in the order of their first use, which makes output repeatable.

use rustc_hash::{FxBuildHasher, FxHashMap};
use xbase_common::{Constant, JavaString, Name, Span};
use xbase_typed::{Dispatch, FieldRef, MethodRef, Type};

use super::Bytes;
use crate::limit::{Excess, Limit, MAX_COUNT, MAX_DIMENSIONS};

const UTF8: u8 = 1;
const INTEGER: u8 = 3;
const FLOAT: u8 = 4;
const LONG: u8 = 5;
const DOUBLE: u8 = 6;
const CLASS: u8 = 7;
const STRING: u8 = 8;
const FIELD: u8 = 9;
const METHOD: u8 = 10;
const INTERFACE_METHOD: u8 = 11;
const NAME_AND_TYPE: u8 = 12;

/// Requests never fail. The pool remembers the first limit that is exceeded, until it is written.
pub(crate) struct Pool {
    bytes: Vec<u8>,
    /// The index of the next entry.
    count: usize,
    names: FxHashMap<Name, u16>,
    descriptors: FxHashMap<Type, u16>,
    texts: FxHashMap<JavaString, u16>,
    /// The entries of a fixed size, by tag and content.
    entries: FxHashMap<(u8, u64), u16>,
    /// The code that is making requests.
    pub(crate) span: Span,
    excess: Option<Excess>,
}

impl Pool {
    pub(super) fn new(span: Span) -> Pool {
        Pool {
            bytes: Vec::with_capacity(1024),
            count: 1,
            names: FxHashMap::with_capacity_and_hasher(48, FxBuildHasher),
            descriptors: FxHashMap::default(),
            texts: FxHashMap::default(),
            entries: FxHashMap::with_capacity_and_hasher(24, FxBuildHasher),
            span,
            excess: None,
        }
    }

    pub(crate) fn name(&mut self, name: Name) -> u16 {
        if let Some(&index) = self.names.get(&name) {
            return index;
        }
        if name.len() > MAX_DIMENSIONS && name.contains(&"[".repeat(MAX_DIMENSIONS + 1)) {
            self.exceed(Limit::Dimensions);
        }
        let index = self.plain_text(&name);
        self.names.insert(name, index);
        index
    }

    pub(crate) fn descriptor(&mut self, ty: Type) -> u16 {
        if let Some(&index) = self.descriptors.get(&ty) {
            return index;
        }
        let index = self.name(ty.descriptor());
        self.descriptors.insert(ty, index);
        index
    }

    /// Text that is unlikely to recur.
    pub(super) fn plain_text(&mut self, text: &str) -> u16 {
        if text.is_ascii() && !text.as_bytes().contains(&0) {
            self.utf8(|out| out.extend_from_slice(text.as_bytes()))
        } else {
            self.utf8(|out| text.encode_utf16().for_each(|unit| encode(unit, out)))
        }
    }

    pub(super) fn text(&mut self, text: &JavaString) -> u16 {
        self.utf8(|out| text.0.iter().for_each(|&unit| encode(unit, out)))
    }

    pub(super) fn name_and_type(&mut self, name: Name, descriptor: Name) -> u16 {
        let (name, descriptor) = (self.name(name), self.name(descriptor));
        self.pair(NAME_AND_TYPE, name, descriptor)
    }

    pub(crate) fn class(&mut self, name: Name) -> u16 {
        let name = self.name(name);
        self.entry(CLASS, &name.to_be_bytes())
    }

    pub(crate) fn constant(&mut self, constant: &Constant) -> u16 {
        match constant {
            Constant::Int(value) => self.entry(INTEGER, &value.to_be_bytes()),
            Constant::Float(value) => self.entry(FLOAT, &value.to_be_bytes()),
            Constant::Long(value) => self.entry(LONG, &value.to_be_bytes()),
            Constant::Double(value) => self.entry(DOUBLE, &value.to_be_bytes()),
            Constant::String(text) => {
                if let Some(&index) = self.texts.get(text) {
                    return index;
                }
                let content = self.text(text);
                let index = self.entry(STRING, &content.to_be_bytes());
                self.texts.insert(text.clone(), index);
                index
            }
        }
    }

    pub(crate) fn field(&mut self, field: FieldRef) -> u16 {
        let descriptor = self.descriptor(field.ty);
        self.member(FIELD, field.owner, field.name, descriptor)
    }

    pub(crate) fn method(&mut self, method: MethodRef) -> u16 {
        let in_interface =
            matches!(method.dispatch, Dispatch::Interface | Dispatch::InterfaceStatic | Dispatch::InterfaceSpecial);
        let descriptor = self.name(method.descriptor);
        self.member(if in_interface { INTERFACE_METHOD } else { METHOD }, method.owner, method.name, descriptor)
    }

    pub(crate) fn exceed(&mut self, limit: Limit) {
        self.excess.get_or_insert(Excess { limit, span: self.span });
    }

    pub(super) fn check(&mut self) -> Result<(), Excess> {
        self.excess.take().map_or(Ok(()), Err)
    }

    pub(super) fn is_overfull(&self) -> bool {
        self.count > MAX_COUNT
    }

    pub(super) fn size(&self) -> usize {
        2 + self.bytes.len()
    }

    pub(super) fn write(&self, out: &mut Vec<u8>) {
        out.put_u16(self.count);
        out.extend_from_slice(&self.bytes);
    }

    fn member(&mut self, tag: u8, owner: Name, name: Name, descriptor: u16) -> u16 {
        let (owner, name) = (self.class(owner), self.name(name));
        let name_and_type = self.pair(NAME_AND_TYPE, name, descriptor);
        self.pair(tag, owner, name_and_type)
    }

    fn pair(&mut self, tag: u8, first: u16, second: u16) -> u16 {
        self.entry(tag, &(u32::from(first) << 16 | u32::from(second)).to_be_bytes())
    }

    fn entry(&mut self, tag: u8, content: &[u8]) -> u16 {
        let key = content.iter().fold(0, |key, &byte| key << 8 | u64::from(byte));
        *self.entries.entry((tag, key)).or_insert_with(|| {
            self.bytes.push(tag);
            self.bytes.extend_from_slice(content);
            let index = self.count;
            self.count += if matches!(tag, LONG | DOUBLE) { 2 } else { 1 };
            index as u16
        })
    }

    fn utf8(&mut self, content: impl FnOnce(&mut Vec<u8>)) -> u16 {
        self.bytes.extend_from_slice(&[UTF8, 0, 0]);
        let start = self.bytes.len();
        content(&mut self.bytes);
        match u16::try_from(self.bytes.len() - start) {
            Ok(length) => self.bytes[start - 2..start].copy_from_slice(&length.to_be_bytes()),
            Err(_) => self.exceed(Limit::NameLength),
        }
        self.count += 1;
        (self.count - 1) as u16
    }
}

/// Cuts a string into the fewest pieces that each fit an entry. The empty string has none.
pub(crate) fn text_pieces(text: &JavaString) -> impl Iterator<Item = &[u16]> {
    let mut size = 0;
    let mut rest = &text.0[..];
    std::iter::from_fn(move || {
        let overflow = rest.iter().position(|&unit| {
            size += encoded_size(unit);
            size > MAX_COUNT
        });
        size = 0;
        rest.split_off(..overflow.unwrap_or(rest.len())).filter(|piece| !piece.is_empty())
    })
}

fn encoded_size(unit: u16) -> usize {
    match unit {
        0x01..0x80 => 1,
        0x00 | 0x80..0x800 => 2,
        _ => 3,
    }
}

/// Modified UTF-8: zero takes two bytes, and each half of a surrogate pair three.
fn encode(unit: u16, out: &mut Vec<u8>) {
    let continuation = |bits: u16| 0x80 | (bits & 0x3F) as u8;
    match encoded_size(unit) {
        1 => out.push(unit as u8),
        2 => out.extend([0xC0 | (unit >> 6) as u8, continuation(unit)]),
        _ => out.extend([0xE0 | (unit >> 12) as u8, continuation(unit >> 6), continuation(unit)]),
    }
}
