//! Scripts as commands.
#![cfg(unix)]

use std::env;

use crate::support::{Outcome, Project, xbase_binary};

#[test]
fn a_shebang_line_makes_a_command_of_any_name_and_counts_as_a_line() {
    let script = "#!/usr/bin/env -S xbase run\nprint(args)\n#[0].forEach[print(1 / it)]";
    let project = Project::new(&[("my-tool", script)]);
    let inherited = env::var_os("PATH").unwrap();
    let folders = [xbase_binary().with_file_name("")].into_iter().chain(env::split_paths(&inherited));
    let mut shell = project.command("sh");
    shell.args(["-c", "cp my-tool tool && chmod +x tool && ./tool -x 'a b'"]);
    let outcome = Outcome::of(shell.env("PATH", env::join_paths(folders).unwrap()));
    assert_eq!(outcome.stdout, "[-x, a b]");
    outcome.exits(1, ".accept(tool:3)");
}

#[test]
fn a_failing_static_value_has_a_short_trace() {
    let project = Project::new(&[("a.xbase", "def int zero() { 0 }\nstatic val N = 1 / zero\nN")]);
    let expected =
        "Exception in thread \"main\" java.lang.ArithmeticException: / by zero\n\tat a.<clinit>(a.xbase:2)\n";
    assert_eq!(project.xbase(&["run", "a.xbase"]).exits(1, ""), expected);
}
