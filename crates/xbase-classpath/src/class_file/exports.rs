use std::io;

use rustc_hash::FxHashSet;
use xbase_common::Name;

use super::Result;
use super::cursor::Cursor;
use super::structure::Structure;

/// Set on incubator modules, which a plain `java` does not load.
const DO_NOT_RESOLVE_BY_DEFAULT: u16 = 0x0001;
const TRANSITIVE: u16 = 0x0020;

/// The packages of a module that code on the class path may use.
#[derive(Default)]
pub(crate) struct Exports {
    module: Option<Name>,
    pub(crate) packages: FxHashSet<Box<str>>,
    /// The modules whose packages its users get too.
    pub(crate) transitive: Vec<Name>,
}

impl Exports {
    /// From the contents of a `module-info.class`.
    pub(crate) fn read(descriptor: io::Result<impl AsRef<[u8]>>) -> std::result::Result<Exports, String> {
        let explain = |reason: &dyn std::fmt::Display| format!("its module-info.class is unreadable: {reason}");
        Exports::parse(descriptor.map_err(|error| explain(&error))?.as_ref()).map_err(|error| explain(&error))
    }

    pub(crate) fn is_of(&self, module: &str) -> bool {
        self.module.is_some_and(|name| name == module)
    }

    pub(crate) fn contains(&self, package: &str) -> bool {
        self.packages.contains(package)
    }

    fn parse(bytes: &[u8]) -> Result<Exports> {
        let file = Structure::read(bytes)?;
        let mut exports = Exports::default();
        for attribute in &file.attributes {
            let mut contents = Cursor::new(&attribute.info);
            match file.pool.bytes(attribute.attribute_name_index)? {
                b"Module" => {
                    exports.module = Some(file.pool.module(contents.u16()?)?);
                    let _flags_and_version = contents.take(4)?;
                    for _ in 0..contents.u16()? {
                        let (required, flags, _version) = (contents.u16()?, contents.u16()?, contents.u16()?);
                        if flags & TRANSITIVE != 0 {
                            exports.transitive.push(file.pool.module(required)?);
                        }
                    }
                    for _ in 0..contents.u16()? {
                        let (package, _flags) = (contents.u16()?, contents.u16()?);
                        let only_to = contents.list(Cursor::u16)?;
                        if only_to.is_empty() {
                            exports.packages.insert(file.pool.package(package)?.into());
                        }
                    }
                }
                b"ModuleResolution" if contents.u16()? & DO_NOT_RESOLVE_BY_DEFAULT != 0 => {
                    return Ok(Exports::default());
                }
                _ => {}
            }
        }
        Ok(exports)
    }
}
