//! Seeded fuzzers for the parser, the whole compiler and the class readers. `docs/testing.md` tells how to run them.
//!
//! It must not know what a program means: it looks for panics, hangs and classes that a JVM refuses, and runs no mutant.

mod binary;
mod campaign;
mod corpus;
mod input;
mod minimise;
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
    /// A further `.cases` or `.xbase` file to mutate, or a folder of them
    #[arg(long)]
    corpus: Vec<PathBuf>,
    /// Where each finding is saved, as a folder
    #[arg(long, default_value = "target/findings")]
    findings: PathBuf,
    /// Try these saved findings, and nothing else
    #[arg(long, num_args = 1..)]
    replay: Vec<PathBuf>,
    /// Be the process that tries inputs, on the stage in this folder
    #[arg(long, hide = true)]
    serve: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Target {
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

fn main() -> ExitCode {
    let options = Options::parse();
    if let Some(stage) = &options.serve {
        worker::serve(&options, stage);
    }
    let campaign = if options.replay.is_empty() { campaign::run } else { campaign::replay };
    // The mutators parse too.
    let thread = thread::Builder::new().stack_size(worker::STACK_SIZE).spawn(move || campaign(&options));
    let findings = thread.unwrap().join().unwrap();
    if findings == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
