//! The last defence of the user's code against a mistake in the style.

use xbase_common::{Code, Diagnostic, Dialect, Span};
use xbase_syntax::tree::File;
use xbase_syntax::{dump, lex, parse_as};

use crate::lines;

/// The code of every bug in xbase.
const INTERNAL_ERROR: Code = Code { id: "E0801", title: "the compiler failed here" };

pub(crate) fn check(
    text: &str,
    dialect: &'static Dialect,
    tree: &File,
    formatted: &str,
) -> Result<(), Box<Diagnostic>> {
    let reparsed = parse_as(formatted, dialect);
    let harm = if reparsed.diagnostics.iter().any(Diagnostic::is_error) {
        "cause a syntax error"
    } else if dump(&reparsed.file) != dump(tree) {
        "change the meaning"
    } else if comments(formatted) != comments(text) {
        "change a comment"
    } else {
        return Ok(());
    };
    let message = "internal error while formatting: this is a bug in xbase, not in your code";
    Err(Box::new(
        Diagnostic::new(INTERNAL_ERROR, Span::default(), message).note(format!("the new layout would {harm}")),
    ))
}

/// The lines of each, without the blanks around them.
fn comments(text: &str) -> Vec<Vec<&str>> {
    let trimmed = |span: &Span| lines::split(&text[span.range()]).map(str::trim_ascii).collect();
    lex(text).comments.iter().map(trimmed).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_change_of_layout_passes() {
        let text = "a; (b) /* c\n */";
        let refusal = |formatted| {
            check(text, &Dialect::XBASE, &xbase_syntax::parse(text).file, formatted)
                .err()
                .map(|bug| bug.notes[0].clone())
        };
        assert_eq!(refusal("a;\n(b) /* c\r\n   */\n"), None);
        assert_eq!(refusal("a; (b /* c\n */").unwrap(), "the new layout would cause a syntax error");
        assert_eq!(refusal("a\n(b) /* c\n */").unwrap(), "the new layout would change the meaning");
        assert_eq!(refusal("a; (b)").unwrap(), "the new layout would change a comment");
    }
}
