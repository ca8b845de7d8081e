//! Measures xbase beside the JDK's tools, as whole processes. `docs/performance.md` gives the method.
//!
//! It must know xbase only by its command line. It panics where a tool fails, or where two give different results.

mod cases;
mod chart;
mod measure;
mod table;

use std::num::NonZero;
use std::path::PathBuf;

use clap::Parser;
use test_benchmarks::{Tools, repository};

use crate::cases::CASES;

fn main() {
    let arguments = Arguments::parse();
    let tools = Tools::build(arguments.baseline.as_deref());
    println!("{}\n", tools.describe());
    table::print_header();
    let mut beside_peers = Vec::new();
    for case in CASES.iter().filter(|case| arguments.cases.is_empty() || arguments.cases.contains(&case.name.into())) {
        let folder = tempfile::tempdir().unwrap();
        let contest = (case.prepare)(&tools, folder.path());
        let rounds = arguments.rounds.map_or(case.rounds, NonZero::get);
        let measurements = measure::interleaved(contest.contenders, folder.path(), rounds);
        table::print_rows(&contest.title, &measurements);
        if measurements.iter().any(|measurement| measurement.name == "xbase") {
            beside_peers.push((contest.title, measurements));
        }
    }
    if let Some(file) = arguments.chart {
        std::fs::write(repository().join(file), chart::svg(&beside_peers)).unwrap();
    }
}

/// Measures xbase beside the JDK's tools, as whole processes
#[derive(Parser)]
struct Arguments {
    /// The cases to measure [default: all]
    #[arg(value_parser = Vec::from_iter(CASES.iter().map(|case| case.name)))]
    cases: Vec<String>,
    /// How often each command is timed [default: depends on the case]
    #[arg(long, value_name = "N")]
    rounds: Option<NonZero<usize>>,
    /// Another build of xbase to measure too, from the root of the repository
    #[arg(long, value_name = "PATH")]
    baseline: Option<PathBuf>,
    /// Where to draw the times beside the peers' as SVG, from the root of the repository
    #[arg(long, value_name = "PATH")]
    chart: Option<PathBuf>,
    /// Cargo passes this
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}
