use std::fs;

use serde_json::{Value, json};
use test_support::write_file;

use crate::support::{MAIN, Server, apply, bracketed, list, strings, unmarked};

const NONE: [&str; 0] = [];

#[test]
fn a_diagnostic_has_its_code_help_and_related_places() {
    let mut server = Server::new(&[]);
    let text = "val a = 1\nval a = 2\nprintln('x'.lenght + a)";
    let found = server.open(MAIN, text);
    assert_eq!(bracketed(text, &found), "val a = 1\nval «a» = 2\nprintln('x'.«lenght» + a)");
    let [duplicate, misspelt] = &found[..] else { panic!("{found:?}") };
    assert_eq!(duplicate["relatedInformation"][0]["location"]["range"]["start"], json!({ "line": 0, "character": 4 }));
    assert!(misspelt["message"].as_str().unwrap().ends_with("\nhelp: did you mean `length`?"));
    assert_eq!(misspelt["severity"], 1);

    let unused = &server.open(MAIN, "val a = 1\n2")[0];
    assert_eq!((&unused["severity"], &unused["tags"]), (&json!(2), &json!([1])));
}

#[test]
fn a_syntax_error_leaves_the_other_declarations_checked() {
    let text = "def f() {\n  1 +\n}\n\ndef g() { nothing }\n";
    let found = Server::new(&[]).open(MAIN, text);
    assert_eq!(found.len(), 2, "{found:?}");
    assert!(bracketed(text, &found[1..]).contains("«nothing»"));
}

#[test]
fn an_edit_reaches_the_other_files_after_its_own() {
    let mut server = Server::new(&[("Lib.xbase", "def one() { 1 }"), (MAIN, "val int n = Lib.one\nn")]);
    assert!(server.open("Lib.xbase", "def one() { 1 }").is_empty());
    server.editor.change(&server.uri("Lib.xbase"), 1, Value::Null, "def one() { 'one' }");
    let first = server.editor.receive(|it| it["method"] == "textDocument/publishDiagnostics");
    assert_eq!(first["params"], json!({ "uri": server.uri("Lib.xbase"), "version": 1, "diagnostics": [] }));
    assert_eq!(server.codes(MAIN).len(), 1);

    server.close("Lib.xbase");
    assert_eq!(server.codes(MAIN), NONE);
}

#[test]
fn a_burst_of_edits_ends_in_the_diagnostics_of_the_last() {
    let mut server = Server::new(&[]);
    server.open(MAIN, "");
    let typed = "println(#[1, 2].map[it * 2].join(', '))\n".repeat(10);
    for end in 1..=typed.len() {
        server.editor.change(&server.uri(MAIN), end, Value::Null, &typed[..end]);
    }
    let last = server.editor.receive(|it| it["params"]["version"] == typed.len());
    assert_eq!(last["params"]["diagnostics"], json!([]));
}

#[test]
fn files_may_be_created_and_deleted() {
    let mut server = Server::new(&[(MAIN, "Lib.one")]);
    let watch = server.editor.receive(|it| it["method"] == "client/registerCapability");
    assert_eq!(watch["params"]["registrations"][0]["registerOptions"]["watchers"][0]["globPattern"], "**/*.xbase");
    assert_eq!(server.codes(MAIN).len(), 1);

    write_file(&server.path("lib/Lib.xbase"), "def one() { 1 }\ndef two() { wrong }");
    server.touch("lib/Lib.xbase");
    assert_eq!((server.codes(MAIN).len(), server.codes("lib/Lib.xbase").len()), (0, 1));

    fs::remove_dir_all(server.path("lib")).unwrap();
    server.touch("lib");
    assert_eq!((server.codes(MAIN).len(), server.codes("lib/Lib.xbase").len()), (1, 0));
}

#[test]
fn a_folder_may_join_the_workspace() {
    let mut server = Server::new(&[(MAIN, "Lib.one"), (".hidden/Lib.xbase", "def one() { 1 }")]);
    assert_eq!(server.codes(MAIN).len(), 1);
    let event = json!({ "added": [{ "uri": server.uri(".hidden"), "name": "more" }], "removed": [] });
    server.editor.notify("workspace/didChangeWorkspaceFolders", json!({ "event": event }));
    assert_eq!(server.codes(MAIN), NONE);
}

#[test]
fn unrelated_programs_may_use_the_same_names() {
    let mut server = Server::new(&[
        ("a/Main.xbase", "1"),
        ("a/lib/Lib.xbase", "def value() { 1 }"),
        ("b/Main.xbase", "2"),
        ("b/lib/Lib.xbase", "def value() { 'text' }"),
        ("b/Shapes.xbase", "record Point(int x)"),
    ]);
    assert_eq!(server.open("a/Main.xbase", "record Point(int y)\nval int n = Lib.value\nn + new Point(1).y"), [0; 0]);
    assert_eq!(server.open("b/Main.xbase", "val String s = Lib.value\ns + new Point(1).x"), [0; 0]);

    let found = server.open("b/Twice.xbase", "record Point(int z)");
    assert!(strings(&found, "message")[0].contains("is also made from"), "{found:?}");
}

#[test]
fn quick_fixes_import_and_respell() {
    let mut server = Server::new(&[]);
    for (marked, title, fixed) in [
        (
            "new Array‸Deque<String>",
            "Import java.util.ArrayDeque",
            "import java.util.ArrayDeque\nnew ArrayDeque<String>",
        ),
        (
            "package p\r\nUU‸ID.randomUUID",
            "Import java.util.UUID",
            "package p\r\nimport java.util.UUID\r\nUUID.randomUUID",
        ),
        ("val total = 1\nprintln('👽' + totla‸)", "Change to total", "val total = 1\nprintln('👽' + total)"),
    ] {
        let actions = server.try_ask("codeAction", marked, json!({ "context": { "diagnostics": [] } })).unwrap();
        assert_eq!(actions[0]["title"], title);
        assert_eq!(apply(&unmarked(marked), list(&actions[0]["edit"]["changes"][server.uri(MAIN)])), fixed);
    }
}
