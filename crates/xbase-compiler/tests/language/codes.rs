//! Every code has a case that states its range.

use xbase_compiler::Explanation;

use crate::case::Case;
use crate::case_file;

/// The codes that no source causes by itself, each with what else it takes. The command's tests show their ranges.
const BEYOND_A_SOURCE: [(&str, &str); 16] = [
    ("E0109", "the flag --release"),
    ("E0120", "a host's allow-list"),
    ("E0601", "a corrupt class on the class path"),
    ("E0602", "a class path that lacks a supertype"),
    ("E0801", "a fault of the compiler"),
    ("E0802", "bytes that are no text"),
    ("E0804", "a limit on memory"),
    ("E0810", "a host that forbids a construct"),
    ("E0811", "a host's malformed settings"),
    ("E0812", "a host's document"),
    ("E0833", "a sound metamodel, which needs EMF to compile"),
    ("W0105", "a preview API on the class path"),
    ("W0801", "bytes that are not UTF-8"),
    ("W0802", "the command, which alone reads //DEPS lines"),
    ("W0803", "a PATH without Maven"),
    ("W0804", "a Maven that fails"),
];

#[test]
fn every_code_has_a_case_that_states_its_range() {
    let cases = crate::all_cases();
    let diagnostics = || cases.iter().flat_map(|case| &case.expected.diagnostics);
    let has_range = |code: &str| diagnostics().any(|expected| expected.code == code && expected.range.is_some());
    let codes = Explanation::all().map(|explanation| explanation.code.id);
    let without_range: Vec<_> = codes.filter(|code| !has_range(code)).collect();
    let excused = BEYOND_A_SOURCE.map(|(code, _)| code);
    assert_eq!(without_range, excused, "a new code needs a case with carets, as in tests/language/codes.cases");
}

/// The cases that are too large to write out.
pub(crate) fn oversized_cases() -> Vec<Case> {
    let numbered = |count: usize, pattern: &str| -> String {
        (1..=count).map(|number| pattern.replace('#', &number.to_string())).collect()
    };
    let text = format!(
        "
@@ code.nested-too-deeply
{open}
(1{close})
 ^ E0016

@@ code.method-too-large
enum Part {{ {constants} }}
            ^^ E0701

@@ code.class-too-large
{fields}static var int last
               ^^^^ E0702

@@ code.too-many-parameters
def sum({parameters}long last) {{ last }}
    ^^^ E0703

@@ code.too-many-dimensions
def first(int{dimensions}... cubes) {{ cubes.length }}
    ^^^^^ E0704

@@ code.name-too-long
def {name}() {{ 1 }}
    {carets} E0705
",
        open = "(".repeat(1000),
        close = ")".repeat(1000),
        constants = numbered(10_000, "P#, ") + "LAST",
        fields = numbered(65_535, "static var int f#\n"),
        parameters = numbered(127, "long a#, "),
        dimensions = "[]".repeat(255),
        name = "a".repeat(70_000),
        carets = "^".repeat(70_000),
    );
    case_file::parse("codes.rs", &text)
}
