//! Unicode escapes, which may stand for any character of a source (JLS 3.3).

use std::borrow::Cow;
use std::ops::Range;

use memchr::memmem;
use xbase_common::Span;

/// A text with its escapes replaced, apart from those of lone surrogates, which a `str` cannot hold.
pub(super) struct Unescaped<'a> {
    pub(super) text: Cow<'a, str>,
    /// The end of each replacement, in this text and in the original.
    offsets: Vec<(usize, usize)>,
}

impl<'a> Unescaped<'a> {
    pub(super) fn new(original: &'a str) -> Unescaped<'a> {
        let (mut text, mut offsets, mut copied) = (String::new(), Vec::new(), 0);
        for start in memmem::find_iter(original.as_bytes(), br"\u") {
            let Some(before) = original.get(copied..start) else { continue };
            let is_escaped_backslash = before.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
            if !is_escaped_backslash && let Some((character, rest)) = character(&original[start..]) {
                text.push_str(before);
                text.push(character);
                copied = original.len() - rest.len();
                offsets.push((text.len(), copied));
            }
        }
        let text = if offsets.is_empty() { original.into() } else { (text + &original[copied..]).into() };
        Unescaped { text, offsets }
    }

    pub(super) fn original_span(&self, range: Range<usize>) -> Span {
        let original = |offset: usize| match self.offsets[..self.offsets.partition_point(|it| it.0 <= offset)].last() {
            Some(&(here, there)) => there + (offset - here),
            None => offset,
        };
        Span::new(original(range.start), original(range.end))
    }
}

/// The character of the escape or pair of escapes that starts the text, and the rest.
fn character(text: &str) -> Option<(char, &str)> {
    let (first, rest) = code_unit(text)?;
    if let Some(character) = char::from_u32(first.into()) {
        return Some((character, rest));
    }
    let (second, rest) = code_unit(rest)?;
    Some((char::decode_utf16([first, second]).next()?.ok()?, rest))
}

pub(super) fn code_unit(text: &str) -> Option<(u16, &str)> {
    let (digits, rest) = text.strip_prefix(r"\u")?.trim_start_matches('u').split_at_checked(4)?;
    Some((u16::from_str_radix(digits, 16).ok()?, rest))
}
