use serde_json::{Value, json};
use test_support::position_in;

use crate::support::{MAIN, Server, apply, examples, list, offsets, server_of_examples, unmarked};

fn rename(server: &mut Server, marked: &str, name: &str) -> Result<Value, Value> {
    server.try_ask("rename", marked, json!({ "newName": name }))
}

#[test]
fn every_form_of_a_name_is_renamed() {
    let mut server = Server::new(&[]);
    for (marked, name, expected) in [
        ("var ‸a = 1\na += a\n{ val a = 2 a }", "sum", "var sum = 1\nsum += sum\n{ val a = 2 a }"),
        ("val (a, (‸b, _)) = (1, 2 -> 3)\na + b", "c", "val (a, (c, _)) = (1, 2 -> 3)\na + c"),
        ("record P(int ‸x)\nval (x) = new P(1)\nx", "y", "record P(int y)\nval (x) = new P(1)\nx"),
        ("val a = 1\n\"👽\\{‸a}\"", "^if", "val ^if = 1\n\"👽\\{^if}\""),
        (
            "record P(int x) where x > 0\nnew P(1).with‸X(2).getX + new P(1).x",
            "age",
            "record P(int age) where age > 0\nnew P(1).withAge(2).getAge + new P(1).age",
        ),
        ("record ‸P(int x)\nval P p = new P(1)\np.toString", "Q", "record Q(int x)\nval Q p = new Q(1)\np.toString"),
        ("enum E { ‸A }\nswitch E.A { case A : E.values }", "B", "enum E { B }\nswitch E.B { case B : E.values }"),
        ("type ‸Age = int where it > 0\n1 as Age", "Size", "type Size = int where it > 0\n1 as Size"),
        ("def <‸T> T f(T a) { a }\ndef <T> g(T a) { a }", "U", "def <U> U f(U a) { a }\ndef <T> g(T a) { a }"),
        ("def ‸getSize(int n) { n }\n1.size + getSize(1)", "getArea", "def getArea(int n) { n }\n1.area + getArea(1)"),
        ("def cached f(int ‸n) requires n > 0 { n }", "m", "def cached f(int m) requires m > 0 { m }"),
        (
            "def dispatch f(int a) { 1 }\ndef dispatch f(String a) { ‸f(1) }",
            "g",
            "def dispatch g(int a) { 1 }\ndef dispatch g(String a) { g(1) }",
        ),
        ("def ‸f(int a) { a }\nf('wrong')", "g", "def g(int a) { a }\ng('wrong')"),
    ] {
        let edit = rename(&mut server, marked, name).expect(marked);
        assert_eq!(apply(&unmarked(marked), list(&edit["changes"][server.uri(MAIN)])), expected);
    }
}

#[test]
fn a_rename_reaches_closed_files() {
    let user = "import static extension Main.half\n4.half + Main.half(2)";
    let mut server = Server::new(&[("User.xbase", user), ("other/Main.xbase", "def half(int n) { n }")]);
    let text = "def ‸half(int n) { n / 2 }";
    assert_eq!(server.ask("prepareRename", text)["placeholder"], "half");
    let changes = rename(&mut server, text, "halve").unwrap()["changes"].take();
    assert_eq!(apply(user, list(&changes[server.uri("User.xbase")])), user.replace("half", "halve"));
    assert_eq!(changes.as_object().unwrap().len(), 2);
}

#[test]
fn a_rename_that_would_do_harm_is_refused() {
    let mut server = Server::new(&[]);
    for (marked, name, reason) in [
        ("'a'.‸length", "size", "`length` belongs to a library"),
        ("#[1].map[‸it]", "n", "`it` is implied"),
        ("enum E { A }\nE.‸values", "all", "`values` is implied"),
        ("1 ‸+ 2", "n", "there is no name here"),
        ("val ‸a = 1", "2x", "`2x` is not a valid name"),
        ("val ‸a = 1", "a b", "is not a valid name"),
        ("val ‸a = 1", "", "is not a valid name"),
        ("val ‸a = 1", "if", "`if` is a keyword"),
        ("val ‸a = 1\nval b = 2", "b", "there is already a variable `b`"),
        ("val a = 1\n{ val ‸b = 2\na + b }", "a", "would change what `a` means at Main.xbase:3"),
        ("val ‸n = 1\n#['a'].map[length + n]", "length", "would change what `length` means"),
        ("def ‸show(String s) { 1 }\nprintln('a')", "println", "would change what `println` means"),
        ("val ‸it = 'a'\nlength", "text", "would cause an error at Main.xbase:2"),
        ("def ‸operator_not(String a) { a }\n!'a'", "negate", "would cause an error"),
    ] {
        let refusal = rename(&mut server, marked, name).expect_err(marked);
        assert!(refusal["message"].as_str().unwrap().contains(reason), "{marked}: {refusal}");
    }
    assert!(server.try_ask("prepareRename", "‸String", json!({})).is_err());
}

/// A use that the resolver fails to note would stay behind, and the rename would be refused.
#[test]
fn declarations_in_the_examples_can_be_renamed() {
    let (mut server, mut random, mut renamed) = (server_of_examples(), fastrand::Rng::with_seed(9), 0);
    for (path, text) in examples() {
        for offset in offsets(&text).filter(|_| random.u8(..120) == 0) {
            let document = json!({ "uri": server.uri(&path) });
            let params =
                json!({ "textDocument": document, "position": position_in(&text, offset), "newName": "fresh" });
            if server.editor.request("textDocument/prepareRename", params.clone()).is_ok() {
                server
                    .editor
                    .request("textDocument/rename", params)
                    .unwrap_or_else(|it| panic!("{path}, {offset}: {it}"));
                renamed += 1;
            }
        }
    }
    assert!(renamed > 10, "{renamed}");
}
