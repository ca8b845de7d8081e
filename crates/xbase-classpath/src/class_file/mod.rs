//! Turns the bytes of a class file into its symbols.

mod annotations;
mod cursor;
mod exports;
mod members;
mod nullable;
mod pool;
mod signature;
mod structure;

use std::fmt;

use classfile_parser::attribute_info::attribute_parser;
use xbase_common::{Flags, Name};

pub(crate) use exports::Exports;

use self::cursor::Cursor;
use self::pool::Pool;
use self::structure::Structure;
use crate::{Class, ClassSignature, Nesting};

const MAGIC: [u8; 4] = [0xCA, 0xFE, 0xBA, 0xBE];
const PREVIEW_MINOR_VERSION: u16 = 0xFFFF;

/// What is wrong with a class file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Corrupt(&'static str);

type Result<T> = std::result::Result<T, Corrupt>;

pub(crate) fn read(bytes: &[u8], exported: bool, strict_null: bool) -> Result<Class> {
    let file = Structure::read(bytes)?;
    let pool = &file.pool;
    let raw = |index| pool.class_name(index).map(ClassSignature::raw);
    // On a class, the bit of `synchronized` is a relic that concerns only `invokespecial`.
    let flags = Flags::from_bits_truncate(file.flags) - Flags::SYNCHRONIZED;
    let mut class = Class {
        interfaces: file.interfaces.iter().copied().map(raw).collect::<Result<_>>()?,
        fields: file.fields.iter().map(|field| members::field(field, pool)).collect::<Result<_>>()?,
        methods: file.methods.iter().map(|method| members::method(method, pool)).collect::<Result<_>>()?,
        exported,
        preview: file.minor_version == PREVIEW_MINOR_VERSION,
        ..Class::new(pool.class_name(file.this_class)?, flags)
    };
    if let Some(superclass) = &mut class.superclass {
        *superclass = raw(file.super_class)?;
    }
    for attribute in &file.attributes {
        let mut contents = Cursor::new(&attribute.info);
        match pool.bytes(attribute.attribute_name_index)? {
            b"Signature" | signature::REFINED => {
                let header = signature::class_header(&pool.text(contents.u16()?)?)?;
                class.type_parameters = header.type_parameters;
                for parent in class.superclass.iter_mut().chain(&mut class.interfaces) {
                    if let Some(generic) = header.parents.iter().find(|generic| generic.name == parent.name) {
                        parent.arguments.clone_from(&generic.arguments);
                    }
                }
            }
            b"InnerClasses" => read_nesting(&mut class, contents, &file)?,
            b"Deprecated" => class.deprecated = true,
            b"PermittedSubclasses" => {
                class.sealed = true;
                class.permitted_subclasses = pool.class_names(contents);
            }
            b"Record" => class.record_components = record_components(contents, pool).ok(),
            b"RuntimeVisibleAnnotations" => {
                if let Some(annotation_type) = &mut class.annotation_type {
                    *annotation_type = annotations::annotation_type(contents, pool).unwrap_or_default();
                }
            }
            b"RuntimeInvisibleAnnotations" => class.preview |= annotations::mark_preview_api(contents, pool),
            _ => {}
        }
    }
    if strict_null {
        nullable::mark_optionals(&mut class, &file);
    }
    Ok(class)
}

/// The name of the file that a class was compiled from, if the bytes are a class file that tells.
pub fn source_file_of(bytes: &[u8]) -> Option<String> {
    let Structure { pool, attributes, .. } = Structure::read(bytes).ok()?;
    let attribute = attributes.iter().find(|it| pool.bytes(it.attribute_name_index) == Ok(b"SourceFile"))?;
    Some(pool.text(Cursor::new(&attribute.info).u16().ok()?).ok()?.into_owned())
}

/// The release of Java that a class file is for.
pub(crate) fn java_version(bytes: &[u8]) -> Option<u32> {
    let [_, _, high, low] = *bytes.strip_prefix(&MAGIC)?.first_chunk()?;
    u32::from(u16::from_be_bytes([high, low])).checked_sub(44)
}

fn record_components(mut contents: Cursor<'_>, pool: &Pool<'_>) -> Result<Vec<Name>> {
    contents.list(|component| {
        let (name, _descriptor) = (component.u16()?, component.u16()?);
        let _attributes = component.list(|attributes| attributes.parse(attribute_parser))?;
        pool.name(name)
    })
}

/// `InnerClasses` lists every nested class that the file mentions: its members, and perhaps the class itself.
fn read_nesting(class: &mut Class, mut contents: Cursor<'_>, file: &Structure<'_>) -> Result<()> {
    for _ in 0..contents.u16()? {
        let [inner, outer, simple_name, flags] = [contents.u16()?, contents.u16()?, contents.u16()?, contents.u16()?];
        if file.pool.class_text(inner)? != class.name.as_str() {
            if simple_name != 0 && file.pool.class_text(outer).is_ok_and(|outer| outer == class.name.as_str()) {
                class.member_classes.push(file.pool.class_name(inner)?);
            }
            continue;
        }
        class.flags = Flags::from_bits_truncate(flags) - Flags::SYNCHRONIZED;
        if outer != 0 && simple_name != 0 {
            let outer = file.pool.class_name(outer)?;
            // So that a walk outwards ends.
            if outer.len() < class.name.len() {
                class.nesting = Some(Nesting { outer, simple_name: file.pool.name(simple_name)? });
            }
        }
    }
    Ok(())
}

impl fmt::Display for Corrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the class file is corrupt: {}", self.0)
    }
}
