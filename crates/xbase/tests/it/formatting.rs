//! `xbase fmt`. The style itself is tested in `xbase-format`.

use std::fs::{self, File};

use crate::support::{Outcome, Project};

const UNTIDY: &str = "val a='é';\r\nprintln( a )";
const TIDY: &str = "val a = 'é'\r\nprintln(a)\r\n";

#[test]
fn only_untidy_files_without_syntax_errors_are_rewritten() {
    let project = Project::new(&[("src/A.xbase", "f( 1"), ("src/B.xbase", UNTIDY), ("src/C.xbase", TIDY)]);
    let modified = || fs::metadata(project.path("src/C.xbase")).unwrap().modified().unwrap();
    let before = modified();
    project.xbase(&["fmt", "src", "--message-format", "short"]).exits(1, "A.xbase:1:");
    assert_eq!(project.read("src/A.xbase"), b"f( 1");
    assert_eq!(project.read("src/B.xbase"), TIDY.as_bytes());
    assert_eq!(modified(), before);
    assert_eq!(project.list("src"), ["A.xbase", "B.xbase", "C.xbase"]);
}

#[test]
fn check_lists_what_would_change() {
    let project = Project::new(&[("A.xbase", UNTIDY), ("B.xbase", TIDY)]);
    let outcome = project.xbase(&["fmt", "--check", "A.xbase", "B.xbase"]);
    assert_eq!((outcome.status, outcome.stdout.as_str(), outcome.stderr.as_str()), (Some(1), "A.xbase\n", ""));
    assert_eq!(project.read("A.xbase"), UNTIDY.as_bytes());
    assert_eq!(project.xbase(&["fmt", "--check", "B.xbase"]).succeeds(), "");
}

#[test]
fn a_dash_is_standard_input() {
    let project = Project::new(&[("untidy", "f( 1 )"), ("tidy", "f(1)\n"), ("broken", "f(")]);
    let piped = |file, arguments: &[&str]| {
        Outcome::of(project.xbase_command(arguments).stdin(File::open(project.path(file)).unwrap()))
    };
    assert_eq!(piped("untidy", &["fmt", "-"]).succeeds(), "f(1)\n");
    assert_eq!(piped("tidy", &["fmt", "-"]).succeeds(), "f(1)\n");
    assert_eq!(piped("tidy", &["fmt", "--check", "-"]).succeeds(), "");
    let checked = piped("untidy", &["fmt", "--check", "-"]);
    assert_eq!((checked.status, checked.stdout.as_str()), (Some(1), "<stdin>\n"));
    let broken = piped("broken", &["fmt", "-"]);
    assert_eq!(broken.stdout, "");
    broken.exits(1, "<stdin>:1:");
    piped("tidy", &["fmt", "-", "tidy"]).exits(2, "the only path");
}

#[test]
fn the_encoding_and_its_mark_stay() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.chars().map(|latin| latin as u8).collect(),
    ];
    let project = Project::new(&[]);
    for encode in encodings {
        project.write("A.xbase", encode(UNTIDY));
        project.xbase(&["fmt", "A.xbase"]).exits(0, "");
        assert_eq!(project.read("A.xbase"), encode(TIDY));
    }
    project.write("A.xbase", b"f( '\x93\xFA' )");
    project.xbase(&["fmt", "--encoding", "Shift_JIS", "A.xbase"]).succeeds();
    assert_eq!(project.read("A.xbase"), b"f('\x93\xFA')\n");
}

#[test]
fn a_file_that_cannot_be_written_back_does_not_stop_the_others() {
    let project = Project::new(&[("B.xbase", UNTIDY), ("C.xbase", UNTIDY)]);
    let mixed = b"f( '\xC3\xA9\x80' )";
    project.write("A.xbase", mixed);
    let mut permissions = fs::metadata(project.path("B.xbase")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(project.path("B.xbase"), permissions).unwrap();

    let messages = project.xbase(&["fmt", "Absent.xbase", "."]).exits(2, "cannot read Absent.xbase");
    assert!(messages.contains("A.xbase: no encoding") && messages.contains("B.xbase: it is read-only"), "{messages}");
    assert_eq!(project.read("A.xbase"), mixed);
    assert_eq!(project.read("B.xbase"), UNTIDY.as_bytes());
    assert_eq!(project.read("C.xbase"), TIDY.as_bytes());
}

#[cfg(unix)]
#[test]
fn permissions_and_links_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let project = Project::new(&[("script", "#!/usr/bin/env -S xbase run\nf( 1 )")]);
    fs::set_permissions(project.path("script"), fs::Permissions::from_mode(0o750)).unwrap();
    symlink("script", project.path("link.xbase")).unwrap();
    project.xbase(&["fmt", "link.xbase"]).succeeds();
    assert!(project.path("link.xbase").is_symlink());
    assert_eq!(project.read("script"), b"#!/usr/bin/env -S xbase run\nf(1)\n");
    assert_eq!(fs::metadata(project.path("script")).unwrap().permissions().mode() & 0o777, 0o750);
}

#[test]
fn the_deepest_trees_have_stack_enough() {
    let project = Project::new(&[("A.xbase", &format!("a{}", " as T".repeat(19_999)))]);
    project.xbase(&["fmt", "A.xbase"]).succeeds();
    assert!(project.read("A.xbase").ends_with(b" as T\n"));
}
