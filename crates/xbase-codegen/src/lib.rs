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
mod nest;
mod optimize;
mod split;
mod tree;

use std::rc::Rc;

use xbase_common::{Diagnostic, Name, Source, Span};
use xbase_typed::Class;

use crate::limit::{Excess, Limit};
use crate::lower::Accessors;
use crate::nest::Nest;
use crate::tree::SyntheticNames;

/// Generates all classes of one source file, in their order. Each is followed by the synthetic classes that it needs,
/// and has at most one error.
///
/// It recurses as deep as the tree is, so the caller provides the stack.
pub fn generate(
    mut classes: Vec<Class>,
    source: &Source,
    options: &Options,
) -> Result<Vec<ClassFile>, Vec<Diagnostic>> {
    classes.iter_mut().flat_map(|class| &mut class.methods).for_each(lower::flatten_constructor);
    lower::disguise_helpers(&mut classes);
    let mut generator = Generator {
        source,
        release: options.release,
        accessors: Accessors::new(&classes),
        nest: Nest::default(),
        files: Vec::new(),
    };
    let taken = Rc::new(classes.iter().map(|class| class.name).collect());
    // All are lowered before any is written, since each may ask another for an accessor.
    let lower = |class: Class| generator.lower(SyntheticNames::new(class.name, Rc::clone(&taken)), class);
    let families: Vec<Family> = classes.into_iter().map(lower).collect();
    let errors: Vec<Diagnostic> =
        families.into_iter().filter_map(|family| generator.write_family(family).err()).map(Diagnostic::from).collect();
    if errors.is_empty() { Ok(generator.files) } else { Err(errors) }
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

/// A declared class, and those that lowering has made of its code.
struct Family {
    owner: Class,
    synthetic: Vec<Class>,
    names: SyntheticNames,
}

struct Generator<'a> {
    source: &'a Source,
    release: u32,
    accessors: Accessors,
    nest: Nest,
    files: Vec<ClassFile>,
}

impl Generator<'_> {
    fn lower(&mut self, mut names: SyntheticNames, mut owner: Class) -> Family {
        let holders = optimize::hoist_literals(&mut owner, &mut names);
        owner.methods.iter_mut().for_each(optimize::optimize);
        let mut synthetic = lower::lower(&mut owner, &mut names);
        optimize::specialize_closures(&mut owner, &mut synthetic, &mut names);
        synthetic.extend(holders);
        self.admit(&mut owner);
        synthetic.iter_mut().for_each(|class| self.admit(class));
        Family { owner, synthetic, names }
    }

    /// Connects a class to the others of its file.
    fn admit(&mut self, class: &mut Class) {
        class.methods.iter_mut().for_each(lower::flatten_constructor);
        self.accessors.redirect(class);
        self.nest.add(class);
    }

    fn write_family(&mut self, Family { owner, synthetic, mut names }: Family) -> Result<(), Excess> {
        let start = self.files.len();
        for class in synthetic.into_iter().chain([owner]) {
            self.write_to_fit(class, &mut names)?;
        }
        self.files[start..].rotate_right(1);
        Ok(())
    }

    /// Writes a class, moving code out of it if it is too large. Each remedy is tried once.
    fn write_to_fit(&mut self, mut class: Class, names: &mut SyntheticNames) -> Result<(), Excess> {
        let (mut is_split, mut is_evacuated) = (false, false);
        while let Err(excess) = self.write(&mut class) {
            let helpers = match &excess.limit {
                Limit::Code { methods } if !is_split => {
                    is_split = true;
                    split::split_methods(&mut class, methods, names)
                }
                Limit::Constants if !is_evacuated => {
                    is_evacuated = true;
                    split::evacuate(&mut class, names)
                }
                _ => return Err(excess),
            };
            for mut helper in helpers {
                self.admit(&mut helper);
                self.write(&mut helper)?;
            }
        }
        Ok(())
    }

    fn write(&mut self, class: &mut Class) -> Result<(), Excess> {
        self.accessors.deliver(class);
        class.methods.iter_mut().for_each(lower::spill);
        let bytes = classfile::write(class, &self.nest, self.source, self.release).map_err(|excess| {
            if excess.span == Span::NOWHERE { Excess { span: class.span, ..excess } } else { excess }
        })?;
        self.files.push(ClassFile { name: class.name, bytes });
        Ok(())
    }
}
