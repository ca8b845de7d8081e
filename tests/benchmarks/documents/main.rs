//! Measures a host that loads files of rules, beside a bare `java Hello`. `docs/performance.md` gives the method.

use std::io::{BufRead, BufReader, Write};
use std::num::NonZero;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs};

use clap::Parser;
use test_benchmarks::{Tools, repository};
use test_support::output_of;

const JAR: &str = "xbase-embed.jar";

fn main() {
    let arguments = Arguments::parse();
    let (tools, folder) = (Tools::build(None), tempfile::tempdir().unwrap());
    let (_, mut xbase) = tools.xbase(&["runtime", "--embed", "-o", JAR]).next().unwrap();
    output_of(xbase.current_dir(&folder));
    let sources =
        fs::read_dir(repository().join("tests/benchmarks/documents/java")).unwrap().map(|it| it.unwrap().path());
    let mut javac = tools.jdk("javac", &["-Xlint:all", "-Werror", "-encoding", "UTF-8", "-d", ".", "-cp", JAR]);
    output_of(javac.args(sources).current_dir(&folder));

    let mut host = tools.jdk("java", &[&format!("-Dxbase.executable={}", xbase.get_program().display()), "-cp"]);
    host.arg(env::join_paths([".", JAR]).unwrap()).current_dir(&folder);
    println!("{}\n", tools.describe());
    match arguments.memory {
        Some(bodies) => assert!(host.args(["Memory", &bodies.to_string()]).status().unwrap().success()),
        None => time_loading(&mut host, tools.jdk("java", &["Hello"]).current_dir(&folder), arguments.rounds.get()),
    }
}

fn time_loading(host: &mut Command, hello: &mut Command, rounds: usize) {
    let mut host = host.arg("Loading").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) = (host.stdin.take().unwrap(), BufReader::new(host.stdout.take().unwrap()).lines());
    let mut load = || {
        writeln!(input).unwrap();
        Duration::from_nanos(output.next().expect("the host has failed").unwrap().parse().unwrap())
    };
    let mut greet = || {
        let start = Instant::now();
        assert_eq!(output_of(hello).trim(), "Hello");
        start.elapsed()
    };

    let first = load();
    greet();
    let (greetings, loads): (Vec<_>, Vec<_>) = (0..rounds).map(|_| (greet(), load())).unzip();
    drop(input);
    assert!(host.wait().unwrap().success());

    let peer = median(greetings);
    println!("| Job | Time | Ratio |\n|---|--:|--:|");
    for (job, time) in [("`java Hello`", peer), ("load a file", median(loads)), ("the host's first file", first)] {
        println!("| {job} | {:.1} ms | {:.2} |", time.as_secs_f64() * 1e3, time.div_duration_f64(peer));
    }
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

/// Measures a host that loads files of rules
#[derive(Parser)]
struct Arguments {
    /// How many files are timed
    #[arg(long, value_name = "N", default_value = "41")]
    rounds: NonZero<usize>,
    /// Watch the memory while so many bodies are loaded and dropped, and time nothing
    #[arg(long, value_name = "BODIES")]
    memory: Option<NonZero<usize>>,
    /// Cargo passes this
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}
