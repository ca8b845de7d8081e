//! Finds the pieces of strings. Interpolations nest on a stack, not by recursion.

use chumsky::error::EmptyErr;
use xbase_common::{Diagnostic, Span};

use super::{Input, Suspended, SuspendedString, is_line_end, offset, rest, skip, stray};
use crate::literal::Quotes;
use crate::{TokenKind, codes};

/// Reads from the opening quotes to the closing ones, or to the first interpolation.
pub(super) fn open(input: &mut Input) -> Result<TokenKind, EmptyErr> {
    let Some(quotes) = Quotes::opening(rest(input)) else {
        return Ok(stray::character(input)?.unwrap_or(TokenKind::Invalid));
    };
    let start = offset(input);
    skip(input, quotes.width());
    let string = SuspendedString { quotes, opening: Span::new(start, offset(input)), open_braces: 0 };
    Ok(piece(input, string, TokenKind::Text, TokenKind::TextStart))
}

/// Reads on from the brace that ends an interpolation.
pub(super) fn resume(input: &mut Input) -> Result<TokenKind, EmptyErr> {
    let Some(Suspended::String(string)) = input.state().suspended.pop() else { return Err(EmptyErr::default()) };
    input.skip();
    Ok(piece(input, string, TokenKind::TextEnd, TokenKind::TextMiddle))
}

pub(super) fn ends_interpolation(input: &mut Input) -> bool {
    matches!(input.state().suspended.last(), Some(Suspended::String(string)) if string.open_braces == 0)
}

pub(super) fn count_brace(input: &mut Input, symbol: TokenKind) {
    let Some(Suspended::String(string)) = input.state().suspended.last_mut() else { return };
    match symbol {
        TokenKind::OpenBrace | TokenKind::OpenSet => string.open_braces += 1,
        TokenKind::CloseBrace => string.open_braces -= 1,
        _ => {}
    }
}

fn piece(input: &mut Input, string: SuspendedString, closed: TokenKind, interrupted: TokenKind) -> TokenKind {
    let quotes = string.quotes;
    let ends_with_line = input.state().strings_end_with_line && !quotes.block;
    while input.peek().is_some_and(|next| !(ends_with_line && is_line_end(next))) {
        let text = rest(input);
        if quotes.closes(text) {
            skip(input, quotes.width());
            return closed;
        }
        if let Some(escaped) = quotes.escaped(text) {
            skip(input, quotes.escape_width());
            if escaped.starts_with('{') {
                input.skip();
                input.state().suspended.push(Suspended::String(string));
                return interrupted;
            }
        }
        input.skip();
    }
    let error = Diagnostic::new(codes::UNTERMINATED_STRING, string.opening, "this string never ends");
    input.state().lexed.diagnostics.push(error.help(format!("close it with `{}`", quotes.closing())));
    TokenKind::Invalid
}
