//! The comparison with Eclipse.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, fs};

use clap::Parser;
use test_overloads::{Question, compare, questions};

/// Compares our choices of overloads with those of Eclipse Xtend
#[derive(Parser)]
struct Arguments {
    /// How many choices to compare
    #[arg(default_value_t = 5000)]
    count: usize,
    /// The first seed
    #[arg(long, default_value_t = 0)]
    from: u64,
    /// Ask the questions in this file instead, one in each line
    #[arg(long, value_name = "FILE")]
    ask: Option<PathBuf>,
    /// Print every question, not only those with an unlisted difference
    #[arg(long)]
    all: bool,
    /// The file that keeps Eclipse's answers [default: in ~/.cache/xbase]
    #[arg(long, value_name = "FILE")]
    cache: Option<PathBuf>,
}

const AGREE: &str = "agree";
const UNLISTED: &str = "UNLISTED";

fn main() -> Result<ExitCode, String> {
    let arguments = Arguments::parse();
    let questions: Vec<Question> = match &arguments.ask {
        Some(file) => {
            let text = fs::read_to_string(file).map_err(|error| format!("{}: {error}", file.display()))?;
            text.lines().filter(|line| !line.is_empty()).map(str::parse).collect::<Result<_, _>>()?
        }
        None => questions(arguments.from).take(arguments.count).collect(),
    };
    let default_cache = || env::home_dir().unwrap_or_else(env::temp_dir).join(".cache/xbase/xtend-2.30-overloads.tsv");
    let cache = arguments.cache.unwrap_or_else(default_cache);

    let mut counts = BTreeMap::new();
    for outcome in compare(questions, &cache) {
        let verdict = if outcome.agrees() { AGREE } else { outcome.known_difference().map_or(UNLISTED, |it| it.title) };
        *counts.entry(verdict).or_insert(0) += 1;
        if arguments.all || verdict == UNLISTED {
            println!("{}\tours {}\tEclipse {}\t{verdict}", outcome.question, outcome.ours, outcome.eclipse);
        }
    }
    for (verdict, count) in &counts {
        eprintln!("{count:6} {verdict}");
    }
    Ok(if counts.contains_key(UNLISTED) { ExitCode::FAILURE } else { ExitCode::SUCCESS })
}
