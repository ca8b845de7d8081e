//! The members that only `.xtend` files have. `«»` marks each use of the name at the cursor.

use serde_json::{Value, json};
use test_support::position_in;

use crate::support::{Server, apply, bracketed, byte_range, list, strings, unmarked};

const FILE: &str = "A.xtend";

fn ask(server: &mut Server, method: &str, marked: &str) -> Result<Value, Value> {
    let text = plain(marked);
    let errors: Vec<Value> = server.open(FILE, &text).into_iter().filter(|it| it["severity"] == 1).collect();
    assert_eq!(errors, [""; 0], "{marked}");
    let position = position_in(&text, marked.replace(['«', '»'], "").find('‸').unwrap_or(0));
    let params = json!({ "textDocument": { "uri": server.uri(FILE) }, "position": position, "newName": "fresh" });
    server.editor.request(&format!("textDocument/{method}"), params)
}

fn plain(marked: &str) -> String {
    unmarked(marked).replace(['«', '»'], "")
}

#[test]
fn hover_describes_them() {
    let (mut server, mut wrong) = (Server::new(&[]), Vec::new());
    for (marked, expected) in [
        (
            "class A { /** Doc. */ def dispatch ‸f(String s) { 1 } def dispatch f(Integer n) { 2 } }",
            "int A._f(String s)\n```\n\nDoc.",
        ),
        (
            "class A { def dispatch f(String s) { 1 } /** Doc. */ def dispatch ‸f(Integer n) { 2 } }",
            "int A._f(Integer n)\n```\n\nDoc.",
        ),
        (
            "class A { def dispatch int f(String s) { ‸f(1) } def dispatch int f(Number n) { 2 } }",
            "int A.f(Serializable s)",
        ),
        (
            "class A { def dispatch int f(String s) { ‸_f(1) } def dispatch int f(Integer n) { 2 } }",
            "int A._f(Integer n)",
        ),
        ("class A { def create new StringBuilder ‸f(int n) { append(n) } }", "StringBuilder A.f(int n)"),
        ("class A { def create ‸made : new StringBuilder f(int n) { made.append(n) } }", "StringBuilder made"),
        ("class A { def create made : new StringBuilder f(int n) { ‸made.append(n) } }", "StringBuilder made"),
        ("class A { def create new StringBuilder f(int n) { ‸it.append(n) } }", "StringBuilder it"),
        ("class A { def ‸+(A a) { 1 } }", "int A.operator_plus(A a)"),
        ("class A { /** Doc. */ def +(A a) { 1 } def g() { this ‸+ this } }", "int A.operator_plus(A a)\n```\n\nDoc."),
        ("class A { def f(Object o) { switch o { Integer | ‸Long : o.intValue } } }", "java.lang.Long"),
        ("class A { def f(Object o) { switch o { Integer | Long : o.‸intValue } } }", "int Number.intValue()"),
    ] {
        let hover = ask(&mut server, "hover", marked).unwrap();
        if !hover["contents"]["value"].as_str().is_some_and(|it| it.contains(expected)) {
            wrong.push(format!("{marked}: {hover}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn definition_leads_to_them() {
    let (mut server, mut wrong) = (Server::new(&[]), Vec::new());
    for marked in [
        "class A { def dispatch int «f»(String s) { 1 } def dispatch int f(Integer n) { ‸f('') } }",
        "class A { def dispatch int f(String s) { ‸_f(1) } def dispatch int «f»(Integer n) { 2 } }",
        "class A { def dispatch «f»(String s) { 1 } } class B extends A { override dispatch f(String s) { super.‸_f(s) } }",
        "class A { def create new StringBuilder «f»(int n) {} def g() { ‸f(1) } }",
        "class A { def create «made» : new StringBuilder f(int n) { ‸made.append(n) } }",
        "class A { def create new StringBuilder(‸n) f(int «n») {} }",
        "class A { def «+»(A a) { 1 } def g() { this ‸+ this } }",
        "class A { def «+»(A a) { 1 } def g() { ‸operator_plus(this) } }",
        "class B {} class «C» {} class A { def f(Object o) { switch o { B | ‸C : 1 } } }",
    ] {
        let found = bracketed(&plain(marked), list(&ask(&mut server, "definition", marked).unwrap()));
        if found != unmarked(marked) {
            wrong.push(format!("{marked}: {found}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_rename_takes_all_cases_along() {
    let (mut server, mut wrong) = (Server::new(&[]), Vec::new());
    for marked in [
        "class A { def dispatch int «‸f»(String s) { _«f»(1) } def dispatch int «f»(Integer n) { «f»('') } }",
        "class A { def dispatch int «f»(String s) { _«f»(1) } def dispatch int «‸f»(Integer n) { «f»('') } }",
        "class A { def dispatch int «f»(String s) { ‸_«f»(1) } def dispatch int «f»(Integer n) { «f»('') } }",
        "class A { def dispatch int «f»(String s) { 1 } def dispatch int «f»(Integer n) { «‸f»('') } def f() {} }",
        "class A { def dispatch «‸f»(String s) { 1 } def dispatch «f»(Object o) { 1 } }
         class B extends A { override dispatch «f»(String s) { super._«f»(s) } def dispatch «f»(Long n) { 2 } }",
        "class A { def dispatch «f»(String s) { 1 } } class B extends A { def dispatch «‸f»(Long n) { 2 } }",
        "class A { def dispatch «‸f»(String s) { 1 } } class B extends A { override _«f»(String s) { 2 } }",
        "class A { def dispatch «f»(String s) { 1 } } class B extends A { override ‸_«f»(String s) { 2 } }",
        "class A { def dispatch f(String «‸s») { «s».length } def dispatch f(Integer s) { s } }",
        "class A { def create new StringBuilder «‸f»(int n) { «f»(n) } }",
        "class A { def create «‸made» : new StringBuilder f(int n) { «made».append(n) } }",
        "class A { def create new StringBuilder(«n») f(int «‸n») { append(«n») } }",
        "class «‸B» {} class C {} class A { def f(Object o) { switch o { C | «B» : 1 } } }",
    ] {
        let text = plain(marked);
        let expected = unmarked(marked).split(['«', '»']).step_by(2).collect::<Vec<_>>().join("fresh");
        let renamed = ask(&mut server, "rename", marked).map(|it| apply(&text, list(&it["changes"][server.uri(FILE)])));
        if renamed != Ok(expected) {
            wrong.push(format!("{marked}: {renamed:?}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn an_operator_is_not_renamed() {
    let mut server = Server::new(&[]);
    for marked in ["class A { def ‸+(A a) { 1 } }", "class A { def +(A a) { 1 } def g() { ‸operator_plus(this) } }"]
    {
        assert!(ask(&mut server, "rename", marked).is_err(), "{marked}");
    }
}

#[test]
fn the_outline_shows_them_as_they_are_written() {
    let text =
        "class A { def dispatch f(int n) {} def dispatch f(String s) {} def create it : new A g() {} def +(A a) {} }";
    let symbols = ask(&mut Server::new(&[]), "documentSymbol", text).unwrap();
    let members = list(&symbols[0]["children"]);
    assert_eq!(strings(members, "name"), ["f", "f", "g", "+"]);
    assert_eq!(strings(members, "detail"), ["(int n)", "(String s)", "()", "(A a)"]);
    assert_eq!(&text[byte_range(text, &members[2]["range"])], "def create it : new A g() {}");
}
