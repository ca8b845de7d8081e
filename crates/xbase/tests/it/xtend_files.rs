//! Which `.xtend` files the commands take.

use crate::support::Project;

const SOURCES: [(&str, &str); 2] = [
    ("src/Answer.xtend", "class Answer {\n    def static int value() { 42 }\n}\n"),
    ("src/Main.xbase", "println(Answer.value)\ntest 'it answers' { assert Answer.value == 42 }\n"),
];

#[test]
fn they_count_when_named_or_asked_for() {
    let project = Project::new(&SOURCES);
    project.xbase(&["check", "src"]).exits(1, "Answer");
    project.xbase(&["check", "src", "src/Answer.xtend"]).succeeds();
    assert!(project.xbase(&["test", "--xtend", "src"]).succeeds().contains("1 passed"));
    project.xbase(&["build", "--xtend", "src", "-o", "out.jar"]).succeeds();
    assert_eq!(project.java(&["-jar", "out.jar"]).succeeds(), "42\n");
}

#[test]
fn a_folder_of_nothing_else_is_answered_with_the_flag() {
    let project = Project::new(&[SOURCES[0], ("empty/notes.txt", "")]);
    project.xbase(&["check", "src"]).exits(2, "no .xbase file in src; --xtend takes the .xtend files there");
    project.xbase(&["check", "--xtend", "empty"]).exits(2, "no .xbase or .xtend file in empty");
}

#[test]
fn formatting_keeps_their_encoding_and_line_ends() {
    let untidy = b"class A {\r\ndef f( ) '''\xAB1\xBB'''\r\n}";
    let project = Project::new(&[("B.xbase", "")]);
    project.write("A.xtend", untidy);
    project.xbase(&["fmt", "."]).succeeds();
    assert_eq!(project.read("A.xtend"), untidy);
    project.xbase(&["fmt", "--xtend", "--encoding", "ISO-8859-1", "."]).succeeds();
    assert_eq!(project.read("A.xtend"), b"class A {\r\n    def f() '''\xAB1\xBB'''\r\n}\r\n");
}
