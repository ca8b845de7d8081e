//! Builds the Xtend files of Xtext's generator with xbase, and with Eclipse Xtend and javac.

use std::fs;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use clap::Parser;
use test_benchmarks::{Tools, repository};
use test_support::{files_under, output_of};
use test_xtend::eclipse_class_path;
use wait4::Wait4;

const ENCODING: &str = "ISO-8859-1";
const XTEND_COMPILER: &str = "org.eclipse.xtend.core.compiler.batch.Main";

#[derive(Parser)]
struct Arguments {
    #[arg(long, default_value = "5")]
    rounds: NonZero<usize>,
    /// Let javac also compile the project's own Java, on both sides
    #[arg(long)]
    with_java: bool,
    /// Cargo passes it
    #[arg(long, hide = true)]
    bench: bool,
}

struct Project {
    tools: Tools,
    sources: String,
    libraries: String,
    with_java: bool,
}

/// One process of a build.
struct Step {
    tool: &'static str,
    time: Duration,
    peak_bytes: u64,
}

fn main() {
    let arguments = Arguments::parse();
    let fetched = output_of(&mut Command::new(repository().join("tests/xtend/generator/fetch")));
    let folder = Path::new(fetched.trim_end());
    let project = Project {
        tools: Tools::build(None),
        sources: folder.join("src").display().to_string(),
        libraries: std::env::join_paths(files_under(&folder.join("lib"))).unwrap().into_string().unwrap(),
        with_java: arguments.with_java,
    };
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for _ in 0..arguments.rounds.get() {
        // Eclipse Xtend wants its output near the sources.
        let [one, other] = [(); 2].map(|()| tempfile::tempdir_in(folder).unwrap());
        theirs.push(project.build_with_eclipse(other.path()));
        ours.push(project.build_with_xbase(one.path()));
        assert_eq!(top_level_classes(one.path()), top_level_classes(other.path()));
    }
    println!("{}\n\n| Tool | Median | Peak memory |\n|---|--:|--:|", project.tools.describe());
    let (ours, theirs) = (report(&ours), report(&theirs));
    println!("\nEclipse Xtend and javac take {:.1} times as long", theirs.div_duration_f64(ours));
}

impl Project {
    fn build_with_xbase(&self, folder: &Path) -> Vec<Step> {
        let input = ["build", "--xtend", &self.sources, "--source-path", &self.sources, "--encoding", ENCODING];
        let (_, mut xbase) = self.tools.xbase(&input).next().unwrap();
        let mut steps = vec![measure("xbase", xbase.args(["-cp", &self.libraries, "-o", "classes"]), folder)];
        if self.with_java {
            let mut javac = self.javac(&format!("classes:{}", self.libraries));
            steps.push(measure("then javac", javac.args(java_files(Path::new(&self.sources))), folder));
        }
        steps
    }

    fn build_with_eclipse(&self, folder: &Path) -> Vec<Step> {
        let mut xtend = self.tools.jdk("java", &["-cp", eclipse_class_path(), XTEND_COMPILER]);
        xtend.args(["-d", "generated", "-encoding", ENCODING, "-cp", &self.libraries, &self.sources]);
        let translation = measure("Eclipse Xtend", &mut xtend, folder);
        let mut javac = self.javac(&self.libraries);
        javac.args(java_files(&folder.join("generated")));
        if self.with_java {
            javac.args(java_files(Path::new(&self.sources)));
        } else {
            // Like xbase, it then takes only declarations from the project's Java.
            javac.args(["-implicit:none", "-sourcepath", &self.sources]);
        }
        vec![translation, measure("then javac", &mut javac, folder)]
    }

    fn javac(&self, class_path: &str) -> Command {
        self.tools.jdk("javac", &["-g", "-proc:none", "-encoding", ENCODING, "-cp", class_path, "-d", "classes"])
    }
}

fn measure(tool: &'static str, command: &mut Command, folder: &Path) -> Step {
    let log = folder.join("log");
    command.current_dir(folder).stdout(Stdio::null()).stderr(fs::File::create(&log).unwrap());
    let start = Instant::now();
    let ended = command.spawn().unwrap().wait4().unwrap();
    let time = start.elapsed();
    assert!(ended.status.success(), "{tool} failed:\n{}", String::from_utf8_lossy(&fs::read(log).unwrap()));
    Step { tool, time, peak_bytes: ended.rusage.maxrss }
}

/// Prints a row for each step, and returns the sum of their medians.
fn report(rounds: &[Vec<Step>]) -> Duration {
    let mut total = Duration::ZERO;
    for (index, step) in rounds[0].iter().enumerate() {
        let mut times: Vec<_> = rounds.iter().map(|steps| steps[index].time).collect();
        times.sort();
        let median = times[times.len() / 2];
        let peak = rounds.iter().map(|steps| steps[index].peak_bytes).max().unwrap();
        println!("| {} | {} ms | {} MiB |", step.tool, median.as_millis(), peak >> 20);
        total += median;
    }
    total
}

fn java_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    files_under(folder).into_iter().filter(|file| file.extension().is_some_and(|ending| ending == "java"))
}

fn top_level_classes(folder: &Path) -> Vec<PathBuf> {
    let files = files_under(&folder.join("classes"));
    let names = files.iter().map(|file| file.strip_prefix(folder).unwrap().to_owned());
    names.filter(|name| !name.to_string_lossy().contains('$')).collect()
}
