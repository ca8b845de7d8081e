use serde_json::{Value, json};

use crate::support::Project;

#[test]
fn every_format_gives_the_code_and_the_place() {
    let project = Project::new(&[("a.xbase", "1\r\n'é' + 0x")]);
    let check = |format| project.xbase(&["check", "a.xbase", "--message-format", format]).exits(1, "E0009");

    let human = check("human");
    assert!(human.starts_with("error[E0009]: ") && human.contains("a.xbase:2:7") && human.contains("'é' + 0x"));
    assert!(!human.contains('\u{1B}'), "a pipe gets no colour");
    let short = check("short");
    assert!(short.starts_with("a.xbase:2:7: error[E0009]: ") && short.lines().count() == 1, "{short}");
    let object: Value = serde_json::from_str(&check("json")).unwrap();
    let values = ["severity", "code", "file", "line", "column", "end_line", "end_column"].map(|key| &object[key]);
    assert_eq!(json!(values), json!(["error", "E0009", "a.xbase", 2, 7, 2, 9]));
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let project = Project::new(&[("a.xbase", "'\u{1B}[2J\u{9B}' \u{1B} \u{9B} \u{202E}")]);
    for format in ["human", "short", "json"] {
        for (file, status) in [("a.xbase", 1), ("missing\u{1B}\u{9B}", 2)] {
            let message = project.xbase(&["check", file, "--message-format", format]).exits(status, "error");
            assert!(!message.contains(['\u{1B}', '\u{9B}', '\u{202E}']), "{message:?}");
        }
    }
}

#[test]
fn a_flood_of_errors_is_cut_short_only_for_humans() {
    let script: String = (0..3000).map(|number| format!("unknown{number}; ")).collect();
    let project = Project::new(&[("a.xbase", &script)]);
    let human = project.xbase(&["check", "a.xbase"]).exits(1, "2900 more not shown");
    assert!(human.len() < 200_000, "the one long line is not repeated");
    let short = project.xbase(&["check", "a.xbase", "--message-format=short"]).exits(1, "unknown2999");
    assert_eq!(short.lines().count(), 3000);
}

#[test]
fn a_syntax_error_hides_only_the_other_errors_of_its_file() {
    let project = Project::new(&[("a.xbase", "unknownA; 0x"), ("b.xbase", "unknownB")]);
    let message = project.xbase(&["check", "a.xbase", "b.xbase", "--message-format=short"]).exits(1, "unknownB");
    assert!(message.starts_with("a.xbase:1:11: error[E0009]") && message.lines().count() == 2, "{message}");
}

#[test]
fn warnings_fail_a_build_only_where_denied() {
    let project = Project::new(&[]);
    project.write("a.xbase", b"'\xE9'");
    project.xbase(&["build", "a.xbase", "-o", "a.jar", "--deny-warnings"]).exits(1, "--deny-warnings");
    assert_eq!(project.list(""), ["a.xbase"]);
    project.xbase(&["build", "a.xbase", "-o", "a.jar"]).exits(0, "warning[W0801]");
    assert_eq!(project.list(""), ["a.jar", "a.xbase"]);
}

#[test]
fn a_wrong_call_exits_with_two() {
    let project = Project::new(&[("empty/notes.txt", "")]);
    project.xbase(&[]).exits(2, "Usage");
    project.xbase(&["build", "empty"]).exits(2, "--output");
    project.xbase(&["check", "empty"]).exits(2, "no .xbase file in empty");
    project.xbase(&["run", "gone.xbase"]).exits(2, "cannot read gone.xbase");
    project.xbase(&["run", "empty"]).exits(2, "cannot read empty");
    project.xbase(&["eval", "1", "--encoding", "klingon"]).exits(2, "UTF-8");
}
