//! A file is one file, by whichever symbolic links the editor reaches it.
#![cfg(unix)]

use std::os::unix::fs::symlink;

use serde_json::{Value, json};

use crate::support::{Server, list};

const LIBRARY: &str = "def half(int n) { n / 2 }";

/// Renames `half` from a path, and gives the URIs of the edited files.
fn renamed(server: &mut Server, path: &str) -> Vec<String> {
    let (document, position) = (json!({ "uri": server.uri(path) }), json!({ "line": 0, "character": 5 }));
    let params = json!({ "textDocument": document, "position": position, "newName": "halve" });
    let edit = server.editor.request("textDocument/rename", params).unwrap();
    edit["changes"].as_object().unwrap().keys().cloned().collect()
}

/// Each link is given as its path and its target.
fn server_with(links: &[(&str, &str)]) -> Server {
    let files = [("src/Library.xbase", LIBRARY), ("src/User.xbase", "Library.half(4)"), (".outside/empty", "")];
    let mut server = Server::uninitialized(&files);
    links.iter().for_each(|(link, target)| symlink(server.path(target), server.path(link)).unwrap());
    server.initialize(Value::Null);
    server
}

#[test]
fn a_rename_through_a_link_reaches_the_other_files() {
    for (link, target, opened) in [
        (".outside/folder", "src", ".outside/folder/Library.xbase"),
        (".outside/Other.xbase", "src/Library.xbase", ".outside/Other.xbase"),
        ("Library.xbase", "src/Library.xbase", "Library.xbase"),
    ] {
        let mut server = server_with(&[(link, target)]);
        assert!(server.open(opened, LIBRARY).is_empty());
        assert_eq!(renamed(&mut server, opened), [opened, "src/User.xbase"].map(|path| server.uri(path)));

        server.open(opened, "def third(int n) { n / 3 }");
        assert_eq!(server.codes("src/User.xbase").len(), 1, "the other files see the editor's text");
    }
}

#[test]
fn two_texts_of_one_file_are_kept_apart() {
    let mut server = server_with(&[(".link", "src")]);
    let texts = [(".link/Library.xbase", "def one() { 1 }"), ("src/Library.xbase", "def two() { 2 }")];
    texts.iter().for_each(|(path, text)| _ = server.open(path, text));
    std::fs::remove_file(server.path(".link")).unwrap();
    for (path, text) in texts {
        let params = json!({ "textDocument": { "uri": server.uri(path) } });
        let symbols = server.editor.request("textDocument/documentSymbol", params).unwrap();
        assert_eq!(list(&symbols)[0]["name"], text[4..7]);
    }
}
