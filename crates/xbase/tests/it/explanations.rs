//! Every code's explanation is true. `INSTA_UPDATE=always` rewrites the snapshots and `docs/errors.md`.

use std::{env, fs};

use xbase_compiler::Explanation;

use crate::environment::{Fault, LIBRARY_USER, write_library};
use crate::large::numbered;
use crate::support::{Project, repository};

/// These take more than a source and flags. Their snapshots are made in `report/human.rs`, `memory.rs`, `embedding.rs`,
/// `metamodels.rs` and `dependencies.rs`.
const ELSEWHERE: [&str; 13] = [
    "E0801", "E0804", "E0120", "E0810", "E0811", "E0812", "E0830", "E0831", "E0832", "E0833", "W0802", "W0803", "W0804",
];

const INTRODUCTION: &str = "# Error codes

<!-- Made by a test from crates/xbase-compiler/explanations. Edit those files. -->

Each error and warning has a code that keeps its meaning in later releases. `xbase explain CODE` prints its entry from
this page. Codes that start with `W` are warnings: they fail a build only under `--deny-warnings`, and those about
`//DEPS` lines never do.

| Code | Meaning |
|---|---|
";

#[test]
fn each_example_gives_its_code_and_each_fix_compiles() {
    for explanation in Explanation::all().filter(|explanation| !ELSEWHERE.contains(&explanation.code.id)) {
        let id = explanation.code.id;
        let message = Trial::of(explanation, Version::Wrong).check(i32::from(id.starts_with('E')), id);
        let headlines = message.lines().filter(|line| line.starts_with("error") || line.starts_with("warning"));
        assert_eq!(headlines.count(), 1, "{id} must come alone:\n{message}");
        insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(id, message);
        });
        assert_eq!(Trial::of(explanation, Version::Fixed).check(0, ""), "", "the fix of {id}");
    }
}

#[test]
fn the_manual_has_every_explanation() {
    let mut page = INTRODUCTION.to_owned();
    for Explanation { code, .. } in Explanation::all() {
        page += &format!("| [{code}](#{}) | {} |\n", code.id.to_lowercase(), code.title);
    }
    for Explanation { code, markdown, .. } in Explanation::all() {
        page += &format!("\n## {code}\n\n*{}*\n\n{markdown}\n", code.title);
    }
    let path = repository("docs/errors.md");
    if env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        fs::write(&path, &page).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == page, "run this test with INSTA_UPDATE=always");
}

#[test]
fn the_command_explains_one_code_or_lists_all() {
    let project = Project::new(&[]);
    let text = project.xbase(&["explain", "e0102"]).succeeds();
    assert!(text.starts_with("E0102: unknown member\n\n") && !text.contains("```"), "{text}");
    assert!(text.contains("\n    println('Hello'.lenght)\n") && text.contains("\n    println('Hello'.length)\n"));
    let list = project.xbase(&["explain"]).succeeds();
    assert!(list.starts_with("E0001  unexpected token\n") && list.lines().count() == Explanation::all().count());
    project.xbase(&["explain", "E9999"]).exits(2, "there is no code E9999");
}

#[derive(Clone, Copy, PartialEq)]
enum Version {
    Wrong,
    Fixed,
}

/// The sources in `src`, and the flags to check them with.
struct Trial {
    project: Project,
    flags: Vec<&'static str>,
}

impl Trial {
    fn of(explanation: Explanation, version: Version) -> Trial {
        let mut trial = Trial { project: Project::new(&[]), flags: Vec::new() };
        let fence = if version == Version::Wrong { "```xbase wrong\n" } else { "```xbase\n" };
        match explanation.markdown.split_once(fence) {
            Some((_, rest)) => trial.add_block(rest.split_once("```").unwrap().0),
            None => trial.add_sketched(explanation.code.id, version == Version::Fixed),
        }
        trial
    }

    fn add_block(&mut self, block: &'static str) {
        if let Some(comment) = block.strip_prefix("// with ") {
            self.flags.extend(comment.lines().next().unwrap().split(' '));
        }
        let mut files = block.split("// file: ");
        self.project.write("src/Example.xbase", files.next().unwrap());
        for (name, text) in files.map(|file| file.split_once('\n').unwrap()) {
            self.project.write(&format!("src/{name}"), text);
        }
    }

    /// What is too large for a page, or is not text, is only sketched there.
    fn add_sketched(&mut self, id: &str, is_fixed: bool) {
        let sum = |count| vec!["1"; count].join(" + ");
        let source = match (id, is_fixed) {
            ("E0016", false) => sum(30_000),
            ("E0016", true) => format!("val half = {0}\nhalf + {0}", sum(15_000)),
            ("E0601" | "E0602" | "E0603" | "W0105", _) => {
                let faults = [
                    ("E0601", Fault::Truncated),
                    ("E0602", Fault::MissingSupertype),
                    ("E0603", Fault::Cycle),
                    ("W0105", Fault::Preview),
                ];
                let fault = faults.into_iter().find(|(code, _)| *code == id && !is_fixed).map(|(_, fault)| fault);
                write_library(&self.project, fault);
                self.flags = vec!["-cp", "lib"];
                LIBRARY_USER.into()
            }
            ("E0701", false) => format!("enum Part {{ {} }}", numbered(10_000, "P#", ", ")),
            ("E0701", true) => format!("static val PARTS = #[{}]", numbered(10_000, "'P#'", ", ")),
            ("E0702", false) => numbered(70_000, "static var int f#", "\n"),
            ("E0702", true) => "static val fields = newIntArrayOfSize(70000)".into(),
            ("E0703", false) => format!("def sum({}) {{ a1 + a2 }}", numbered(128, "long a#", ", ")),
            ("E0703", true) => "def sum(long... a) { a[0] + a[1] }".into(),
            ("E0704", _) => {
                format!("def first(int{}... cubes) {{ cubes.length }}", "[]".repeat(if is_fixed { 1 } else { 255 }))
            }
            ("E0705", _) => format!("def {}() {{ 1 }}", "a".repeat(if is_fixed { 1 } else { 70_000 })),
            ("E0802" | "W0801", _) => {
                self.flags.extend(is_fixed.then_some("--encoding=windows-1252"));
                self.flags.extend((!is_fixed && id == "E0802").then_some("--encoding=UTF-8"));
                return self.project.write("src/Example.xbase", b"println('caf\xE9')");
            }
            _ => panic!("{id} needs an `xbase wrong` block and an `xbase` block"),
        };
        self.project.write("src/Example.xbase", source);
    }

    #[track_caller]
    fn check(self, status: i32, message: &str) -> String {
        self.project.xbase(&[&["check", "src"], &self.flags[..]].concat()).exits(status, message)
    }
}
