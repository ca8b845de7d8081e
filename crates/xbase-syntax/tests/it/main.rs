mod classes;
mod declarations;
mod errors;
mod expressions;
mod limits;
mod literals;
mod robustness;
mod template_texts;
mod tokens;

use xbase_syntax::{dump, parse};

/// Asserts that the source has no errors, and gives this tree. A space may stand for the line end between two parts.
#[track_caller]
fn check(source: &str, expected: &str) {
    let parsed = parse(source);
    assert_eq!(parsed.diagnostics, [], "{source}");
    assert_eq!(dump(&parsed.file).replace('\n', " "), expected, "{source}");
}

fn error_codes(source: &str) -> Vec<&'static str> {
    parse(source).diagnostics.iter().map(|diagnostic| diagnostic.code.id).collect()
}
