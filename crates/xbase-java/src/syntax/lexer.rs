//! Tokens on demand, so that a body can be skipped without them.

use memchr::{memchr2, memmem};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// An identifier or a keyword.
    Word,
    Number,
    Character,
    String,
    TextBlock,
    /// One character. The parser joins those of an operator, since `>>` may close two lists.
    Symbol(u8),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: usize,
    pub(super) end: usize,
    /// The start and the end of the last documentation comment since the previous token.
    pub(super) documentation: Option<(usize, usize)>,
}

const TEXT_BLOCK_QUOTES: &[u8] = br#"""""#;

/// The first token at or after an offset.
pub(super) fn token_at(text: &[u8], offset: usize) -> Token {
    let (start, documentation) = skip_blanks(text, offset);
    let (kind, end) = match &text[start..] {
        [] => (Kind::End, start),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, number_end(text, start)),
        [b'"', b'"', b'"', ..] => (Kind::TextBlock, literal_end(text, start)),
        [b'"', ..] => (Kind::String, literal_end(text, start)),
        [b'\'', ..] => (Kind::Character, literal_end(text, start)),
        [byte, ..] if is_word_part(*byte) => (Kind::Word, word_end(text, start)),
        [byte, ..] => (Kind::Symbol(*byte), start + 1),
    };
    Token { kind, start, end, documentation }
}

/// The offset after the `}` that closes the block in which `offset` is.
pub(super) fn block_end(text: &[u8], mut offset: usize) -> usize {
    let mut depth = 1;
    while offset < text.len() && depth > 0 {
        match text[offset] {
            b'{' => depth += 1,
            b'}' => depth -= 1,
            b'"' | b'\'' => offset = literal_end(text, offset) - 1,
            b'/' => offset = comment_end(text, offset).map_or(offset, |end| end - 1),
            _ => {}
        }
        offset += 1;
    }
    offset
}

fn skip_blanks(text: &[u8], mut offset: usize) -> (usize, Option<(usize, usize)>) {
    let mut documentation: Option<(usize, usize)> = None;
    loop {
        while offset < text.len() && text[offset] <= b' ' {
            offset += 1;
        }
        let Some(end) = comment_end(text, offset) else { return (offset, documentation) };
        match &text[offset..end] {
            [b'/', b'*', b'*', _, _, ..] => documentation = Some((offset, end)),
            [b'/', b'/', b'/', ..] => {
                let run =
                    documentation.filter(|&(start, end)| text[start + 1] == b'/' && is_next_line(&text[end..offset]));
                documentation = Some((run.map_or(offset, |(start, _)| start), end));
            }
            _ => {}
        }
        offset = end;
    }
}

fn is_next_line(gap: &[u8]) -> bool {
    let indentation = gap.strip_prefix(b"\r\n").or(gap.get(1..)).unwrap_or_default();
    indentation.iter().all(|byte| matches!(byte, b' ' | b'\t'))
}

/// Absent if no comment starts there.
fn comment_end(text: &[u8], start: usize) -> Option<usize> {
    let length = match &text[start..] {
        [b'/', b'/', rest @ ..] => memchr2(b'\n', b'\r', rest).unwrap_or(rest.len()),
        [b'/', b'*', rest @ ..] => memmem::find(rest, b"*/").map_or(rest.len(), |close| close + 2),
        _ => return None,
    };
    Some(start + 2 + length)
}

/// A string or a character that is not closed ends with its line.
fn literal_end(text: &[u8], start: usize) -> usize {
    let is_block = text[start..].starts_with(TEXT_BLOCK_QUOTES);
    let quotes = if is_block { TEXT_BLOCK_QUOTES } else { &text[start..=start] };
    let mut offset = start + quotes.len();
    while offset < text.len() {
        match text[offset] {
            b'\\' => offset += 1,
            b'\n' | b'\r' if !is_block => return offset,
            b'"' | b'\'' if text[offset..].starts_with(quotes) => return offset + quotes.len(),
            _ => {}
        }
        offset += 1;
    }
    text.len()
}

fn number_end(text: &[u8], start: usize) -> usize {
    let exponent = if matches!(text[start..], [b'0', b'x' | b'X', ..]) { b'p' } else { b'e' };
    let mut end = start + 1;
    while let Some(&byte) = text.get(end) {
        let is_exponent_sign = matches!(byte, b'+' | b'-') && text[end - 1].to_ascii_lowercase() == exponent;
        if !(byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_') || is_exponent_sign) {
            break;
        }
        end += 1;
    }
    end
}

fn word_end(text: &[u8], mut offset: usize) -> usize {
    while offset < text.len() && is_word_part(text[offset]) {
        offset += 1;
    }
    offset
}

/// Outside comments and literals, only a name may have a character beyond ASCII.
fn is_word_part(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'$' | 0x80..)
}
