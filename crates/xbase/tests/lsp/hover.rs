use serde_json::{Value, json};

use crate::support::{Server, apply, list};

#[test]
fn hover_says_what_a_name_means() {
    let mut server = Server::new(&[]);
    let cases = [
        ("val ‸l = newArrayList\nl.add('')", "val ArrayList<String> l"),
        ("val ‸t = (1, 'a')\nt", "val (int, String) t"),
        ("val (‸n, _) = (1, 'a')\nn", "val int n"),
        ("#['a' -> 1].map[(‸k, _) | k]", "String k"),
        ("#['a'].map[i‸t]", "String it"),
        ("#['a'].map[len‸gth]", "int String.length()"),
        ("#[1L].s‸um", "long OfLong.sum(Iterable<? extends Long>"),
        ("#['a'].get‸(0)", "E List.get(int)\nHere: `String`"),
        ("val Object o = 1\nif (o instanceof String) o‸.length", "val String o"),
        ("def ‸f(int a) { a * 1.5 }", "double Main.f(int a)"),
        ("def f(int a) { a }\n‸f('wrong', 2)", "int Main.f(int a)\nE0"),
        ("def pure f(int a) { a }\n‸f(1)", "pure int Main.f(int a)"),
        ("static val ‸RATE = 1bd", "BigDecimal Main.RATE"),
        ("record P<T>(T x)\nnew ‸P(1)", "record P<T>\nnew P(T x)\nHere: `P<Integer>`"),
        ("record P(int x)\nnew P(1).with‸X(2)", "P P.withX(int x)"),
        ("type Age = int where it > 0\nval A‸ge a = 1\na", "type Age = int where it > 0"),
        ("enum E { A }\nswitch E.A { case ‸A : 1 }", "E E.A"),
        ("def <T> f(‸T a) { a }", "<T>"),
        ("import java.util.‸List\nList", "interface java.util.List<E>"),
        ("1bd ‸+ 2bd", "BigDecimal BigDecimalExtensions.operator_plus("),
        ("def f(String s) { s.‸trim. }", "String String.trim()"),
        ("val int a = ‸'text'\na", "E0"),
    ];
    let mut wrong = Vec::new();
    for (marked, start) in cases {
        let hover = server.ask("hover", marked);
        let text = hover["contents"]["value"].as_str().unwrap_or_default();
        if !text.replace("```xbase\n", "").replace("\n```", "").replace("\n\n", "\n").starts_with(start) {
            wrong.push((marked, hover));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert_eq!(server.ask("hover", "1 // a‸b"), Value::Null);
}

#[test]
fn inlay_hints_stand_where_types_could_be_written() {
    let expected = "
        static val «double» RATE = 1.5
        def «List<Integer>» lengths(Iterable<String> all) { all.toList.map[«String» word | word.length] }
        def int one() { 1 }
        val «ArrayList<String>» names = newArrayList
        val int written = 1
        val («int» count, («String» key, Integer value)) = (1, 'a' -> 2)
        #[(1, 'a')].map[(«int» i, _) | i]
        val unknown = nothing
        for («Integer» n : #[1]) names.add('' + n)
        #[c for «String» c : names]";
    let text: String = expected.split('«').map(|part| part.split_once("» ").map_or(part, |(_, rest)| rest)).collect();
    let hints = Server::new(&[]).ask("inlayHint", &text);
    let edit = |hint: &Value| {
        let range = json!({ "start": hint["position"], "end": hint["position"] });
        json!({ "range": range, "newText": format!("«{}» ", hint["label"].as_str().unwrap()) })
    };
    assert_eq!(apply(&text, &list(&hints).iter().map(edit).collect::<Vec<_>>()), expected);
}
