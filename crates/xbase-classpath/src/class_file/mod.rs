//! Turns the bytes of a class file into its symbols.

mod cursor;
mod exports;
mod members;
mod pool;
mod signature;
mod structure;

use std::fmt;

use xbase_common::{Flags, name};

pub(crate) use exports::Exports;

use self::cursor::Cursor;
use self::structure::Structure;
use crate::{Class, ClassSignature, Nesting};

const MAGIC: [u8; 4] = [0xCA, 0xFE, 0xBA, 0xBE];

/// What is wrong with a class file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Corrupt(&'static str);

type Result<T> = std::result::Result<T, Corrupt>;

pub(crate) fn read(bytes: &[u8], exported: bool) -> Result<Class> {
    let file = Structure::read(bytes)?;
    let pool = &file.pool;
    let raw = |index| Ok(ClassSignature { name: pool.class_name(index)?, arguments: Vec::new() });
    let name = pool.class_name(file.this_class)?;
    let mut class = Class {
        name,
        // On a class, the bit of `synchronized` is a relic that concerns only `invokespecial`.
        flags: Flags::from_bits_truncate(file.flags) - Flags::SYNCHRONIZED,
        type_parameters: Vec::new(),
        superclass: if name == name!("java/lang/Object") { None } else { Some(raw(file.super_class)?) },
        interfaces: file.interfaces.iter().copied().map(raw).collect::<Result<_>>()?,
        nesting: None,
        fields: file.fields.iter().map(|field| members::field(field, pool)).collect::<Result<_>>()?,
        methods: file.methods.iter().map(|method| members::method(method, pool)).collect::<Result<_>>()?,
        exported,
        sealed: false,
        deprecated: false,
    };
    for attribute in &file.attributes {
        let mut contents = Cursor::new(&attribute.info);
        match pool.bytes(attribute.attribute_name_index)? {
            b"Signature" => {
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
            b"PermittedSubclasses" => class.sealed = true,
            _ => {}
        }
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

/// `InnerClasses` lists every nested class that the file mentions: the class itself may be among them.
fn read_nesting(class: &mut Class, mut contents: Cursor<'_>, file: &Structure<'_>) -> Result<()> {
    for _ in 0..contents.u16()? {
        let [inner, outer, simple_name, flags] = [contents.u16()?, contents.u16()?, contents.u16()?, contents.u16()?];
        if file.pool.class_text(inner)? != class.name.as_str() {
            continue;
        }
        class.flags = Flags::from_bits_truncate(flags) - Flags::SYNCHRONIZED;
        if outer != 0 && simple_name != 0 {
            let outer = file.pool.class_name(outer)?;
            // So that a walk outwards ends.
            if outer.len() >= class.name.len() {
                return Ok(());
            }
            class.nesting = Some(Nesting { outer, simple_name: file.pool.name(simple_name)? });
        }
    }
    Ok(())
}

impl fmt::Display for Corrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the class file is corrupt: {}", self.0)
    }
}
