//! Measures the code that xbase generates beside javac's. `docs/performance.md` gives the method.
//!
//! It must know the compiler only by its public API. It panics where a kernel and its twin give different results.

mod compile;
mod fork;

use std::num::NonZero;

use clap::Parser;
use test_support::jdk;

use crate::fork::Fork;

/// Functions of the files in `programs`, and of the generated `LongTable`. The twins of `Chains` are plain loops.
const KERNELS: [&str; 31] = [
    "Numbers.mandelbrot",
    "Numbers.collatz",
    "Numbers.queens",
    "Numbers.sieve",
    "Numbers.matrices",
    "Numbers.editDistance",
    "Texts.concatenation",
    "Texts.wordCounts",
    "Texts.stringSwitch",
    "Control.intSwitch",
    "Control.enumSwitch",
    "Control.closures",
    "Control.functionValues",
    "Control.exceptions",
    "Values.tuples",
    "Values.jumps",
    "Values.optionals",
    "Values.exactNumbers",
    "Lookups.constantSet",
    "Lookups.constantMap",
    "Lookups.constantList",
    "Lookups.cachedByOne",
    "Lookups.cachedByTwo",
    "Tables.fares",
    "LongTable.lookups",
    "Chains.rangeFold",
    "Chains.arrayReduce",
    "Chains.listSum",
    "Chains.listToList",
    "Chains.nestedExists",
    "Chains.flatMapFor",
];

/// Batches of calls. Those of the warm-up bring a kernel past the 600 calls after which HotSpot optimises it.
const WARM_UP_BATCHES: u32 = 50;
const TIMED_BATCHES: u32 = 21;

fn main() {
    let arguments = Arguments::parse();
    let folder = tempfile::tempdir().unwrap();
    let class_paths = compile::class_paths(folder.path());
    println!("JDK {}\n", jdk().version());
    print_row(["Kernel", "xbase", "javac", "Ratio", "Range of rounds"]);
    print_row(["---", "--:", "--:", "--:", "--:"]);
    for kernel in KERNELS.iter().filter(|kernel| kernel.contains(&arguments.filter)) {
        let round = |_| measure(kernel, class_paths.each_ref().map(|path| Fork::start(path, kernel)));
        let mut rounds: Vec<_> = (0..arguments.rounds.get()).map(round).collect();
        rounds.sort_by(|one, other| one.ratio.total_cmp(&other.ratio));
        let [ours, theirs] = [0, 1].map(|side| median(rounds.iter().map(|round| round.microseconds[side])));
        let [least, middle, greatest] = [0, rounds.len() / 2, rounds.len() - 1].map(|index| rounds[index].ratio);
        let (ratio, range) = (format!("{middle:.2}"), format!("{least:.2} to {greatest:.2}"));
        print_row([kernel, &format!("{ours:.0} µs"), &format!("{theirs:.0} µs"), &ratio, &range]);
    }
}

/// Measures the code that xbase generates beside javac's
#[derive(Parser)]
struct Arguments {
    /// Measure only the kernels whose names contain this
    #[arg(default_value = "")]
    filter: String,
    /// How many pairs of JVMs run each kernel
    #[arg(long, value_name = "N", default_value = "5")]
    rounds: NonZero<usize>,
    /// Cargo passes this
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}

/// The medians of one pair of JVMs.
struct Round {
    microseconds: [f64; 2],
    ratio: f64,
}

/// The two take turns, so that a change in the machine's load reaches both.
fn measure(kernel: &str, mut forks: [Fork; 2]) -> Round {
    let pair = |seed| {
        let [ours, theirs] = forks.each_mut().map(|fork| fork.batch(seed));
        assert_eq!(ours.checksum, theirs.checksum, "{kernel} differs from its twin");
        [ours.microseconds, theirs.microseconds]
    };
    let pairs: Vec<_> = (0..WARM_UP_BATCHES + TIMED_BATCHES).map(pair).collect();
    let timed = &pairs[WARM_UP_BATCHES as usize..];
    Round {
        microseconds: [0, 1].map(|side| median(timed.iter().map(|pair| pair[side]))),
        ratio: median(timed.iter().map(|[ours, theirs]| ours / theirs)),
    }
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn print_row([kernel, ours, theirs, ratio, range]: [&str; 5]) {
    println!("| {kernel:22} | {ours:>8} | {theirs:>8} | {ratio:>5} | {range:>15} |");
}
