//! The layout of a class file (JVMS 4.1, 4.5 to 4.7).

mod annotation;
mod bytes;
mod class;
mod member;
mod nullable;
mod pool;

use xbase_common::{Name, Refinement, Source, name};
use xbase_typed::Class;

pub(crate) use self::bytes::{Attributes, Bytes};
use self::nullable::SignatureOf;
pub(crate) use self::pool::{Pool, text_pieces};
use crate::limit::{Excess, Limit, MAX_COUNT};
use crate::nest::Nest;

const MAGIC: u32 = 0xCAFE_BABE;
/// What a class file's version exceeds its release by.
const VERSION_OFFSET: u32 = 44;

/// Writes a lowered class.
pub(crate) fn write(class: &Class, nest: &Nest, source: &Source, release: u32) -> Result<Vec<u8>, Excess> {
    let excess_field = class.fields.get(MAX_COUNT).map(|field| field.span);
    if let Some(span) = excess_field.or(class.methods.get(MAX_COUNT).map(|method| method.span)) {
        return Err(Excess { limit: Limit::Members, span });
    }
    // The pool comes first in the file, but is complete only when the rest has been written.
    let mut writer = Writer { class, source, pool: Pool::new(class.span) };
    let mut body = Vec::with_capacity(512);
    writer.header(&mut body);
    body.put_u16(class.fields.len());
    class.fields.iter().for_each(|field| writer.field(field, &mut body));
    body.put_u16(class.methods.len());
    let mut too_large = Vec::new();
    for (index, method) in class.methods.iter().enumerate() {
        too_large.extend(writer.method(method, &mut body).err().map(|_| index));
        // No splitting of later methods could make room.
        if too_large.is_empty() && writer.pool.is_overfull() {
            break;
        }
    }
    writer.class_attributes(&nest.inner_classes(class), release, &mut body);

    let mut pool = writer.pool;
    pool.check()?;
    if let Some(&first) = too_large.first() {
        return Err(Excess { limit: Limit::Code { methods: too_large }, span: class.methods[first].span });
    }
    if pool.is_overfull() {
        return Err(Excess { limit: Limit::Constants, span: class.span });
    }
    let mut file = Vec::with_capacity(8 + pool.size() + body.len());
    file.extend(MAGIC.to_be_bytes());
    file.extend(release.saturating_add(VERSION_OFFSET).min(u16::MAX.into()).to_be_bytes());
    pool.write(&mut file);
    file.extend_from_slice(&body);
    Ok(file)
}

struct Writer<'a> {
    class: &'a Class,
    source: &'a Source,
    pool: Pool,
}

impl Writer<'_> {
    fn signature(&mut self, signature: Option<&str>, owner: SignatureOf, attributes: &mut Attributes) {
        let Some(signature) = signature else { return };
        let plain = Refinement::strip_all(signature);
        let index = self.pool.name(Name::new(&plain));
        attributes.add(self.pool.name(name!("Signature")), |out| out.put_index(index));
        if plain.len() < signature.len() {
            let index = self.pool.name(Name::new(signature));
            attributes.add(self.pool.name(Name::new(Refinement::ATTRIBUTE)), |out| out.put_index(index));
            self.nullable_annotations(signature, owner, attributes);
        }
    }

    fn classes(&mut self, names: &[Name], out: &mut Vec<u8>) {
        self.count(names.len(), out);
        names.iter().for_each(|&name| out.put_index(self.pool.class(name)));
    }

    /// The length of the list that follows.
    fn count(&mut self, count: usize, out: &mut Vec<u8>) {
        if count > MAX_COUNT {
            self.pool.exceed(Limit::Members);
        }
        out.put_u16(count);
    }
}
