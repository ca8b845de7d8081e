//! Compiles a program both ways, runs both, and tells how they differ.

use std::fmt;
use std::ops::Range;

use xbase_compiler::instrumentation::Instruments;
use xbase_compiler::{ClassFile, Compiler, Source};

use crate::Program;
use crate::jvm::{Jvm, Length, Pair};
use crate::shrink::shrink;

/// Programs for one call of javac.
const BATCH: usize = 250;

/// Our compiler, and a JVM that stays alive to compile the twins and to run both.
pub struct Comparison {
    compiler: Compiler,
    jvm: Jvm,
}

/// How a program fails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Difference {
    /// Our compiler reported this error, which may be a panic.
    Rejected { code: &'static str, message: String },
    /// javac reported this error: a fault of the generator.
    TwinRejected(String),
    /// The effects, and last the result or the exception, one on each line. A verifier error is such an exception.
    Behaviour { ours: String, twin: String },
}

/// A seed whose program fails, with the smallest variant of it that was found to fail likewise.
#[derive(Clone, Debug)]
pub struct Failure {
    pub seed: u64,
    pub program: Program,
    pub difference: Difference,
}

impl Comparison {
    pub fn start(length: Length) -> Comparison {
        Comparison::with_instruments(length, Instruments::default())
    }

    /// Our programs are traced, and count their coverage.
    pub fn start_instrumented(length: Length) -> Comparison {
        Comparison::with_instruments(length, Instruments { trace: true, coverage: true, ..Instruments::default() })
    }

    fn with_instruments(length: Length, instruments: Instruments) -> Comparison {
        let jvm = Jvm::start(length);
        let builder = Compiler::builder().class_path(jvm.probe_classes()).instruments(instruments);
        Comparison { compiler: builder.build().unwrap(), jvm }
    }

    /// How many steps the traces of the programs that agreed with their twins have had.
    pub fn steps(&self) -> u64 {
        self.jvm.steps
    }

    /// Compares the programs of these seeds as the iterator advances, and shrinks those that fail.
    pub fn failures(&mut self, mut seeds: Range<u64>) -> impl Iterator<Item = Failure> {
        let mut pending = Vec::new().into_iter();
        std::iter::from_fn(move || {
            loop {
                if let Some((seed, difference)) = pending.find_map(|(seed, found)| Some(seed).zip(found)) {
                    return Some(shrink(seed, difference, |programs| self.compare(programs)));
                }
                let batch: Vec<u64> = seeds.by_ref().take(BATCH).collect();
                if batch.is_empty() {
                    return None;
                }
                let programs: Vec<_> = batch.iter().copied().map(Program::of_seed).collect();
                pending = batch.into_iter().zip(self.compare(&programs)).collect::<Vec<_>>().into_iter();
            }
        })
    }

    /// How many effects the programs that agreed with their twins have had.
    pub fn effects(&self) -> u64 {
        self.jvm.effects
    }

    /// For each program, how it fails, if it does.
    pub fn compare(&mut self, programs: &[Program]) -> Vec<Option<Difference>> {
        let compiled: Vec<_> = programs.iter().map(|program| self.compile(program)).collect();
        let pairs: Vec<_> = (programs.iter().zip(&compiled))
            .filter_map(|(program, classes)| Some(Pair { classes: classes.as_ref().ok()?, program }))
            .collect();
        let mut verdicts = self.jvm.run(&pairs).into_iter();
        compiled.into_iter().map(|classes| classes.err().or_else(|| verdicts.next().unwrap())).collect()
    }

    fn compile(&self, program: &Program) -> Result<Vec<ClassFile>, Difference> {
        // The script comes first, so that the inferred types which it needs are not known yet.
        let libraries = program.libraries.iter().map(|library| (library.class.as_str(), library.xbase.as_str()));
        let files: Vec<_> = [("Program", program.xbase.as_str())].into_iter().chain(libraries).collect();
        let sources: Vec<_> = files.iter().map(|(name, text)| Source::new(format!("{name}.xbase"), *text)).collect();
        let units = self.compiler.compile(&sources).units;
        let first_error = units
            .iter()
            .zip(files)
            .find_map(|(unit, file)| unit.diagnostics.iter().find(|diagnostic| diagnostic.is_error()).zip(Some(file)));
        let Some((error, (name, text))) = first_error else {
            return Ok(units.into_iter().flat_map(|unit| unit.classes).collect());
        };
        let line = 1 + text[..error.span.range().start].matches('\n').count();
        let place =
            format!("line {line} of {name}, at `{}`", text[error.span.range()].lines().next().unwrap_or_default());
        let lines: Vec<&str> = [&place, &error.message].into_iter().chain(&error.notes).map(String::as_str).collect();
        Err(Difference::Rejected { code: error.code.id, message: lines.join("\n") })
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "==== seed {}, shrunk\n{}", self.seed, self.program.all_xbase())?;
        match &self.difference {
            Difference::Rejected { code, message } => writeln!(f, "---- error {code} in {message}"),
            Difference::TwinRejected(message) => {
                writeln!(f, "---- twin\n{}---- javac\n{message}", self.program.all_java())
            }
            Difference::Behaviour { ours, twin } => {
                writeln!(f, "---- twin\n{}---- ours does\n{ours}\n---- the twin does\n{twin}", self.program.all_java())
            }
        }
    }
}
