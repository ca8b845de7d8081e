//! Fuzzers for the parser, the whole compiler and the class readers.
//! `docs/contributing/verification.md` tells how to run them.
//!
//! It must not know what a program means: it looks for panics, hangs and classes that a JVM refuses, and runs no mutant.

mod binary;
mod campaign;
mod corpus;
mod guided;
mod input;
mod minimise;
mod mutator;
mod source;
mod stage;
mod trial;
mod usage;
mod verifier;
mod worker;

use std::path::PathBuf;
use std::process::ExitCode;
use std::thread;

use clap::{Parser, ValueEnum};

pub use crate::guided::Session;

#[derive(Parser)]
#[command(about)]
struct Options {
    target: Target,
    /// The same seed and corpus give the same inputs
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Stop after this time
    #[arg(long, default_value_t = 600)]
    seconds: u64,
    /// Stop after this many inputs
    #[arg(long)]
    inputs: Option<u64>,
    /// The seconds of processor time after which one input counts as a hang
    #[arg(long, default_value_t = 3)]
    patience: u64,
    /// A further `.cases`, `.xbase` or `.xtend` file to mutate, or a folder of them
    #[arg(long)]
    corpus: Vec<PathBuf>,
    /// Where each finding is saved, as a folder
    #[arg(long, default_value = "target/findings")]
    findings: PathBuf,
    /// Write the inputs that libFuzzer starts from into this folder, and try none
    #[arg(long)]
    write_seeds: Option<PathBuf>,
    /// Try these saved findings, and nothing else. A file that libFuzzer saved is also shrunk
    #[arg(long, num_args = 1..)]
    replay: Vec<PathBuf>,
    /// Be the process that tries inputs, on the stage in this folder
    #[arg(long, hide = true)]
    serve: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Target {
    /// Damaged text, through the decoder, the lexer and the parser
    Parser,
    /// Programs that mostly parse, through the whole compiler and a JVM's verifier
    Resolver,
    /// Damaged class files, jars, manifests, jmods and images, read and compiled against
    Classes,
}

impl Target {
    fn name(self) -> String {
        self.to_possible_value().unwrap().get_name().to_owned()
    }
}

/// The seeded fuzzer, which needs no instrumented build.
pub fn run_command() -> ExitCode {
    let options = Options::parse();
    if let Some(stage) = &options.serve {
        worker::serve(&options, stage);
    }
    if let Some(folder) = &options.write_seeds {
        on_large_stack(|| guided::write_seeds(&options, folder));
        return ExitCode::SUCCESS;
    }
    let campaign = if options.replay.is_empty() { campaign::run } else { campaign::replay };
    let findings = on_large_stack(|| campaign(&options));
    if findings == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// The parser recurses, and the mutators parse too.
fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let builder = thread::Builder::new().stack_size(worker::STACK_SIZE);
    thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap())
}
