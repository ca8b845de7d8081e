use serde_json::{Value, json};

use crate::support::{Server, apply, bracketed, list, strings, unmarked};

fn labels(server: &mut Server, marked: &str) -> Vec<String> {
    strings(list(&server.ask("completion", marked)["items"]), "label")
}

#[test]
fn what_may_stand_at_the_cursor_is_offered() {
    let mut server = Server::new(&[("Lib.xbase", "def shout(String s) { s + '!' }\nprivate def secret() { 1 }")]);
    // A minus marks what must be absent.
    let cases = [
        ("val total = 1\n{ val inner = 2 }\n‸\nval later = 3", "total args println if def -inner -later"),
        ("def f(int count) { if (co‸", "count -f"),
        ("def f(int count) {\n  val a = count +\n  ‸\n}\ndef g() { 1 }", "count g"),
        ("val (count, _) = (1, 2)\nfor ((k, v) : #['a' -> 1]) ‸", "count k v -_"),
        ("#[(1, 'a')].map[(n, s) | s.‸]", "length"),
        ("'a'.‸", "length bytes empty toFirstUpper -if -println -value"),
        ("#['a'].‸\nprintln(1)", "size map head"),
        ("#['a'].‸", "count distinct zip -sum -toInt"),
        ("#[1.5bd].‸", "sum average"),
        ("'1'.‸", "toInt toBigDecimal -count"),
        ("#['a'].map[‸", "it length toUpperCase"),
        ("#['a'].map[s | s.le‸].size", "length"),
        ("val outer = 1\n#['a'].sortWith(java.util.Comparator.comparing[‸])", "outer length"),
        ("val l = newArrayList\nl.add('')\nl.head?.‸", "length"),
        ("val Object o = 1\nif (o instanceof String) o.‸", "length"),
        ("nothing(1, [ 'a'.‸ ])", "length"),
        ("val s = 'a'\n\"x \\{s.‸} y\"", "length"),
        ("new StringBuilder().len‸ = 1", "length"),
        ("Math.‸", "max PI"),
        ("Math::‸", "max PI"),
        ("Lib.‸", "shout -secret"),
        ("import static extension Lib.*\n'a'.‸", "shout"),
        ("def twice(int n) { n * 2 }\n1.‸", "twice"),
        ("def twice(int n) { n * 2 }\n'a'.‸", "-twice"),
        ("record P(String name)\nnew P('').‸", "name withName"),
        ("record P(String name) where ‸", "name"),
        ("type Age = int where ‸", "it"),
        ("def f(int a) ensures ‸ { a }", "a result"),
        ("def <Item> f(It‸ a) { a }", "Item Iterable"),
        ("def dispatch f(int a) { 1 }\ndef dispatch f(String b) { ‸ }", "b -a"),
        ("enum Color { RED, GREEN }\nswitch Color.RED { case ‸", "RED GREEN"),
        ("enum Color { RED, GREEN }\nColor.‸", "RED values"),
        ("test 'a' { val here = 1\n assert he‸ }", "here"),
        ("import java.ut‸", "util"),
        ("import java.util.‸", "List concurrent"),
        ("import static java.lang.Math.‸", "max"),
        ("val java.util.Map.‸ a = null", "Entry"),
        ("new StringB‸", "StringBuilder -while"),
        ("while (true) ‸", "break continue"),
        ("// a.‸", "-if"),
        ("'a ‸b'", "-if"),
        ("12‸", "-if"),
    ];
    let mut wrong = Vec::new();
    for (marked, expected) in cases {
        let found = labels(&mut server, marked);
        let is_wrong = |it: &&str| found.iter().any(|label| label == it.trim_start_matches('-')) == it.starts_with('-');
        wrong.extend(expected.split(' ').filter(is_wrong).map(|label| format!("{label} in {marked}")));
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn accepting_writes_the_name_its_brackets_and_its_import() {
    let mut server = Server::new(&[("shop/Cart.xbase", "package shop\nrecord Basket(int size)")]);
    for (marked, label, expected) in [
        ("'👽'.charA‸", "charAt", "'👽'.charAt($0)"),
        ("'a'.charA‸(1)", "charAt", "'a'.charAt(1)"),
        ("#[1].ma‸", "map", "#[1].map[$0]"),
        ("#[1].fo‸", "fold", "#[1].fold($1)[$0]"),
        ("val ^if = 1\ni‸", "if", "val ^if = 1\n^if"),
        ("new ArrayDe‸", "ArrayDeque", "import java.util.ArrayDeque\nnew ArrayDeque"),
        ("UUI‸", "UUID", "import java.util.UUID\nUUID"),
        ("package a\r\nnew Bas‸", "Basket", "package a\r\nimport shop.Basket\r\nnew Basket"),
        ("import java.util.*\nnew ArrayDe‸", "ArrayDeque", "import java.util.*\nnew ArrayDeque"),
    ] {
        let answer = server.ask("completion", marked);
        let item = list(&answer["items"]).iter().find(|item| item["label"] == label).expect(marked);
        let edits = [list(&item["additionalTextEdits"]), std::slice::from_ref(&item["textEdit"])].concat();
        assert_eq!(apply(&unmarked(marked), &edits), expected);
    }
}

#[test]
fn signature_help_shows_the_overload_and_its_parameter() {
    let mut server = Server::new(&[]);
    let functions = "def f(String é) { 1 }\ndef f(String é, int count) { 2 }\nrecord P(int x, int y)\n";
    for (call, expected) in [
        ("f(‸)", "int Main.f(«String é»)"),
        ("f(‸", "int Main.f(«String é»)"),
        ("f('a, b'‸)", "int Main.f(«String é»)"),
        ("f('a', ‸)", "int Main.f(String é, «int count»)"),
        ("f('a', ‸", "int Main.f(String é, «int count»)"),
        ("f('a', 1‸", "int Main.f(String é, «int count»)"),
        ("f('a', Math.abs(1) ‸)", "int Main.f(String é, «int count»)"),
        ("println(new P(1, ‸2))", "new P(int x, «int y»)"),
        ("#[1].take(‸)", "<T> Iterable<T> IterableExtensions.take(Iterable<T> iterable, «int count»)"),
        ("java.util.Arrays.asList(1, 2, ‸)", "<T> List<T> Arrays.asList(«T...»)"),
    ] {
        let help = server.ask("signatureHelp", &format!("{functions}{call}"));
        let index = |key: &str| help[key].as_u64().expect(call) as usize;
        let signature = &help["signatures"][index("activeSignature")];
        let at = |end: usize| json!({ "line": 0, "character": signature["parameters"][index("activeParameter")]["label"][end] });
        let parameter = json!({ "range": { "start": at(0), "end": at(1) } });
        assert_eq!(bracketed(signature["label"].as_str().unwrap(), [&parameter]), expected, "{call}");
    }
    assert_eq!(server.ask("signatureHelp", "println(1)‸"), Value::Null);
}
