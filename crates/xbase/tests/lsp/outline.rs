//! What an editor shows of a whole file.

use serde_json::{Value, json};

use crate::support::{Server, apply, byte_range, list};

#[test]
fn symbols_outline_even_a_broken_file() {
    let text = "record P(int x)\nenum E { A }\nval v = 1\ntype T = int\nstatic var s = 1\ntest 'it works' { }\n\
                def f(int a) { a + }\ndef ";
    let symbols = Server::new(&[]).ask("documentSymbol", text);
    let shown = |symbol: &Value| {
        assert_eq!(symbol["name"], text[byte_range(text, &symbol["selectionRange"])]);
        let more = symbol["detail"].as_str().or(symbol["children"][0]["name"].as_str()).unwrap_or("-");
        format!("{} {} {more}", symbol["name"].as_str().unwrap(), symbol["kind"])
    };
    let expected = ["P 23 x", "E 10 A", "v 14 -", "T 5 -", "s 8 -", "'it works' 6 -", "f 12 (int a)"];
    assert_eq!(list(&symbols).iter().map(shown).collect::<Vec<_>>(), expected);
}

#[test]
fn semantic_tokens_colour_names_by_their_meaning() {
    let mut server = Server::uninitialized(&[]);
    let answer = server.editor.request("initialize", json!({ "capabilities": {} })).unwrap();
    let legend = &answer["capabilities"]["semanticTokensProvider"]["legend"];
    let text = "/* 👽\r\n b */ enum E { A }\r\ndef <T> f(T t, int type) { val s = '👽' s.bytes + type mod 2 }\r\nnew java.util.Date().year";
    let tokens = server.ask("semanticTokens/full", text);

    let (mut line, mut start, mut shown) = (0, 0, Vec::new());
    for token in serde_json::from_value::<Vec<usize>>(tokens["data"].clone()).unwrap().chunks(5) {
        (line, start) = (line + token[0], if token[0] == 0 { start + token[1] } else { token[1] });
        let at = |character: usize| json!({ "line": line, "character": character });
        let word = text[byte_range(text, &json!({ "start": at(start), "end": at(start + token[2]) }))].to_owned();
        let modifiers = list(&legend["tokenModifiers"]).iter().enumerate().filter(|(bit, _)| token[4] >> bit & 1 == 1);
        let names = [&legend["tokenTypes"][token[3]]].into_iter().chain(modifiers.map(|(_, name)| name));
        shown.push(format!("{word}={}", names.map(|name| name.as_str().unwrap()).collect::<Vec<_>>().join(".")));
    }
    assert_eq!(
        shown.join(" "),
        "/* 👽=comment  b */=comment enum=keyword E=enum.declaration A=enumMember.declaration def=keyword \
         T=typeParameter.declaration f=function.declaration T=typeParameter t=parameter.declaration int=type \
         type=parameter.declaration val=keyword s=variable.declaration.readonly '👽'=string s=variable.readonly \
         bytes=property type=parameter mod=keyword 2=number new=keyword Date=class year=property.deprecated"
    );
}

#[test]
fn brackets_comments_and_imports_fold() {
    let text =
        "import a.B\nimport a.C\n// one\n// two\nif (true) {\n  #[1].map[\n    it]\n} else {\n  '''\n'''\n}\nf(1) {";
    let folds = Server::new(&[]).ask("foldingRange", text);
    let shown = |it: &Value| format!("{}-{} {}", it["startLine"], it["endLine"], it["kind"].as_str().unwrap_or("code"));
    let expected = ["0-1 imports", "2-3 comment", "4-6 code", "5-6 code", "7-9 code", "8-9 code"];
    assert_eq!(list(&folds).iter().map(shown).collect::<Vec<_>>(), expected);
}

#[test]
fn formatting_edits_a_sound_file_only() {
    let mut server = Server::new(&[]);
    let mut format = |text| {
        server.try_ask("formatting", text, json!({ "options": { "tabSize": 8, "insertSpaces": false } })).unwrap()
    };
    let text = "// 👽\r\nval a=1+2 // sum\r\nprintln(a)\r\n";
    assert_eq!(apply(text, list(&format(text))), "// 👽\r\nval a = 1 + 2 // sum\r\nprintln(a)\r\n");
    assert_eq!(format("println(1)\n"), json!([]));
    assert_eq!(format("val a=(1"), Value::Null);
}

/// If each token were placed by a pass over its line, this would outlast the editor's patience.
#[test]
fn tokens_on_one_long_line_are_placed() {
    let mut server = Server::new(&[]);
    let uri = server.uri("Long.xbase");
    server.editor.open(&uri, &format!("{}1", "/* 👽 and some words */ ".repeat(100_000)));
    let params = json!({ "textDocument": { "uri": uri } });
    let tokens = server.editor.request("textDocument/semanticTokens/full", params).unwrap();
    let tokens = list(&tokens["data"]);
    assert_eq!(tokens.len(), 5 * 100_001);
    assert!(tokens.chunks(5).skip(1).all(|token| token[0] == 0 && token[1] == 24));
}
