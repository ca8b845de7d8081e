//! Compiles mutants, each from its changed source.

use std::collections::HashMap;
use std::sync::Arc;
use std::{io, iter};

use xbase_compiler::instrumentation::{Instruments, Mutant};
use xbase_compiler::{Builder, ClassFile, ClassProvider, Compilation, Compiler, Edit, Source, Test};

use crate::failure::{Failure, Result};
use crate::libraries::with_options;
use crate::session::Session;

const STEPS: Instruments = Instruments { steps: true, trace: false, coverage: false, mutants: false };

pub(super) struct Builds<'a> {
    session: &'a Session,
    whole: Compiler,
    pub(super) original: Compilation,
    /// Those of `original`, by their binary names.
    classes: Arc<Classes>,
}

/// The way to compile the mutants of one source.
pub(super) struct FileBuild<'a> {
    builds: &'a Builds<'a>,
    file: usize,
    /// Has the classes of the other sources on its class path. Absent if that changes the classes of this one.
    alone: Option<Compiler>,
}

/// How the build of a mutant differs.
pub(super) struct Change {
    pub(super) classes: Vec<ClassFile>,
    /// The method of a test is named after its offset.
    renamed: HashMap<(String, String), String>,
}

impl Change {
    pub(super) fn method_of(&self, test: &Test) -> String {
        self.renamed.get(&(test.class.clone(), test.method.clone())).unwrap_or(&test.method).clone()
    }
}

struct Classes(HashMap<String, Vec<u8>>);

pub(super) fn compile(session: &Session, instruments: Instruments) -> Result<Compilation> {
    compile_with(&builder(Compiler::builder(), session, instruments).build()?, session)
}

fn compile_with(compiler: &Compiler, session: &Session) -> Result<Compilation> {
    let compilation = compiler.compile(&session.sources);
    let error = compilation.units.iter().flat_map(|unit| &unit.diagnostics).find(|it| it.is_error()).cloned();
    error.map_or(Ok(compilation), |error| Err(Failure::Other(format!("cannot prepare the mutants: {}", error.message))))
}

fn builder(start: Builder, session: &Session, instruments: Instruments) -> Builder {
    with_options(start, &session.options).tests(true).instruments(instruments)
}

impl<'a> Builds<'a> {
    pub(super) fn new(session: &'a Session) -> Result<Builds<'a>> {
        let whole = builder(Compiler::builder(), session, STEPS).build()?;
        let original = compile_with(&whole, session)?;
        let classes = Classes(original.classes().map(|class| (class.name.clone(), class.bytes.clone())).collect());
        Ok(Builds { session, whole, original, classes: Arc::new(classes) })
    }

    pub(super) fn of_file(&self, file: usize) -> Result<FileBuild<'_>> {
        let sources = &self.session.sources;
        if sources.len() == 1 {
            return Ok(FileBuild { builds: self, file, alone: None });
        }
        let compiler =
            builder(Compiler::builder().class_provider(self.classes.clone()), self.session, STEPS).build()?;
        let is_same = compiler.compile(&sources[file..=file]).units[0].classes == self.original.units[file].classes;
        Ok(FileBuild { builds: self, file, alone: is_same.then_some(compiler) })
    }
}

impl FileBuild<'_> {
    /// Absent if the compiler refuses the mutant.
    pub(super) fn compile(&self, mutant: &Mutant) -> Option<Change> {
        let Builds { session, whole, original, classes } = self.builds;
        let source = &session.sources[self.file];
        let changed = Source::new(source.path(), edited(source.text(), 0, &mutant.edits));
        // Code that has no probe is the value of a field or a constant, which other files may have copied.
        let compilation = match self.alone.as_ref().filter(|_| !mutant.probes.is_empty()) {
            Some(compiler) => compiler.compile(&[changed]),
            None => {
                let mut sources = session.sources.clone();
                sources[self.file] = changed;
                whole.compile(&sources)
            }
        };
        if compilation.has_errors() {
            return None;
        }
        let own = &compilation.units[self.file.min(compilation.units.len() - 1)];
        let names = iter::zip(&original.units[self.file].tests, &own.tests);
        let renamed = names.map(|(old, new)| ((old.class.clone(), old.method.clone()), new.method.clone())).collect();
        let all = compilation.units.into_iter().flat_map(|unit| unit.classes);
        Some(Change {
            classes: all.filter(|class| classes.0.get(&class.name) != Some(&class.bytes)).collect(),
            renamed,
        })
    }
}

/// `text` starts at this offset of the source.
pub(super) fn edited(text: &str, offset: usize, edits: &[Edit]) -> String {
    let mut text = text.to_owned();
    for Edit { span, replacement } in edits.iter().rev() {
        text.replace_range(span.range().start - offset..span.range().end - offset, replacement);
    }
    text
}

impl ClassProvider for Classes {
    fn class_bytes(&self, class: &str) -> io::Result<Option<Vec<u8>>> {
        Ok(self.0.get(&class.replace('/', ".")).cloned())
    }
}
