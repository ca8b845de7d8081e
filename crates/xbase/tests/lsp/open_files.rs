//! On Windows, a jar that the server held open could be neither rebuilt nor cleaned away.
#![cfg(target_os = "linux")]

use std::fs;

use serde_json::json;
use test_support::write_jar;

use crate::support::{MAIN, Server};

#[test]
fn no_jar_stays_open() {
    let source = "public class Tool { /** The first. */ public static int one; }";
    let mut server = Server::uninitialized(&[]);
    server.javac(".out", &[("Tool.java", source)]);
    write_jar(&server.path("lib/tool.jar"), &[("Tool.class", &fs::read(server.path(".out/Tool.class")).unwrap())]);
    write_jar(&server.path("lib/tool-sources.jar"), &[("Tool.java", source.as_bytes())]);
    server.initialize(json!({ "classPath": ["lib/tool.jar"] }));
    assert!(server.open(MAIN, "Tool.one").is_empty());
    let place = json!({ "textDocument": { "uri": server.uri(MAIN) }, "position": { "line": 0, "character": 6 } });
    assert!(server.editor.request("textDocument/hover", place).unwrap().to_string().contains("The first."));

    let descriptors = fs::read_dir(format!("/proc/{}/fd", server.editor.process_id())).unwrap();
    let open: Vec<_> = descriptors.filter_map(|entry| fs::read_link(entry.ok()?.path()).ok()).collect();
    assert!(!open.is_empty() && !open.iter().any(|file| file.starts_with(server.path("lib"))), "{open:?}");
}
