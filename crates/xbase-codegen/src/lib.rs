//! The code generator: typed tree in, class files out.
//!
//! It decides nothing about meaning, and must know neither syntax nor the class hierarchy. `optimize` turns library
//! calls into loops, `lower` rewrites a class into simpler ones, `emit` chooses instructions, `bytecode` keeps the
//! verifier's view of them, and `classfile` lays out the bytes. A class that proves too large for the JVM goes through
//! `split` and is written again.

mod bytecode;
mod classfile;
pub mod codes;
mod emit;
mod limit;
mod lower;
mod optimize;
mod split;
mod tree;

use xbase_common::{Diagnostic, Name, Source};
use xbase_typed::Class;

use crate::limit::{Excess, Limit};
use crate::lower::Accessors;
use crate::tree::SyntheticNames;

/// Generates the class itself, which comes first, and the synthetic classes that it needs.
///
/// It recurses as deep as the tree is, so the caller provides the stack.
#[expect(clippy::result_large_err, reason = "it is returned once for each class")]
pub fn generate(class: &Class, source: &Source, options: &Options) -> Result<Vec<ClassFile>, Diagnostic> {
    generate_owned(class.clone(), source, options)
}

/// As [`generate`], for a caller that is done with the tree. It saves copying it.
#[expect(clippy::result_large_err, reason = "it is returned once for each class")]
pub fn generate_owned(mut owner: Class, source: &Source, options: &Options) -> Result<Vec<ClassFile>, Diagnostic> {
    let mut generator = Generator {
        source,
        version: u16::try_from(options.release.saturating_add(44)).unwrap_or(u16::MAX),
        names: SyntheticNames::new(owner.name),
        accessors: Accessors::new(&owner),
        files: Vec::new(),
    };
    owner.methods.iter_mut().for_each(optimize::optimize);
    // The owner is written last, when it is known which accessors the others need.
    for synthetic in lower::lower(&mut owner, &mut generator.names) {
        generator.write_to_fit(synthetic)?;
    }
    generator.write_to_fit(owner)?;
    generator.files.rotate_right(1);
    Ok(generator.files)
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// The oldest Java that can load the classes: 8 or later.
    pub release: u32,
}

impl Default for Options {
    fn default() -> Options {
        Options { release: 8 }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassFile {
    /// The binary name, such as `com/acme/Pricing$1`.
    pub name: Name,
    pub bytes: Vec<u8>,
}

struct Generator<'a> {
    source: &'a Source,
    version: u16,
    names: SyntheticNames,
    accessors: Accessors,
    files: Vec<ClassFile>,
}

impl Generator<'_> {
    /// Writes a class, moving code out of it if it is too large. Each remedy is tried once.
    fn write_to_fit(&mut self, mut class: Class) -> Result<(), Excess> {
        let (mut is_split, mut is_evacuated) = (false, false);
        while let Err(excess) = self.write(&mut class) {
            let helpers = match &excess.limit {
                Limit::Code { methods } if !is_split => {
                    is_split = true;
                    split::split_methods(&mut class, methods, &mut self.names)
                }
                Limit::Constants if !is_evacuated => {
                    is_evacuated = true;
                    split::evacuate(&mut class, &mut self.names)
                }
                _ => return Err(excess),
            };
            for mut helper in helpers {
                self.write(&mut helper)?;
            }
        }
        Ok(())
    }

    fn write(&mut self, class: &mut Class) -> Result<(), Excess> {
        self.accessors.connect(class);
        class.methods.iter_mut().for_each(lower::spill);
        let bytes = classfile::write(class, self.source, self.version)?;
        self.files.push(ClassFile { name: class.name, bytes });
        Ok(())
    }
}
