use xbase_common::{Diagnostic, JavaString, Span};

use super::quotes::{Quotes, skip_blanks};
use crate::lexer::is_line_end;
use crate::{Token, TokenKind, codes};

/// Reads the pieces of one string: escapes, line ends and the indentation of a text block.
pub(crate) struct StringReader<'a> {
    source: &'a str,
    quotes: Quotes,
    /// What a text block cuts from each line: the blanks before its closing quotes.
    margin: Option<Span>,
    /// A line lacked the margin. Further ones are the same mistake.
    misaligned: bool,
    pub(crate) errors: Vec<Diagnostic>,
}

impl<'a> StringReader<'a> {
    /// `first` and `last` are the pieces that hold the opening and the closing quotes.
    pub(crate) fn new(source: &'a str, first: Token, last: Option<Token>) -> Option<StringReader<'a>> {
        let quotes = Quotes::opening(&source[first.span.range()])?;
        let mut reader = StringReader { source, quotes, margin: None, misaligned: false, errors: Vec::new() };
        if let Some(last) = last.filter(|_| quotes.block) {
            let closing = last.span.end as usize - quotes.width();
            let before = source[..closing].trim_end_matches([' ', '\t']);
            if before.ends_with(is_line_end) {
                reader.margin = Some(Span::new(before.len(), closing));
            } else {
                let message = "the closing quotes of a text block must start their line";
                let span = Span::new(closing, last.span.end as usize);
                reader.errors.push(Diagnostic::new(codes::TEXT_BLOCK_LAYOUT, span, message));
            }
        }
        Some(reader)
    }

    pub(crate) fn read(&mut self, piece: Token) -> JavaString {
        let is_first = matches!(piece.kind, TokenKind::Text | TokenKind::TextStart);
        let is_last = matches!(piece.kind, TokenKind::Text | TokenKind::TextEnd);
        let mut at = piece.span.start as usize + if is_first { self.quotes.width() } else { 1 };
        let mut end =
            piece.span.end as usize - if is_last { self.quotes.width() } else { self.quotes.escape_width() + 1 };
        if is_last && let Some(margin) = self.margin {
            let lines = &self.source[..margin.start as usize];
            end = lines.strip_suffix("\r\n").map_or(lines.len() - 1, str::len);
        }
        if is_first && self.quotes.block {
            at = self.next_line(self.offset(skip_blanks(&self.source[at..])));
        }

        let mut units = Vec::with_capacity(end.saturating_sub(at));
        while let Some(character) = self.source.get(at..end).and_then(|text| text.chars().next()) {
            at = if is_line_end(character) {
                units.push(b'\n'.into());
                self.next_line(at)
            } else if let Some(escaped) = self.quotes.escaped(&self.source[at..]) {
                self.escape(at, escaped, &mut units)
            } else {
                units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
                at + character.len_utf8()
            };
        }
        JavaString(units.into())
    }

    /// Steps over the line end at `at` and the margin after it.
    fn next_line(&mut self, at: usize) -> usize {
        let start = at + if self.source[at..].starts_with("\r\n") { 2 } else { 1 };
        let Some(margin) = self.margin else { return start };
        let line = &self.source[start..];
        if let Some(rest) = line.strip_prefix(&self.source[margin.range()]) {
            return self.offset(rest);
        }
        let content = skip_blanks(line);
        let content_start = self.offset(content);
        if !content.starts_with(is_line_end) && !std::mem::replace(&mut self.misaligned, true) {
            let message = "this line does not start with the indentation of the closing quotes";
            let error = Diagnostic::new(codes::TEXT_BLOCK_LAYOUT, Span::new(start, content_start), message);
            self.errors.push(error.label(margin, "every line must start with these blanks"));
        }
        content_start
    }

    /// Appends the value of the escape sequence at `at`, and gives the offset after it.
    fn escape(&mut self, at: usize, escaped: &str, units: &mut Vec<u16>) -> usize {
        if self.quotes.block && skip_blanks(escaped).starts_with(is_line_end) {
            return self.next_line(self.offset(skip_blanks(escaped)));
        }
        let (length, value) = escape_value(escaped);
        let end = self.offset(escaped) + length;
        match value {
            Ok(code) => match char::from_u32(code) {
                Some(character) => units.extend_from_slice(character.encode_utf16(&mut [0; 2])),
                None => units.push(code as u16),
            },
            Err(help) => {
                let message = format!("`{}` is not a valid escape sequence", self.source[at..end].trim_end());
                self.errors.push(Diagnostic::new(codes::INVALID_ESCAPE, Span::new(at, end), message).help(help));
            }
        }
        end
    }

    /// Where a suffix of the source starts.
    fn offset(&self, suffix: &str) -> usize {
        self.source.len() - suffix.len()
    }
}

/// The length of the sequence that follows a backslash, and its code point or else some advice.
fn escape_value(text: &str) -> (usize, Result<u32, &'static str>) {
    let digits = |from: usize, radix: u32, most: usize| {
        let count = text[from..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        (count, u32::from_str_radix(&text[from..from + count], radix).ok())
    };
    let simple = match text.as_bytes() {
        [b'a', ..] => 0x07,
        [b'b', ..] => 0x08,
        [b't', ..] => b'\t',
        [b'n', ..] => b'\n',
        [b'v', ..] => 0x0b,
        [b'f', ..] => 0x0c,
        [b'r', ..] => b'\r',
        [itself @ (b'"' | b'\'' | b'\\'), ..] => *itself,
        [first @ b'0'..=b'7', ..] => {
            let (count, value) = digits(0, 8, if *first <= b'3' { 3 } else { 2 });
            return (count, Ok(value.unwrap_or(0)));
        }
        [b'u', b'{', ..] => {
            let (count, value) = digits(2, 16, usize::MAX);
            let closed = text[2 + count..].starts_with('}');
            let value = value.filter(|&code| closed && code <= char::MAX as u32);
            return (2 + count + usize::from(closed), value.ok_or("code points run from `\\u{0}` to `\\u{10FFFF}`"));
        }
        [b'u', ..] => {
            let (count, value) = digits(1, 16, 4);
            return (1 + count, value.filter(|_| count == 4).ok_or("`\\u` takes four hexadecimal digits"));
        }
        _ => {
            let length = text.chars().next().filter(|next| !next.is_control()).map_or(0, char::len_utf8);
            return (length, Err("write `\\\\` for a backslash, or use a raw string: `#\"…\"#`"));
        }
    };
    (1, Ok(simple.into()))
}
