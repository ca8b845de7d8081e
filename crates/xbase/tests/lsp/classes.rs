//! Each feature on classes, annotations, anonymous classes, extension providers and templates.

use serde_json::json;

use crate::support::{MAIN, Server, apply, bracketed, byte_range, list, strings, unmarked};

/// Reports all the cases whose answer does not fit.
#[track_caller]
fn check(cases: &[(&str, &str)], answer: impl Fn(&mut Server, &str) -> String, fits: fn(&str, &str) -> bool) {
    let mut server = Server::new(&[]);
    let answers = cases.iter().map(|&(marked, expected)| (marked, expected, answer(&mut server, marked)));
    let wrong: Vec<_> = answers.filter(|(_, expected, found)| !fits(found, expected)).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// In each text, `«»` is around the places that the answer has.
#[track_caller]
fn check_places(method: &str, texts: &[&str]) {
    let answer = |server: &mut Server, expected: &str| {
        let marked = expected.replace(['«', '»'], "");
        let found = server.try_ask(method, &marked, json!({ "context": { "includeDeclaration": true } })).unwrap();
        bracketed(&unmarked(&marked), list(&found))
    };
    check(&Vec::from_iter(texts.iter().map(|&it| (it, it))), answer, |found, expected| found == unmarked(expected));
}

#[test]
fn hover_describes_types_and_members() {
    let cases = [
        ("class ‸A<T> {}", "class A<T>"),
        ("record ‸R() { def f() {} }", "record R"),
        ("annotation Tag {}\n@‸Tag class A {}", "annotation Tag"),
        ("annotation Tag { int size }\n@Tag(‸size = 1) class A {}", "int Tag.size()"),
        ("class A { static class B {} ‸B b }", "class A.B"),
        ("class A { val ‸n = 1L }", "long A.n"),
        ("class A { ‸new(int n) {} }", "new A(int n)"),
        ("class A { /** Makes one. */ new(int n) {} }\nnew ‸A(1)", "class A\nnew A(int n)\nMakes one."),
        ("class A extends Exception { new() { ‸super('') } }", "new Exception(String"),
        ("class A { override ‸toString() { '' } }", "String A.toString()"),
        ("new Runnable { override ‸run() {} }", "void Runnable.run()"),
        ("val n = 1\nnew Object { def f() { ‸n } }", "val int n"),
        ("'''«FOR n : 1..2»«‸n»«ENDFOR»'''", "Integer n"),
    ];
    let answer = |server: &mut Server, marked: &str| {
        let text = server.ask("hover", marked)["contents"]["value"].as_str().unwrap_or_default().to_owned();
        text.replace("```xbase\n", "").replace("\n```", "").replace("\n\n", "\n")
    };
    check(&cases, answer, |found, expected| found.starts_with(expected));
}

#[test]
fn definition_finds_members_and_constructors() {
    check_places(
        "definition",
        &[
            "class «A» {}\nnew ‸A",
            "class A { new() {} «new»(int n) {} }\nnew ‸A(1)",
            "class A { «new»(int n) {} }\nclass B extends A { new() { ‸super(1) } }",
            "class A { «new»(int n) {} new() { ‸this(1) } }",
            "class A { def «f»() { 1 } }\nclass B extends A { override f() { super.‸f } }",
            "class A<«T»> { def f(‸T t) {} }",
            "class A { def «f»(int n) { n } }\nclass B { extension A a def g() { 1.‸f } }",
            "annotation Tag { int «size» }\n@Tag(‸size = 1) class A {}",
            "val «n» = 1\nnew Object { def f() { new Object { def g() { ‸n } } } }",
            "new Object { def «f»() { 1 } }.‸f",
            "interface «I» {}\nnew ‸I {}",
        ],
    );
}

#[test]
fn references_include_overriding_methods() {
    check_places(
        "references",
        &[
            "interface I { def int «f»() }\nclass A implements I { override «‸f»() { 1 } }\ndef g(I i, A a) { i.«f» + a.«f» }",
            "class A { override «‸toString»() { '' } }\nclass B { override toString() { new A().«toString» } }",
            "annotation «‸Tag» {}\n@«Tag» class A { def f(@«Tag» int n) {} }",
            "class A { «‸new»(int n) {} new() { «this»(1) } }\nnew «A»(2) -> new A",
        ],
    );
}

#[test]
fn rename_keeps_overrides_together() {
    // Each `old` is renamed, and no `^old`.
    let texts = [
        "interface I<T> { def void old(T t) }\nclass A implements I<String> { override ‸old(String s) {} def ^old() {} }\n\
         new I<Long> { override old(Long n) {} }.old(1L)",
        "class A { def ‸old() { 1 } }\ninterface I { def int old() }\nclass B extends A implements I {}",
        "interface I { def int ‸old() }\ninterface J { def int old() }\ninterface K extends I, J {}",
        "interface I { def int ‸old() }\nrecord R(int old) implements I\nnew R(1).old",
        "class A { def ‸old() { 1 } }\nclass B extends A { override old() { super.old } }\nclass C { def ^old() {} }",
        "class ‸old { new() { this(1) } new(int n) {} }\nclass B extends old { new() { super(1) } }\nnew old {}",
        "class A { val int ‸old new(int ^old) { this.old = ^old } }",
        "annotation Tag { int ‸old }\n@Tag(old = 1) class A {}",
        "val ‸old = 1\nnew Object { def f() { old } }",
        "class A<‸old> { old one def f() { new Object { old other } } }",
        "'''«FOR ‸old : 1..2»«old»«ENDFOR»'''",
    ];
    let answer = |server: &mut Server, marked: &str| match server.try_ask("rename", marked, json!({ "newName": "x" })) {
        Ok(edit) => apply(&unmarked(marked), list(&edit["changes"][server.uri(MAIN)])),
        Err(refusal) => refusal.to_string(),
    };
    check(&texts.map(|it| (it, it)), answer, |found, text| {
        found == unmarked(text).replace("old", "x").replace("^x", "^old")
    });

    let refused = [
        ("class A implements Runnable { override ‸run() {} }", "must keep the name of `java.lang.Runnable.run`"),
        ("interface I { def int ‸length() }\nabstract class A implements I, CharSequence {}", "CharSequence.length"),
        ("interface I { def String ‸name() }\nenum E implements I { A }", "Enum.name"),
        ("class A { ‸new() {} }", "a constructor has no name"),
        ("annotation Tag { int ‸value }\n@Tag(1) class A {}", "would cause an error"),
        ("class A { def x() {} }\nclass B extends A { def ‸y() {} }", "would cause an error"),
    ];
    check(&refused, answer, |found, reason| found.contains(reason));
}

#[test]
fn completion_knows_what_a_class_has_in_scope() {
    // A minus marks what must be absent.
    let cases = [
        ("class A { int size def f() { this.‸ } }", "size f toString"),
        ("class A { int size def f() { ‸", "size f this super"),
        ("class A { int size static def f() { ‸ } }", "f -size"),
        ("class A { int hidden protected def g() {} }\nclass B extends A { def f() { super.‸ } }", "g -f -hidden"),
        ("class A { int hidden protected int seen }\nclass B extends A { def f() { ‸ } }", "seen -hidden"),
        ("class A { int hidden def f() {} }\nnew A().‸", "f -hidden -clone"),
        ("class A { new(int size) { ‸ } }", "size"),
        ("class A extends Exception { new(String text) { super(‸) } }", "text"),
        ("class A { def twice(int n) { n } def f() { 1.‸ } }", "twice"),
        ("class A { extension StringBuilder b def f() { 1.‸ } }", "charAt"),
        ("def f(extension StringBuilder b) { ‸ }", "reverse"),
        ("class A extends Thr‸", "Thread"),
        ("class A implements Runn‸ {}", "Runnable"),
        ("class A { Stri‸ }", "String"),
        ("class A<Item> { def f(It‸ a) {} }", "Item"),
        ("class A { static class Node {} def f() { new No‸ } }", "Node"),
        ("val outer = 1\nnew Object { int own def f() { ‸ } }", "outer own f"),
        ("val outer = 1\nnew Object { def f() { ou‸ } }", "outer"),
        ("class A { int size def f() { new Object { def g() { ‸ } } } }", "size f g"),
        ("new Object { def own() {} }.‸", "own"),
        ("def f(String name) '''a «‸» b'''", "name IF FOR"),
        ("'''«FOR s : #['a']»«s.‸»«ENDFOR»'''", "length -IF"),
        ("'''a ‸ b'''", "-if"),
        ("@Depre‸ class A {}", "Deprecated"),
        ("class A { @Depre‸\n def f() {} }", "Deprecated"),
        ("annotation Tag { int size String text }\n@Tag(‸) class A {}", "size text"),
        ("annotation Tag { int size String text }\n@Tag(size = 1, t‸) class A {}", "text"),
        ("annotation Tag { int size }\nstatic val MOST = 1\n@Tag(size = ‸) class A {}", "MOST -size"),
        ("@java.lang.annotation.Retention(‸) annotation Tag {}", "RUNTIME"),
        ("class A implements Runnable { override ‸ }", "run toString -getClass"),
        ("new Runnable { override r‸() {} }", "run"),
    ];
    let answer = |server: &mut Server, marked: &str| {
        strings(list(&server.ask("completion", marked)["items"]), "label").join(" ")
    };
    check(&cases, answer, |found, expected| {
        let has = |name: &str| found.split(' ').any(|label| label == name);
        expected.split(' ').all(|it| has(it.trim_start_matches('-')) != it.starts_with('-'))
    });
}

#[test]
fn a_nested_class_needs_no_import_within_its_outer_class() {
    let marked = "class A { static class Knot {} def f() { new Kno‸ } }";
    let items = Server::new(&[]).ask("completion", marked)["items"].take();
    let knot = list(&items).iter().find(|it| it["label"] == "Knot").unwrap();
    assert_eq!(list(&knot["additionalTextEdits"]).len(), 0);
}

#[test]
fn signature_help_shows_constructors() {
    let cases = [
        ("class A { new(int n) {} private new() {} }\nnew A(‸)", "new A(int n)"),
        ("class A { new(int n) {} new() { this(‸) } }", "new A(), new A(int n)"),
        ("class A { new(int n) {} }\nclass B extends A { new() { super(‸) } }", "new A(int n)"),
        ("abstract class A { new(int n) {} }\nnew A(‸) {}", "new A(int n)"),
        ("class A extends java.util.TimerTask { new() { super(‸) } }", "new TimerTask()"),
    ];
    let answer = |server: &mut Server, marked: &str| {
        strings(list(&server.ask("signatureHelp", marked)["signatures"]), "label").join(", ")
    };
    check(&cases, answer, |found, expected| found == expected);
}

#[test]
fn an_import_is_used_by_a_supertype_or_an_annotation() {
    let text = "import java.io.Serializable\nimport java.util.TimerTask\nimport java.util.RandomAccess\n\
                import java.lang.annotation.Retention\nimport static java.lang.annotation.RetentionPolicy.SOURCE\n\
                import java.util.List\n\
                @Retention(SOURCE) annotation Tag {}\nabstract class A extends TimerTask implements Serializable {}\n\
                new RandomAccess {}";
    let unused = Server::new(&[]).open(MAIN, text);
    assert_eq!(
        Vec::from_iter(unused.iter().map(|it| &text[byte_range(text, &it["range"])])),
        ["import java.util.List"]
    );
}

#[test]
fn the_outline_folds_and_hints_cover_members_and_templates() {
    let text = "class A {\n  val n = 1\n  new() {}\n  static class B { def g() {} }\n  def f() '''\n    \
                «FOR i : 1..n»\n      «i»\n    «ENDFOR»\n  '''\n}";
    let mut server = Server::new(&[]);
    let symbols = server.ask("documentSymbol", text);
    assert_eq!(strings(list(&symbols[0]["children"]), "name"), ["n", "new", "B", "f"]);
    assert_eq!(symbols[0]["children"][2]["children"][0]["name"], "g");
    let folds = server.ask("foldingRange", text);
    let lines = list(&folds).iter().map(|it| format!("{}-{}", it["startLine"], it["endLine"]));
    assert_eq!(Vec::from_iter(lines), ["0-8", "4-8"]);
    assert_eq!(strings(list(&server.ask("inlayHint", text)), "label"), ["int", "void", "String", "Integer"]);
}

#[test]
fn semantic_tokens_colour_members_and_the_words_of_templates() {
    let mut server = Server::uninitialized(&[]);
    let answer = server.editor.request("initialize", json!({ "capabilities": {} })).unwrap();
    let types = &answer["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
    let text = "@Deprecated class A { int n new(int m) {} new() { this(1) } def f() '''«IF this.n > 0»«ENDIF»''' }";
    let data: Vec<usize> = serde_json::from_value(server.ask("semanticTokens/full", text)["data"].take()).unwrap();
    let (mut start, mut shown) = (0, Vec::new());
    for token in data.chunks(5) {
        start += token[1];
        let word: String = text.chars().skip(start).take(token[2]).collect();
        shown.push(format!("{word} {}", types[token[3]].as_str().unwrap()));
    }
    shown.retain(|it| !it.ends_with("string") && !it.ends_with("number") && !it.starts_with("int "));
    let expected = "Deprecated interface, class keyword, A class, n property, new keyword, m parameter, new keyword, \
                    this keyword, def keyword, f method, IF keyword, this keyword, n property, ENDIF keyword";
    assert_eq!(shown.join(", "), expected);
}
