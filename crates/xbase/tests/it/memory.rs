//! Under a limit on memory, programs compile or get a message that says what is short.
#![cfg(target_os = "linux")]

use crate::large::numbered;
use crate::support::{Project, repository};

/// The limits on address space and on data, each of so many MiB.
fn limits(size: usize) -> [String; 2] {
    ["-v", "-d"].map(|kind| format!("ulimit {kind} {}", size << 10))
}

#[test]
fn ordinary_programs_compile_in_half_a_gigabyte_or_more() {
    let (project, examples) = (Project::new(&[]), repository("docs/examples/json"));
    for limit in [512, 1100, 1300, 2048, 4100].into_iter().flat_map(limits) {
        project.xbase_under(&limit, &["build", examples.to_str().unwrap(), "-o", "a.jar"]).succeeds();
    }
}

#[test]
fn the_largest_programs_compile_in_two_gigabytes() {
    let project = Project::new(&[]);
    let scripts = [
        format!("var sum = 0L\n{}", numbered(20_000, "sum += # * n", "\n")),
        format!("#[{}].size + n", numbered(20_000, "#", ", ")),
        format!("#{{{}}}.get('k' + n)", numbered(5_000, "'k#' -> #", ", ")),
        numbered(20_000, "n", " + "),
        format!("n.toString{}", ".trim".repeat(19_990)),
        format!("{}n{}", "[| ".repeat(1_000), "].apply".repeat(1_000)),
        format!("{}n{}", numbered(40, "java.util.Optional.of(#).map[a# | ", ""), "].get".repeat(40)),
    ];
    for (number, script) in scripts.iter().enumerate() {
        project.write(&format!("Script{number}.xbase"), format!("val n = args.size;\n{script}"));
    }
    for limit in limits(2048) {
        project.xbase_under(&limit, &["build", ".", "-o", "a.jar"]).succeeds();
    }
}

#[test]
fn a_stack_that_is_refused_is_not_called_a_bug() {
    let project = Project::new(&[("A.xbase", "println('hi')")]);
    let message = project.xbase_under("ulimit -d 65536", &["check", "A.xbase"]).exits(1, "error[E0804]");
    insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!("E0804", message);
    });
}

#[test]
fn a_heap_that_runs_out_ends_the_command_with_a_message() {
    let project = Project::new(&[("A.xbase", &"1;".repeat(4 << 20)), ("a.jar", "old")]);
    let outcome =
        project.xbase_under("ulimit -d 200000", &["build", "A.xbase", "-o", "a.jar", "--message-format=json"]);
    let message: serde_json::Value = serde_json::from_str(&outcome.exits(2, "out of memory")).unwrap();
    assert_eq!(message["severity"], "error");
    assert_eq!(project.read("a.jar"), b"old");
}
