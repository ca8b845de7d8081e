//! Measures how long an editor waits for `xbase lsp`, beside javac's hello world. `docs/performance.md` gives the method.
//!
//! It must know xbase only by the protocol. It panics where an answer is wrong.

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use clap::Parser;
use serde_json::{Value, json};
use test_benchmarks::{Tools, call, programs, repository};
use test_support::{Editor, file_uri, jdk, output_of, position_in, tool, write_file};

const WORKSPACE_LINES: usize = 10_000;
const FILE_LINES: usize = 1_000;

/// Each types its text as a line of the script, in the middle of the long file.
const JOBS: [(&str, &str, Wait); 5] = [
    ("diagnostics, of sound code", "println(basket_0.size)", Wait::Diagnostics(0)),
    ("diagnostics, of a misspelt class", "println(Strng.valueOf(1))", Wait::Diagnostics(1)),
    ("diagnostics, of a syntax error", "val = ", Wait::Diagnostics(1)),
    ("completion, of members", "basket_0.", Wait::Completion("sortBy")),
    ("completion, of names and classes", "Arr", Wait::Completion("ArrayDeque")),
];

enum Wait {
    /// With their number.
    Diagnostics(usize),
    /// With a name that it must offer.
    Completion(&'static str),
}

/// Measures how long an editor waits for xbase lsp, beside javac's hello world
#[derive(Parser)]
struct Arguments {
    /// How often each job is timed
    #[arg(long, value_name = "N", default_value = "21")]
    rounds: NonZero<usize>,
    /// The xbase to measure, from the root of the repository [default: a fresh release build]
    #[arg(long, value_name = "PATH")]
    xbase: Option<PathBuf>,
    /// Cargo passes this
    #[arg(long = "bench", hide = true)]
    _bench: bool,
}

fn main() {
    let arguments = Arguments::parse();
    let xbase = match arguments.xbase {
        Some(path) => call(Command::new(repository().join(path)), &["lsp"]),
        None => Tools::build(None).xbase(&["lsp"]).next().unwrap().1,
    };
    let folder = tempfile::tempdir().unwrap();
    let mut typist = Typist::new(xbase, folder.path());
    write_file(&folder.path().join("Hello.java"), programs::HELLO_JAVA);
    let mut javac = call(tool(&jdk(), "javac"), &["Hello.java"]);
    javac.current_dir(folder.path());

    let mut samples = vec![Vec::new(); 1 + JOBS.len()];
    for _ in 0..=arguments.rounds.get() {
        let start = Instant::now();
        output_of(&mut javac);
        samples[0].push(start.elapsed());
        JOBS.iter().zip(&mut samples[1..]).for_each(|((_, line, wait), samples)| samples.push(typist.time(line, wait)));
    }

    println!("| Job | First | Median | Slowest | Median / javac's |\n|---|--:|--:|--:|--:|");
    samples.iter_mut().for_each(|samples| samples[1..].sort());
    let median = |samples: &[Duration]| samples[1 + arguments.rounds.get() / 2];
    for (job, times) in ["javac, hello world"].into_iter().chain(JOBS.map(|(job, ..)| job)).zip(&samples) {
        let shown =
            [times[0], median(times), times[times.len() - 1]].map(|it| format!("{:.1} ms", it.as_secs_f64() * 1e3));
        println!("| {job} | {} | {:.3} |", shown.join(" | "), median(times).div_duration_f64(median(&samples[0])));
    }
}

struct Typist {
    editor: Editor,
    uri: String,
    /// Where the line starts.
    start: Value,
    version: usize,
}

impl Typist {
    fn new(mut xbase: Command, folder: &Path) -> Typist {
        programs::write_project(folder, "sources", WORKSPACE_LINES - FILE_LINES);
        let mut text = programs::long_file(FILE_LINES);
        let middle = text.len() / 2 + text[text.len() / 2..].find("val basket").unwrap();
        text.insert_str(middle, "\n;\n");
        let uri = file_uri(&write_file(&folder.join("sources/Long.xbase"), &text));
        let mut editor = Editor::start(&mut xbase);
        editor.initialize(folder, json!({}), Value::Null);
        editor.open(&uri, &text);
        assert!(editor.diagnostics(&uri).is_empty());
        Typist { editor, uri, start: position_in(&text, middle), version: 0 }
    }

    /// From sending the edit to having read the answer.
    fn time(&mut self, line: &str, wait: &Wait) -> Duration {
        let at = |character: usize| json!({ "line": self.start["line"], "character": character });
        self.version += 1;
        let start = Instant::now();
        self.editor.change(&self.uri, self.version, json!({ "start": at(0), "end": at(1_000) }), line);
        match *wait {
            Wait::Diagnostics(count) => assert_eq!(self.editor.diagnostics(&self.uri).len(), count, "{line}"),
            Wait::Completion(name) => {
                let params = json!({ "textDocument": { "uri": self.uri }, "position": at(line.len()) });
                let answer = self.editor.request("textDocument/completion", params).unwrap();
                assert!(answer["items"].as_array().unwrap().iter().any(|item| item["label"] == name), "{line}");
            }
        }
        let time = start.elapsed();
        if let Wait::Completion(_) = wait {
            self.editor.diagnostics(&self.uri);
        }
        time
    }
}
