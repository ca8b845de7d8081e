mod corpus;
mod disturb;
mod large;
mod meaning;
mod style;

use xbase_common::Dialect;
use xbase_format::format_as;
use xbase_syntax::{TokenKind, dump, lex, parse, parse_as};

fn parses(text: &str) -> bool {
    parse(text).diagnostics.is_empty()
}

/// Formats a text, and asserts all that holds for any: also as Xtend, if it is that too.
#[track_caller]
fn check(text: &str) -> String {
    if text.contains("class ") && parse_as(text, &Dialect::XTEND).diagnostics.is_empty() {
        check_as(text, &Dialect::XTEND);
    }
    check_as(text, &Dialect::XBASE)
}

#[track_caller]
fn check_as(text: &str, dialect: &'static Dialect) -> String {
    let tree = |text: &str| dump(&parse_as(text, dialect).file);
    let formatted = format_as(text, dialect).unwrap_or_else(|errors| panic!("{errors:#?} for\n{text}"));
    assert!(tree(&formatted) == tree(text), "the tree changed for\n{text}");
    assert!(words(&formatted) == words(text), "a token or a comment changed for\n{text}");
    let again = format_as(&formatted, dialect).unwrap_or_else(|errors| panic!("{errors:#?} for\n{formatted}"));
    let first_change = formatted.lines().zip(again.lines()).find(|(once, twice)| once != twice);
    assert!(again == formatted, "a second pass changes {first_change:#?} in\n{formatted}\nfrom\n{text}");
    formatted
}

/// The comments among the tokens, without `;` and white space.
fn words(text: &str) -> Vec<String> {
    let lexed = lex(text);
    let tokens = lexed.tokens.iter().filter(|token| token.kind != TokenKind::Semicolon).map(|token| token.span);
    let mut spans: Vec<_> = tokens.chain(lexed.comments).collect();
    spans.sort();
    spans.iter().map(|span| text[span.range()].split_whitespace().collect()).collect()
}
