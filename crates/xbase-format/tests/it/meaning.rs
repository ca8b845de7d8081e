//! Where white space and `;` carry meaning.

use fastrand::Rng;

use crate::{check, parses};

#[track_caller]
fn check_all(pairs: &[(&str, &str)]) {
    for (text, expected) in pairs {
        assert_eq!(check(text), format!("{expected}\n"));
    }
}

#[test]
fn a_semicolon_stays_where_the_next_line_could_continue() {
    check_all(&[
        (";a;;b;", "a\nb"),
        ("{ ; a; }", "{ a }"),
        ("a; (b)", "a;\n(b)"),
        ("a // c\n; [b]", "a; // c\n[b]"),
        ("a;-1;+2", "a;\n-1;\n+2"),
        ("a; <T>f", "a;\n<T>f"),
        ("return; a", "return;\na"),
        ("var a; b = 1", "var a;\nb = 1"),
        ("var a []; b", "var a\n[];\nb"),
        ("type A = int; where", "type A = int;\nwhere"),
        ("def => not; mod;", "def => not;\nmod"),
        ("def(a) => b.c; d", "def(a) => b.c;\nd"),
        ("for(;;){}", "for (;;) {}"),
    ]);
}

#[test]
fn what_touches_to_mean_something_still_does() {
    check_all(&[
        ("(a)[0][1]", "(a)[0][1]"),
        ("(1) [0]", "(1)\n[0]"),
        ("not(a) not (b)", "not(a)\nnot (b)"),
        ("not\n(a)", "not(a)"),
        ("(not\nand b)", "(\n    not\n        and\n    b\n)"),
        ("A and; b", "A\nand\nb"),
        ("a and(b)", "a\nand(b)"),
        ("a and\n-b", "a and\n    -b"),
        ("a\nand - b", "a\nand - b"),
        ("- -a; + +a", "- -a;\n+ +a"),
        ("a>>>=b>..c", "a >>>= b>..c"),
        ("a\n<T>f", "a\n<T>f"),
        ("a<T>f", "a < T > f"),
        ("A<T>\nf(){}", "A < T\n    > f()\n{}"),
        ("var extension\na", "var extension a"),
        ("a\n.class", "a\n    .class"),
    ]);
}

#[test]
fn java_stays_on_the_line_where_the_compiler_recognises_it() {
    check_all(&[
        ("String  s=t", "String s = t"),
        ("val n=(int)x", "val n = (int) x"),
        ("f[let x=1]", "f[\n    let x = 1\n]"),
        ("String; s=t", "String\ns = t"),
    ]);
}

#[test]
fn strings_keep_their_values() {
    check_all(&[
        ("f( 'a  \n\n\n\tb' )", "f('a  \n\n\n\tb')"),
        ("\"\\{ a+ '\\{ b }' }\\{{ c }}\"", "\"\\{a + '\\{b}'}\\{{ c }}\""),
        ("#\"\\{ a } \\#{ a }\"#", "#\"\\{ a } \\#{a}\"#"),
        ("f(\"\"\"\n\t a \n\n\t\n\t  \n\t\\{ b }\n\t\"\"\")", "f(\"\"\"\n     a \n\n\n      \n    \\{b}\n    \"\"\")"),
    ]);
}

#[test]
fn the_frame_of_a_file_stays() {
    assert_eq!(check(" \n\n"), "");
    assert_eq!(check("\u{feff}#!/bin/xbase run \n\n\na"), "\u{feff}#!/bin/xbase run\n\na\n");
    assert_eq!(check("{a\r\nb /*\n*/ 'c\nd'}"), "{\r\n    a\r\n    b\r\n    /*\r\n     */ 'c\r\nd'\r\n}\r\n");
    assert_eq!(check("a\rb"), "a\rb\r");
}

#[test]
fn syntax_errors_are_the_result() {
    let errors = xbase_format::format("f(1,\n'a").unwrap_err();
    assert!(errors.iter().any(|error| error.code.id == "E0005"), "{errors:?}");
}

/// Most such texts do not parse. Those that do are stranger than what anyone would write.
#[test]
fn random_sequences_of_tokens() {
    let pieces: Vec<&str> =
        "a a A 1 'x' ; ; ( ) (a) (a) [a] [] [a|a] {} {a} #[a] . .a :: < > <A> - + ! = => ? : , ++ .. as \
        instanceof not assert and mod def type where static import return val if(a) else new switch case try finally \
        class interface implements extension override final @A super new(a) enum record {def\tf()} '''«a»'''"
            .split(' ')
            .collect();
    let count = std::env::var("XBASE_SEQUENCES").map_or(20_000, |count| count.parse().unwrap());
    let mut checked = 0;
    for seed in 0..count {
        let mut random = Rng::with_seed(seed);
        let mut text = String::new();
        for _ in 0..random.usize(2..7) {
            text += pieces[random.usize(..pieces.len())];
            text += [" ", " ", " ", "\n", "\n", "", "/**/"][random.usize(..7)];
        }
        if parses(&text) {
            check(&text);
            checked += 1;
        }
    }
    assert!(checked > count / 20);
}
