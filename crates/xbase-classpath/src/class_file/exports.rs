use std::io;

use rustc_hash::FxHashSet;

use super::Result;
use super::cursor::Cursor;
use super::structure::Structure;

/// Set on incubator modules, which a plain `java` does not load.
const DO_NOT_RESOLVE_BY_DEFAULT: u16 = 0x0001;

/// The packages of a module that code on the class path may use.
#[derive(Default)]
pub(crate) struct Exports(FxHashSet<Box<str>>);

impl Exports {
    /// From the contents of a `module-info.class`.
    pub(crate) fn read(descriptor: io::Result<impl AsRef<[u8]>>) -> std::result::Result<Exports, String> {
        let explain = |reason: &dyn std::fmt::Display| format!("its module-info.class is unreadable: {reason}");
        Exports::parse(descriptor.map_err(|error| explain(&error))?.as_ref()).map_err(|error| explain(&error))
    }

    pub(crate) fn contains(&self, package: &str) -> bool {
        self.0.contains(package)
    }

    fn parse(bytes: &[u8]) -> Result<Exports> {
        let file = Structure::read(bytes)?;
        let mut exports = Exports::default();
        for attribute in &file.attributes {
            let mut contents = Cursor::new(&attribute.info);
            match file.pool.bytes(attribute.attribute_name_index)? {
                b"Module" => {
                    let _name_flags_and_version = contents.take(6)?;
                    let _requires = contents.list(|requirement| requirement.take(6))?;
                    for _ in 0..contents.u16()? {
                        let (package, _flags) = (contents.u16()?, contents.u16()?);
                        let only_to = contents.list(Cursor::u16)?;
                        if only_to.is_empty() {
                            exports.0.insert(file.pool.package(package)?.into());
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
