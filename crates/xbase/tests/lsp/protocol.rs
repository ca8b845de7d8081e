use serde_json::{Value, json};

use crate::support::{MAIN, Server, bracketed, strings};

#[test]
fn a_session_has_a_beginning_and_an_end() {
    let mut server = Server::uninitialized(&[]);
    assert_eq!(server.editor.request("shutdown", Value::Null).unwrap_err()["code"], -32002);
    let answer = server.editor.request("initialize", json!({ "capabilities": {} })).unwrap();
    assert_eq!(answer["serverInfo"]["name"], "xbase");
    assert_eq!(server.editor.request("initialize", json!({})).unwrap_err()["code"], -32600);
    assert_eq!(server.ask("hover", "val ‸a = 1 a")["contents"], json!({ "kind": "plaintext", "value": "val int a" }));
    assert_eq!(strings(server.ask("documentSymbol", "enum E { A }").as_array().unwrap(), "name"), ["E", "A"]);
    assert_eq!(server.editor.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(server.try_ask("hover", "1", json!({})).unwrap_err()["code"], -32600);
    assert_eq!(server.editor.exit(), Some(0));
    assert_eq!(Server::new(&[]).editor.exit(), Some(1));
}

#[test]
fn a_malformed_message_fails_alone() {
    let mut server = Server::new(&[]);
    let deep = "[".repeat(100_000);
    let bodies: [(&[u8], Value, i32); 7] = [
        (b"{ not json", Value::Null, -32700),
        (b"\"\xff\"", Value::Null, -32700),
        (deep.as_bytes(), Value::Null, -32700),
        (b"[1, 2]", Value::Null, -32600),
        (br#"{ "id": 70, "method": 5 }"#, json!(70), -32600),
        (br#"{ "id": 1.5, "method": "shutdown" }"#, json!(1.5), -32600),
        (br#"{ "id": "a", "method": "textDocument/hover", "params": { "position": -1 } }"#, json!("a"), -32602),
    ];
    for (body, id, code) in bodies {
        server.editor.send(body);
        let response = server.editor.receive(|it| it["error"].is_object());
        assert_eq!((&response["id"], &response["error"]["code"]), (&id, &json!(code)), "{response}");
    }
    for frame in ["Content-Length: many\r\n\r\n{}", "Content-Length: 2\r\n\r\n{\"id\": 1}", "hello\n\n"] {
        server.editor.send_raw(frame.as_bytes());
        assert_eq!(server.editor.receive(|it| it["error"].is_object())["error"]["code"], -32700);
    }
    assert_eq!(server.editor.request("xbase/nothing", json!({})).unwrap_err()["code"], -32601);
    let elsewhere = json!({ "textDocument": { "uri": "file:///none.xbase" } });
    assert_eq!(server.editor.request("textDocument/foldingRange", elsewhere).unwrap_err()["code"], -32602);
    server.editor.notify("textDocument/didOpen", json!(3));
    server.editor.receive(|it| it["method"] == "window/logMessage");

    assert!(server.ask("hover", "val ‸a = 1").is_object());
}

#[test]
fn positions_are_in_utf16_with_any_line_end() {
    let mut server = Server::new(&[]);
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("// 👽{end}println('é👽' + 𝒳 + '👽' + wrong){end}");
        assert_eq!(bracketed(&text, &server.open(MAIN, &text)), text.replace("𝒳", "«𝒳»").replace("wrong", "«wrong»"));

        let range = json!({ "start": { "line": 1, "character": 16 }, "end": { "line": 1, "character": 33 } });
        server.editor.change(&server.uri(MAIN), 1, range, "1");
        assert_eq!(server.codes(MAIN), [""; 0]);
    }
}

#[test]
fn a_file_is_the_same_in_any_spelling_of_its_uri() {
    let mut server = Server::new(&[("a b/Lib.xbase", "def one() { 1 }"), (MAIN, "Lib.two")]);
    assert_eq!(server.codes(MAIN).len(), 1);
    let unescaped = format!("file://{}", server.path("a b/Lib.xbase").display());
    server.editor.open(&unescaped, "def two() { 2 }");
    assert_eq!(server.codes(MAIN), [""; 0]);

    for uri in ["untitled:Untitled-1", "untitled:Untitled-2", "git:/a/Lib.xbase?%7B%7D"] {
        server.editor.open(uri, "record R(int a)\nprintln(Main.run + new R(1).b)");
        assert_eq!(server.editor.diagnostics(uri).len(), 1, "{uri}");
    }
}

#[test]
fn deep_nesting_is_no_trouble() {
    let mut server = Server::new(&[]);
    let text = format!("{}1‸{}", "(".repeat(5_000), ")".repeat(5_000));
    assert!(server.ask("semanticTokens/full", &text).is_object());
    assert!(server.ask("inlayHint", &format!("val a = 1{}", " + 1".repeat(5_000))).is_array());
}

#[test]
fn an_edit_with_a_lone_surrogate_is_applied() {
    let mut server = Server::new(&[]);
    let uri = server.uri("A.xbase");
    server.open("A.xbase", "1");
    let (document, change) = (json!({ "uri": uri, "version": 1 }), json!({ "text": "'HALF'.lenght" }));
    let params = json!({ "textDocument": document, "contentChanges": [change] });
    let message = json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params });
    server.editor.send(message.to_string().replace("HALF", r"\ud83d"));
    assert_eq!(server.editor.diagnostics(&uri)[0]["range"]["start"], json!({ "line": 0, "character": 4 }));
}
