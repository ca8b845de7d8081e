//! Reads the `xbase` blocks of a Markdown page.

use crate::case::{Case, Expected, ExpectedDiagnostic, Outcome};

pub(crate) fn parse(file: &str, text: &str) -> Vec<Case> {
    let lines: Vec<&str> = text.lines().collect();
    let block = |start: usize| lines[start..].split(|line| line.trim() == "```").next().unwrap();
    let starts = (1..lines.len()).filter(|&start| lines[start - 1].trim() == "```xbase");
    // An explanation's example may need flags. The command's tests give it those.
    let starts = starts.filter(|&start| !lines[start].starts_with("// with --"));
    starts.map(|start| example(format!("{file}:{start}"), block(start))).collect()
}

fn example(title: String, lines: &[&str]) -> Case {
    let mut expected = Expected::default();
    for comment in lines.iter().filter_map(|line| Some(line.rsplit_once("// ")?.1)) {
        match comment.split_once(' ') {
            Some(("=>", text)) => {
                let earlier = expected.outcome.replace(Outcome::Text(text.into()));
                assert!(earlier.is_none(), "{title}: an example has only one value");
            }
            Some(("type:", name)) => expected.type_name = Some(name.into()),
            Some(("error" | "warning", statement)) => {
                expected.diagnostics.push(ExpectedDiagnostic::new(&statement.replacen(':', "", 1), None));
            }
            _ => {}
        }
    }
    if !expected.diagnostics.iter().any(|diagnostic| diagnostic.code.starts_with('E')) {
        expected.outcome.get_or_insert(Outcome::AnyValue);
    }
    Case::new(title, lines, "// file: ", expected)
}
