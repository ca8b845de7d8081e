//! The long run of the comparison.

use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use test_twins::{Comparison, Length, Program};

/// Compares generated Xbase programs with their Java twins
#[derive(Parser)]
struct Arguments {
    /// How many programs to compare
    #[arg(default_value_t = 100_000)]
    count: u64,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    from: u64,
    /// Stop after this many failures
    #[arg(long, default_value_t = 5)]
    failures: usize,
    /// Trace our programs, and count their coverage
    #[arg(long)]
    instrumented: bool,
    /// Print the programs and their twins instead
    #[arg(long)]
    print: bool,
}

const LONG_RUN: u64 = 10_000;
const PROGRESS_STEP: u64 = 1000;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let seeds = arguments.from..arguments.from.saturating_add(arguments.count);
    if arguments.print {
        seeds.map(Program::of_seed).for_each(|program| println!("{}\n{}", program.all_xbase(), program.all_java()));
        return ExitCode::SUCCESS;
    }
    let length = if arguments.count < LONG_RUN { Length::Short } else { Length::Long };
    let begin = if arguments.instrumented { Comparison::start_instrumented } else { Comparison::start };
    let (mut comparison, start, mut failures) = (begin(length), Instant::now(), 0);
    for first in seeds.clone().step_by(PROGRESS_STEP as usize) {
        let end = seeds.end.min(first.saturating_add(PROGRESS_STEP));
        for failure in comparison.failures(first..end) {
            println!("{failure}");
            failures += 1;
            if failures == arguments.failures {
                return ExitCode::FAILURE;
            }
        }
        let (done, seconds) = (end - seeds.start, start.elapsed().as_secs_f64());
        let steps = if arguments.instrumented { format!(", {} steps", comparison.steps()) } else { String::new() };
        eprintln!("{done} programs, {} effects{steps}, {failures} failures, {seconds:.0} s", comparison.effects());
    }
    if failures == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
