//! Measures embedded rules beside Janino, Groovy and a Java lambda. `docs/performance.md` gives the method.
//!
//! It must know xbase only as a Java application does. It panics where two tools give different results.

use std::num::NonZero;
use std::path::PathBuf;
use std::{env, fs};

use clap::Parser;
use test_benchmarks::{Tools, repository};
use test_support::output_of;

const PEERS: [&str; 3] = [
    "org.codehaus.janino:janino:3.1.12",
    "org.codehaus.janino:commons-compiler:3.1.12",
    "org.apache.groovy:groovy:4.0.28",
];
const PORTABLE: &str = "xbase, portable";
const TOOLS: [&str; 5] = ["xbase", PORTABLE, "Janino", "Groovy", "Java"];
/// Each with its argument for `Measure`, its unit, and the tool that it is compared with.
const JOBS: [(&str, &str, &str, &str); 3] = [
    ("first result", "first", "ms", "Janino"),
    ("warm compile", "warm", "µs", "Janino"),
    ("evaluation", "evaluate", "ns", "Java"),
];

fn main() {
    let rounds = Arguments::parse().rounds.get();
    let (tools, folder) = (Tools::build(None), tempfile::tempdir().unwrap());
    let Some(peers) = PEERS.iter().map(|peer| tools.fetch(peer)).collect::<Option<Vec<_>>>() else { return };
    let release = released_jars();
    let own_jars = [release.clone(), release, peers[..2].to_vec(), peers[2..].to_vec(), Vec::new()];
    let class_path = |jars: &[_]| env::join_paths([&[folder.path().to_owned()], jars].concat()).unwrap();
    let sources =
        fs::read_dir(repository().join("tests/benchmarks/embedding/java")).unwrap().map(|it| it.unwrap().path());
    let mut javac = tools.jdk("javac", &["-Xlint:all", "-Werror", "-proc:none", "-d", ".", "-cp"]);
    output_of(javac.arg(class_path(&own_jars.concat())).args(sources).current_dir(&folder));

    println!("{}\n\n| Job | Tool | Median | Ratio |\n|---|---|--:|--:|", tools.describe());
    for (title, job, unit, peer) in JOBS {
        let contenders = &TOOLS[..TOOLS.len() - usize::from(peer != "Java")];
        let (mut samples, mut checksums) = (vec![Vec::new(); contenders.len()], Vec::new());
        for index in (0..rounds).flat_map(|_| 0..contenders.len()) {
            let (tool, compiler) =
                if contenders[index] == PORTABLE { ("xbase", "portable") } else { (contenders[index], "native") };
            let mut java = tools.jdk("java", &[&format!("-Dxbase.compiler={compiler}"), "-cp"]);
            let printed = output_of(java.arg(class_path(&own_jars[index])).args(["Measure", tool, job]));
            let (time, checksum) = printed.trim().split_once(' ').unwrap();
            samples[index].push(time.parse::<f64>().unwrap());
            checksums.push(checksum.to_owned());
        }
        assert!(checksums.iter().all(|checksum| *checksum == checksums[0]), "the results differ: {checksums:?}");
        samples.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
        let median = |tool| samples[contenders.iter().position(|&other| other == tool).unwrap()][rounds / 2];
        for (&tool, title) in contenders.iter().zip([title, "", "", "", ""]) {
            println!("| {title} | {tool} | {:.1} {unit} | {:.2} |", median(tool), median(tool) / median(peer));
        }
    }
}

/// What an application gets for its one dependency.
fn released_jars() -> Vec<PathBuf> {
    let version = env!("CARGO_PKG_VERSION");
    let jar = |name| repository().join(format!("target/dist/maven/xbase/{name}/{version}/{name}-{version}.jar"));
    let jars = vec![jar("xbase-compiler"), jar("xbase-runtime")];
    assert!(jars.iter().all(|jar| jar.exists()), "run `just dist` first");
    jars
}

/// Measures embedded rules beside Janino, Groovy and a Java lambda
#[derive(Parser)]
struct Arguments {
    /// How many JVMs each tool gets for each job
    #[arg(long, value_name = "N", default_value = "5")]
    rounds: NonZero<usize>,
    /// Cargo passes this
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}
