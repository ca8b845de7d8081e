//! The programs hold each form of everyday code.

use test_twins::Program;

/// Each is part of one line, in which `…` stands for a name, a number or a type.
#[rustfmt::skip]
const FORMS: &[&str] = &[
    // Narrowing
    "if (!(… instanceof …)) return", "if (!(… instanceof …)) throw", "if (!(… instanceof …)) break",
    "if (!(… instanceof …)) continue", "if (… instanceof …) {} else", "if (!(… instanceof …)) … else {",
    "!(… instanceof …) || ", "assert … instanceof ", "requires … instanceof ",
    // Money
    "bd + ", "bd - ", "bd * ", "bd / ", "bi * ", " * …bd", "bd <", "bd >", "total… += ", "total… /= ",
    "= 0.1234567890123456789012345;", "bd).max(",
    // Sources
    "for (entry… : ", "for ((…, …) : newLinkedHashMap(", " for (", ".iterator) ", ".stream) ",
    "IntStream.range(", "#[...", ", ...newArrayList(", "text…[",
    // Assertions
    "assert log(…) : log(", ") throws Checked", ") throws … : log(",
    // Patterns
    ") = new Parts", ") = new AbstractMap.SimpleEntry(", "val ((", "var (…, (",
];

fn holds(text: &str, form: &str) -> bool {
    let (first, rest) = form.split_once('…').unwrap_or((form, ""));
    text.match_indices(first).any(|(at, _)| rest.is_empty() || follows_a_word(&text[at + first.len()..], rest))
}

fn follows_a_word(text: &str, form: &str) -> bool {
    let length = text.bytes().take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'.').count();
    (1..=length).any(|end| match form.split_once('…') {
        Some((first, rest)) => text[end..].strip_prefix(first).is_some_and(|after| follows_a_word(after, rest)),
        None => text[end..].starts_with(form),
    })
}

#[test]
fn the_programs_of_the_short_run_have_every_everyday_form() {
    let texts: String = (0..500).map(|seed| Program::of_seed(seed).all_xbase()).collect();
    let missing: Vec<_> = FORMS.iter().filter(|form| !holds(&texts, form)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}
