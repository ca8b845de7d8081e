mod corpus;
mod disturb;
mod large;
mod meaning;
mod style;

use xbase_syntax::{TokenKind, dump, lex, parse};

fn parses(text: &str) -> bool {
    parse(text).diagnostics.is_empty()
}

/// Formats a text, and asserts all that holds for any.
#[track_caller]
fn check(text: &str) -> String {
    let formatted = xbase_format::format(text).unwrap_or_else(|errors| panic!("{errors:#?} for\n{text}"));
    assert!(dump(&parse(&formatted).file) == dump(&parse(text).file), "the tree changed for\n{text}");
    assert!(words(&formatted) == words(text), "a token or a comment changed for\n{text}");
    let again = xbase_format::format(&formatted).unwrap_or_else(|errors| panic!("{errors:#?} for\n{formatted}"));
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
