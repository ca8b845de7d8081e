use serde_json::{Value, json};

use crate::support::{Project, repository};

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
fn json_has_the_labels_notes_and_fixes() {
    let project = Project::new(&[("a.xbase", "val n = 1\nn = 'a'.lenght\nMath.abs(1, 2)")]);
    let lines = project.xbase(&["check", "a.xbase", "--message-format=json"]).exits(1, "");
    let objects: Vec<Value> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let label = json!({ "message": "declared here", "line": 1, "column": 5, "end_line": 1, "end_column": 6 });
    assert_eq!(objects[0]["labels"], json!([label]));
    let fix = &objects[1]["fixes"][0];
    assert_eq!(json!([fix["replacement"], fix["column"], fix["end_column"]]), json!(["length", 9, 15]));
    assert_eq!(objects[2]["notes"][0], "`Math.abs(int)`: it takes 1 argument");

    let manual = std::fs::read_to_string(repository("docs/command-line.md")).unwrap();
    for key in [&objects[0], &label, fix].iter().flat_map(|object| object.as_object().unwrap().keys()) {
        assert!(manual.contains(&format!("`{key}`")), "the manual lacks the key {key}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_colour_unless_it_is_declined() {
    use std::fs::File;
    use std::io::Read;

    use rustix::pty::{self, OpenptFlags};

    let project = Project::new(&[("a.xbase", "0x")]);
    let is_coloured = |no_colour: &str, kind: &str| {
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let screen = pty::openpt(flags).unwrap();
        pty::unlockpt(&screen).unwrap();
        let mut command = project.xbase_command(&["check", "a.xbase"]);
        command.env("NO_COLOR", no_colour).env("TERM", kind).stderr(pty::ioctl_tiocgptpeer(&screen, flags).unwrap());
        assert_eq!(command.status().unwrap().code(), Some(1));
        let mut start = [0; 5];
        File::from(screen).read_exact(&mut start).unwrap();
        assert!(matches!(&start, b"\x1B[31m" | b"error"), "{start:?}");
        &start != b"error"
    };
    assert!(is_coloured("", "xterm") && !is_coloured("1", "xterm") && !is_coloured("", "dumb"));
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
fn a_syntax_error_hides_no_error_of_another_file() {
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

#[test]
fn warnings_are_switched_off_by_code() {
    let project = Project::new(&[("a.xbase", "val unused = 1\nprintln('a' == 1)")]);
    let check = |flags: &[&str]| project.xbase(&[&["check", "a.xbase", "--deny-warnings"], flags].concat());
    assert!(!check(&["--allow", "W0101"]).exits(1, "W0202").contains("W0101"));
    check(&["--allow", "W0101,w0202"]).succeeds();
    check(&["--allow", "W0101", "--allow", "W0202"]).succeeds();
    check(&["--allow", "W9999"]).exits(2, "no warning has the code `W9999`");
    check(&["--allow", "E0201"]).exits(2, "only warnings can be switched off");
}
