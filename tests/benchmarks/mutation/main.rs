//! Counts the mutants that `xbase test --mutate` tries in a second, beside PIT on a Java twin.

use std::num::NonZero;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use clap::Parser;
use test_benchmarks::{Tools, repository};
use test_support::{output_of, write_file};
use test_xtend::maven_class_path;

const PIT: &str = "org.pitest.mutationtest.commandline.MutationCoverageReport";

#[derive(Parser)]
struct Arguments {
    #[arg(long, default_value = "3")]
    rounds: NonZero<usize>,
    /// How many packages get a copy of the program
    #[arg(long, default_value = "10")]
    copies: NonZero<usize>,
    /// Cargo passes it
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy)]
struct Run {
    time: Duration,
    mutants: u32,
    killed: u32,
}

fn main() {
    let arguments = Arguments::parse();
    let (tools, folder) = (Tools::build(None), tempfile::tempdir().unwrap());
    let peer = maven_class_path(&repository().join("tests/benchmarks/mutation/pom.xml"));
    let java_files = write_project(folder.path(), arguments.copies.get());
    let mut javac = tools.jdk("javac", &["-g", "-Xlint:all", "-Werror", "-cp", &peer, "-d", "classes"]);
    output_of(javac.args(java_files).current_dir(&folder));

    // PIT finds no class under a relative path.
    let classes = folder.path().join("classes");
    let class_path = env::join_paths(env::split_paths(&peer).chain([classes.clone()])).unwrap();
    let mut pit = tools.jdk("java", &["-cp", class_path.to_str().unwrap(), PIT]);
    pit.args(["--reportDir=report", "--sourceDirs=.", "--outputFormats=CSV"]);
    pit.arg(format!("--mutableCodePaths={}", classes.display()));
    pit.args(["--targetClasses=shop*.Orders", "--targetTests=shop*.OrdersTest", "--mutators=STRONGER,INLINE_CONSTS"]);
    pit.arg(format!("--threads={}", thread::available_parallelism().unwrap()));
    let (_, mut xbase) = tools.xbase(&["test", ".", "--mutate"]).next().unwrap();

    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for _ in 0..arguments.rounds.get() {
        ours.push(measure(&mut xbase, folder.path(), " mutants: "));
        theirs.push(measure(&mut pit, folder.path(), " mutations Killed "));
    }
    println!("{}\n\n| Tool | Mutants | Killed | Median | Mutants a second |\n|---|--:|--:|--:|--:|", tools.describe());
    let ratio = report("xbase", ours) / report("PIT", theirs);
    println!("\nxbase tries {ratio:.1} times as many mutants a second");
}

/// Gives the Java files.
fn write_project(folder: &Path, copies: usize) -> Vec<String> {
    let mut files = Vec::new();
    for name in ["Orders.xbase", "Orders.java", "OrdersTest.java"] {
        let text = fs::read_to_string(repository().join("tests/benchmarks/mutation").join(name)).unwrap();
        for package in (0..copies).map(|copy| format!("shop{copy}")) {
            let file = format!("{package}/{name}");
            write_file(&folder.join(&file), text.replace("package shop", &format!("package {package}")));
            files.push(file);
        }
    }
    files.retain(|file| file.ends_with(".java"));
    files
}

/// The tool's summary has the number of mutants before `words`, and that of the killed after them.
fn measure(command: &mut Command, folder: &Path, words: &str) -> Run {
    let start = Instant::now();
    let printed = output_of(command.current_dir(folder));
    let time = start.elapsed();
    let (before, after) = printed.rsplit_once(words).unwrap_or_else(|| panic!("no summary in {printed}"));
    let number = |word: Option<&str>| word.unwrap().parse().unwrap();
    Run { time, mutants: number(before.split_whitespace().last()), killed: number(after.split_whitespace().next()) }
}

/// Prints the median run, and gives its mutants a second.
fn report(tool: &str, mut runs: Vec<Run>) -> f64 {
    runs.sort_by_key(|run| run.time);
    let Run { time, mutants, killed } = runs[runs.len() / 2];
    let rate = f64::from(mutants) / time.as_secs_f64();
    println!("| {tool} | {mutants} | {killed} | {} ms | {rate:.0} |", time.as_millis());
    rate
}
