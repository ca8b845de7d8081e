//! Characters that have no place in code. Most come from a word processor or a web page.

use chumsky::prelude::*;
use xbase_common::{Diagnostic, Span};

use super::{Input, is_line_end, offset};
use crate::{TokenKind, codes};

/// Reports the next character, with its repetitions, and gives the token that stands for it. Blanks give none.
pub(super) fn character(input: &mut Input) -> Result<Option<TokenKind>, EmptyErr> {
    let start = offset(input);
    let character = input.parse(any())?;
    input.parse(just(character).repeated())?;
    let span = Span::new(start, offset(input));

    let code_point = format!("U+{:04X}", character as u32);
    let (description, meant) = match known(character) {
        Some((name, meant)) => (format!("{name} ({code_point})"), Some(meant)),
        None if character.escape_debug().len() > 2 => (format!("the character {code_point}"), None),
        None => (format!("the character `{character}` ({code_point})"), None),
    };
    let mut error = Diagnostic::new(codes::STRAY_CHARACTER, span, format!("{description} cannot be used in code"));
    if let Some(meant) = meant {
        let advice = match meant {
            "" => "remove it".to_string(),
            " " => "replace it with an ordinary space".to_string(),
            _ => format!("replace it with `{meant}`"),
        };
        error = error.help(&advice).fix(advice, span, meant);
    }
    if let Some(quote @ ("'" | "\"")) = meant {
        error = quoted_text(input, error, quote)?;
    }
    input.state().lexed.diagnostics.push(error);
    Ok((!matches!(meant, Some("" | " "))).then_some(TokenKind::Invalid))
}

/// Takes what a wrong quote encloses, so that the pair is one mistake.
fn quoted_text(input: &mut Input, mut error: Diagnostic, quote: &str) -> Result<Diagnostic, EmptyErr> {
    let closes = |next: char| quote.starts_with(next) || known(next).is_some_and(|(_, meant)| meant == quote);
    let content = any().filter(|&next| !closes(next) && !is_line_end(next)).repeated().to_slice();
    let (content, closing) = input.parse(content.then(any().filter(|&next| closes(next)).or_not()))?;
    if closing.is_some() {
        let whole = Span::new(error.span.start as usize, offset(input));
        error.fixes.clear();
        error = error.fix("Use straight quotes", whole, format!("{quote}{content}{quote}"));
    }
    Ok(error)
}

/// The name of a character, and what its writer meant.
fn known(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => ("a no-break space", " "),
        '\u{200b}'..='\u{200d}' | '\u{2060}' => ("a zero-width character", ""),
        '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => ("a text direction mark", ""),
        '\u{feff}' => ("a byte-order mark", ""),
        '\u{ad}' => ("a soft hyphen", ""),
        '‘' | '’' | '‚' => ("a curly quote", "'"),
        '“' | '”' | '„' => ("a curly quote", "\""),
        '`' => ("a backtick", "\""),
        '–' | '—' => ("a dash", "-"),
        '−' => ("a typographic minus", "-"),
        '×' => ("a multiplication sign", "*"),
        '≤' => ("a less-or-equal sign", "<="),
        '≥' => ("a greater-or-equal sign", ">="),
        '≠' => ("a not-equal sign", "!="),
        _ if character.is_whitespace() => ("an unusual space", " "),
        _ => return None,
    })
}
