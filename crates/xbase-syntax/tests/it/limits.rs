use xbase_syntax::{MAX_NESTING, MAX_TREE_DEPTH};

use crate::error_codes;

/// The codes for `before`, repeated, around `core`, and `after` as often. Parsing gets the compiler's kind of stack.
fn codes(prefix: &str, (before, core, after): (&str, &str, &str), count: u32) -> Vec<&'static str> {
    let source = format!("{prefix}{}{core}{}", before.repeat(count as usize), after.repeat(count as usize));
    std::thread::Builder::new().stack_size(1 << 30).spawn(move || error_codes(&source)).unwrap().join().unwrap()
}

fn assert_limit(prefix: &str, shape: (&str, &str, &str), limit: u32) {
    assert_eq!(codes(prefix, shape, limit), [""; 0], "{shape:?}");
    assert_eq!(codes(prefix, shape, limit + 1), ["E0016"], "{shape:?}");
}

#[test]
fn nesting() {
    let brackets =
        [("(", ")"), ("{", "}"), ("[", "]"), ("#[", "]"), ("f(", ")"), ("'\\{", "}'"), ("switch a { A : ", "}")];
    let prefixes =
        ["!", "not ", "a = ", "a.b = ", "a ? b : ", "if (a) ", "while (a) ", "return "].map(|prefix| (prefix, ""));
    for (before, after) in brackets.into_iter().chain(prefixes) {
        assert_limit("", (before, "a", after), MAX_NESTING);
    }
    assert_limit("type T = ", ("A<", "A", ">"), MAX_NESTING);
}

#[test]
fn chains() {
    for link in ["+a", ".b()", " as A", "[0]"] {
        assert_limit("", ("", "''", link), MAX_TREE_DEPTH);
    }
    assert_limit("", ("", "int", "[]"), MAX_TREE_DEPTH);
}

#[test]
fn chains_add_up_through_their_operands_but_not_side_by_side() {
    let half = "+a".repeat(MAX_TREE_DEPTH as usize / 2 + 1);
    assert_eq!(codes("", ("(", "a", &format!("{half})")), 2), ["E0016"]);
    assert_eq!(codes("a", ("", "", &format!("+(a{half})")), 3), [""; 0]);
}

#[test]
fn else_if_is_flat() {
    assert_eq!(codes("", ("if (a) b else ", "c", ""), MAX_TREE_DEPTH + 1), [""; 0]);
}

#[test]
fn a_hundred_thousand_levels_are_one_error() {
    let unclosed = ["(", "'\\{", "-+", "a+", "A<", "++ "].map(|before| ("", before, ""));
    let others = [("a as ", "=> ", ""), ("a as ", "A<? extends ", ">"), ("", "def f() {", "}")];
    let objects =
        [("", "class A {", "}"), ("", "new A { def f() {", "}}"), ("def f(", "@A(", ")"), ("'''", "«IF a»", "«ENDIF»")];
    for (prefix, before, after) in unclosed.into_iter().chain(others).chain(objects) {
        assert_eq!(codes(prefix, (before, "a", after), 100_000), ["E0016"], "{before}");
    }
}
