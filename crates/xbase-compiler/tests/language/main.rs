//! Compiles the cases of `tests/language` and the examples of the manual, and runs them all in one JVM.
//!
//! `XBASE_CASES=text` keeps those whose place or name contains the text.
//! `docs/contributing/architecture.md` has the format.

mod carets;
mod case;
mod case_file;
mod chains;
mod codes;
mod demands;
mod judge;
mod jvm;
mod machines;
mod manual;
mod method_size;
mod numbers;
mod optionals;
mod purity;
mod sequences;
mod tables;
mod tuples;
mod words;

use std::path::{Path, PathBuf};
use std::{env, fs};

use xbase_compiler::Compiler;

use crate::case::Case;
use crate::jvm::Jvm;

#[test]
fn every_case_and_example_holds() {
    let filter = env::var("XBASE_CASES").unwrap_or_default();
    let mut cases = all_cases();
    cases.retain(|case| case.title.contains(&filter));
    assert!(!cases.is_empty(), "no case matches `{filter}`");

    let mut jvm = Jvm::start(&files_under("tests/fixtures", "java"));
    let compiler = Compiler::builder().class_path(jvm.fixtures()).build().unwrap();
    let mut failures = 0;
    for case in &cases {
        let faults = judge::faults(case, &compiler.compile(&case.sources), &mut jvm);
        if !faults.is_empty() {
            failures += 1;
            println!("FAILED {}\n{}{}\n", case.title, case.listing(), faults.join("\n"));
        }
    }
    assert!(failures == 0, "{failures} of {} cases failed", cases.len());
    println!("{} cases hold", cases.len());
}

/// Not a test: gives each case a folder in `XBASE_EXPORT`, for a comparison of two builds of the command.
#[test]
#[ignore = "only writes files"]
fn export() {
    let Some(root) = env::var_os("XBASE_EXPORT").map(PathBuf::from) else { return };
    for (number, case) in all_cases().iter().enumerate() {
        let folder = root.join(format!("case{number}"));
        test_support::write_file(&folder.join("title"), &case.title);
        for source in &case.sources {
            test_support::write_file(&folder.join("src").join(source.path()), source.text());
        }
    }
}

fn all_cases() -> Vec<Case> {
    let mut cases = read_all(files_under("tests/language", "cases"), case_file::parse);
    cases.extend(read_all([files_under("docs", "md"), vec![repository().join("README.md")]].concat(), manual::parse));
    cases.extend(words::cases());
    cases.extend(codes::oversized_cases());
    cases
}

fn read_all(files: Vec<PathBuf>, parse: fn(&str, &str) -> Vec<Case>) -> Vec<Case> {
    let read = |file: &PathBuf| {
        let name = file.strip_prefix(repository()).unwrap().to_string_lossy();
        parse(&name, &fs::read_to_string(file).unwrap())
    };
    files.iter().flat_map(read).collect()
}

fn files_under(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let mut files = test_support::files_under(&repository().join(folder));
    files.retain(|path| path.extension().is_some_and(|found| found == extension));
    files
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}
