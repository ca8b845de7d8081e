//! The programs that mutation starts from.

use std::fs;
use std::path::{Path, PathBuf};

use test_support::files_under;

use crate::input::{File, Input};

const OWN_PLACES: [&str; 4] = ["tests/language", "tests/benchmarks/programs", "docs", "crates/xbase-syntax/tests"];

pub(crate) fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

pub(crate) fn read(further_places: &[PathBuf]) -> Vec<Input> {
    let places = OWN_PLACES.iter().map(|place| repository().join(place)).chain(further_places.iter().cloned());
    let mut programs = Vec::new();
    for path in places.flat_map(|place| files_under(&place)) {
        let Ok(text) = fs::read_to_string(&path) else { continue };
        match path.extension().and_then(|extension| extension.to_str()) {
            Some("xbase") => programs.push(program(text.lines())),
            Some("xtend") => programs.push(Input { files: vec![File::new("Case.xtend", text)] }),
            Some("cases") => programs.extend(text.split("\n@@ ").skip(1).map(|case| program(case.lines().skip(1)))),
            Some("md") => {
                let blocks = text.split("```xbase\n").skip(1);
                programs.extend(blocks.map(|block| program(block.lines().take_while(|line| line.trim() != "```"))));
            }
            _ => {}
        }
    }
    programs
}

/// Leaves out what a case expects.
fn program<'a>(lines: impl Iterator<Item = &'a str>) -> Input {
    let mut files = vec![File::new("Case.xbase", "")];
    for line in lines {
        match line.strip_prefix("@file ").or(line.strip_prefix("// file: ")) {
            Some(path) => files.push(File::new(path.rsplit('/').next().unwrap_or(path), "")),
            None if is_expectation(line) => {}
            None => files.last_mut().unwrap().bytes.extend(line.bytes().chain(*b"\n")),
        }
    }
    Input { files }
}

fn is_expectation(line: &str) -> bool {
    let has_carets = line.split_whitespace().next().is_some_and(|mark| mark.trim_end_matches('.').ends_with('^'));
    // Any other `@` starts an annotation.
    has_carets || ["@!", "@=", "@:", "@>", "@classes "].iter().any(|marker| line.starts_with(marker))
}
