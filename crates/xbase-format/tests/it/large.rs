//! Sizes at which anything but linear time would not end.

use xbase_compiler::analysis::on_large_stack;

use crate::check;

fn longest_line(text: String) -> usize {
    on_large_stack(|| check(&text)).lines().map(str::len).max().unwrap()
}

#[test]
fn long_things_are_broken_into_lines() {
    let texts = [
        format!("#[{}0]", "12345, ".repeat(20_000)),
        format!("#{{{}a -> b}}", "a -> f(b), ".repeat(20_000)),
        format!("{}1", "a * 2 + ".repeat(5_000)),
        format!("{}b", "a and ".repeat(5_000)),
        format!("a{}", ".map[it]".repeat(5_000)),
        format!("a{}", ".b".repeat(5_000)),
        format!("{}0", "if (a) 1 else ".repeat(5_000)),
        format!("a{}", "\n// comment".repeat(20_000)),
    ];
    for text in texts {
        assert!(longest_line(text) <= 120);
    }
}

#[test]
fn deep_nesting_is_not_indented_without_end() {
    for (opening, closing) in [("f(a, [x | ", "])"), ("f(", ")"), ("{ a; ", " }"), ("#[1, ", "]"), ("a.b(1).c[", "].d")]
    {
        let longest = longest_line(format!("{}0{}", opening.repeat(450), closing.repeat(450)));
        assert!(longest <= 120, "{opening}: {longest}");
    }
}

#[test]
fn more_than_the_parser_takes_is_its_error() {
    let text = format!("{}0{}", "(".repeat(2_000), ")".repeat(2_000));
    assert_eq!(on_large_stack(|| xbase_format::format(&text)).unwrap_err()[0].code.id, "E0016");
}
