//! An editor's text is UTF-16, and may hold half of a pair, which serde_json refuses.

use std::borrow::Cow;
use std::ops::RangeInclusive;

const HIGH: RangeInclusive<u16> = 0xD800..=0xDBFF;
const LOW: RangeInclusive<u16> = 0xDC00..=0xDFFF;
const ESCAPE_LENGTH: usize = r"\uD800".len();

/// Puts U+FFFD for each lone surrogate of a JSON text. That is one UTF-16 unit too, so later positions stay right.
pub(crate) fn replace_lone(json: &[u8]) -> Cow<'_, [u8]> {
    let mut mended = Cow::Borrowed(json);
    let mut at = 0;
    while let Some(rest) = json.get(at..).filter(|rest| !rest.is_empty()) {
        let is_escaped =
            |offset, range: RangeInclusive<u16>| escaped_unit(rest, offset).is_some_and(|it| range.contains(&it));
        let (length, replacement) = match rest {
            [b'\\', ..] if is_escaped(0, HIGH) && is_escaped(ESCAPE_LENGTH, LOW) => (2 * ESCAPE_LENGTH, None),
            [b'\\', ..] if is_escaped(0, HIGH) || is_escaped(0, LOW) => (ESCAPE_LENGTH, Some(r"\uFFFD")),
            [b'\\', ..] => (2, None),
            // Vim writes a surrogate as if it were a character of UTF-8.
            [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..] => (3, Some("\u{FFFD}")),
            _ => (1, None),
        };
        if let Some(replacement) = replacement {
            mended.to_mut()[at..at + length].copy_from_slice(replacement.as_bytes());
        }
        at += length;
    }
    mended
}

fn escaped_unit(json: &[u8], offset: usize) -> Option<u16> {
    let digits = json.get(offset..offset + ESCAPE_LENGTH)?.strip_prefix(br"\u")?;
    u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_halves_are_replaced() {
        let json = [br#""\udc00\ud83d\ud83d\udc7d \\ud83d \u00e9 "#, &b"\xED\xA0\xBD"[..], br#"\uD83D""#].concat();
        assert_eq!(serde_json::from_slice::<String>(&replace_lone(&json)).unwrap(), r"��👽 \ud83d é ��");
    }
}
