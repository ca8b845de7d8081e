//! The tree and the comments stay, and a second pass changes nothing, for all the Xbase that there is.

use std::path::{Path, PathBuf};
use std::{env, fs};

use fastrand::Rng;
use test_support::files_under;
use test_twins::Program;
use xbase_compiler::analysis::on_large_stack;

use crate::disturb::disturb;
use crate::{check, parses};

#[test]
fn our_own_files() {
    let sources: Vec<String> = texts(&["crates", "docs", "tests"], "xbase").collect();
    assert!(sources.len() > 25);
    check_with_disturbances((0..).zip(sources.iter().cycle().take(rounds() * sources.len()).cloned()));
}

#[test]
fn language_cases() {
    let mut sources = Vec::new();
    for file in texts(&["tests/language"], "cases") {
        let lines: Vec<&str> = file.lines().skip_while(|line| !line.starts_with("@@ ")).collect();
        sources.extend(lines.split(|line| line.starts_with('@')).map(|source| source.join("\n")));
    }
    sources.retain(|source| !source.is_empty() && parses(source));
    assert!(sources.len() > 1000);
    check_with_disturbances((0..).zip(sources));
}

/// `XBASE_PROGRAMS` says how many.
#[test]
fn generated_programs() {
    let count = env::var("XBASE_PROGRAMS").map_or(30, |count| count.parse().unwrap());
    check_with_disturbances((0..count).map(|seed| (seed, Program::of_seed(seed).xbase)));
}

/// How often each file is disturbed.
fn rounds() -> usize {
    env::var("XBASE_ROUNDS").map_or(3, |count| count.parse().unwrap())
}

/// Any text that still parses will do, even if it has come to mean something else.
fn check_with_disturbances(sources: impl Iterator<Item = (u64, String)> + Clone + Sync) {
    on_large_stack(|| {
        let (mut originals, mut disturbed) = (0, 0);
        for (seed, source) in sources.clone() {
            check(&source);
            originals += 1;
            let random = &mut Rng::with_seed(seed);
            let (often, seldom) = (random.u32(1..6), random.u32(3..60));
            for text in [disturb(&source, random, often, false), disturb(&source, random, seldom, true)] {
                if parses(&text) {
                    check(&text);
                    disturbed += 1;
                }
            }
        }
        println!("{originals} sources and {disturbed} disturbed ones");
        assert!(disturbed > originals, "too few disturbed texts parse: {disturbed} for {originals}");
    });
}

fn texts(folders: &[&str], extension: &str) -> impl Iterator<Item = String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let files: Vec<PathBuf> = folders.iter().flat_map(|folder| files_under(&root.join(folder))).collect();
    let wanted = files.into_iter().filter(move |file| file.extension().is_some_and(|found| found == extension));
    wanted.map(|file| fs::read_to_string(file).unwrap())
}
