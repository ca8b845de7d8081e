//! Finds the pieces of templates. They are tokens of the same kinds as those of a string with interpolations.

use chumsky::error::EmptyErr;
use xbase_common::{Diagnostic, Span};

use super::{Input, Suspended, is_line_end, offset, rest, skip};
use crate::template::{COMMENT, QUOTES};
use crate::{TokenKind, codes};

/// With nothing to close it, `'''a'` is still an empty string and another.
pub(super) fn opens(text: &str) -> bool {
    text.strip_prefix(QUOTES).is_some_and(|rest| {
        let line = || rest.split(is_line_end).next().unwrap_or_default();
        rest.contains(QUOTES) || line().contains('«') || !line().contains('\'')
    })
}

/// Reads from the opening quotes to the closing ones, or to the first `«`.
pub(super) fn open(input: &mut Input) -> TokenKind {
    let start = offset(input);
    skip(input, QUOTES.len());
    piece(input, Span::new(start, offset(input)), TokenKind::Text, TokenKind::TextStart)
}

pub(super) fn ends_hole(input: &mut Input) -> bool {
    rest(input).starts_with('»') && matches!(input.state().suspended.last(), Some(Suspended::Template { .. }))
}

/// Reads on from the `»` that ends a hole.
pub(super) fn resume(input: &mut Input) -> Result<TokenKind, EmptyErr> {
    let Some(Suspended::Template { opening }) = input.state().suspended.pop() else { return Err(EmptyErr::default()) };
    input.skip();
    Ok(piece(input, opening, TokenKind::TextEnd, TokenKind::TextMiddle))
}

fn piece(input: &mut Input, opening: Span, closed: TokenKind, interrupted: TokenKind) -> TokenKind {
    while let Some(next) = input.peek() {
        if next == '\'' && rest(input).starts_with(QUOTES) {
            skip(input, QUOTES.len());
            return closed;
        }
        if next == '«' && rest(input).starts_with(COMMENT) {
            while input.peek().is_some_and(|next| !is_line_end(next)) {
                input.skip();
            }
            continue;
        }
        input.skip();
        if next == '«' {
            input.state().suspended.push(Suspended::Template { opening });
            return interrupted;
        }
    }
    let error = Diagnostic::new(codes::UNTERMINATED_STRING, opening, "this template never ends");
    input.state().lexed.diagnostics.push(error.help("close it with `'''`"));
    TokenKind::Invalid
}
