use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use xbase_common::{Diagnostic, Source, Span};

use crate::{codes, encoding_names};

/// A character encoding of source files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding with a name of the WHATWG Encoding Standard or of Java, such as `UTF-8`, `latin1` or `ISO8859_1`.
    pub fn named(name: &str) -> Option<Encoding> {
        let standard = encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        standard.or_else(|| encoding_names::by_java_name(name)).map(Encoding)
    }

    /// The bytes of `text`, unless it has a character that the encoding lacks.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        if self.0 == UTF_16LE || self.0 == UTF_16BE {
            let order = if self.0 == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return Some(text.encode_utf16().flat_map(order).collect());
        }
        let (bytes, _, has_unmappable) = self.0.encode(text);
        (!has_unmappable).then(|| bytes.into())
    }
}

/// Makes a source of the bytes of a file.
///
/// A byte-order mark decides the encoding, or else `encoding` does. With neither, UTF-16 and UTF-8 are recognised, and
/// anything else is read as Windows-1252 with a warning. Bytes that are not valid in the encoding give an error, and
/// so does a file that is not text. For a metamodel, its XML declaration takes the place of `encoding`.
pub fn decode(path: &str, bytes: &[u8], mut encoding: Option<Encoding>) -> (Source, Option<Diagnostic>) {
    if xbase_ecore::is_metamodel(path) {
        encoding = xbase_ecore::declared_encoding(bytes).and_then(|name| Encoding::named(&name));
    }
    let (text, diagnostic) = text_of(bytes, encoding);
    (Source::new(path, text), diagnostic)
}

fn text_of(bytes: &[u8], encoding: Option<Encoding>) -> (String, Option<Diagnostic>) {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return refusal("this file is in UTF-32; save it as UTF-8");
    }
    let (stated, bytes) = match encoding_rs::Encoding::for_bom(bytes) {
        Some((marked, length)) => (Some(marked), &bytes[length..]),
        None => (encoding.map(|encoding| encoding.0).or_else(|| unmarked_utf16(bytes)), bytes),
    };
    match (stated, stated.unwrap_or(UTF_8).decode_without_bom_handling_and_without_replacement(bytes)) {
        (_, Some(text)) => (text.into(), None),
        (Some(stated), None) => with_replacements(bytes, stated),
        (None, None) if bytes.contains(&0) => refusal("this file holds binary data, not Xbase source"),
        (None, None) => with_windows_1252(bytes),
    }
}

fn refusal(message: &str) -> (String, Option<Diagnostic>) {
    (String::new(), Some(Diagnostic::new(codes::UNDECODABLE, Span::default(), message)))
}

fn with_replacements(bytes: &[u8], encoding: &'static encoding_rs::Encoding) -> (String, Option<Diagnostic>) {
    let decode = |bytes| encoding.decode_without_bom_handling(bytes).0;
    let text = decode(bytes);
    let span = character_at(&text, decode(&bytes[..valid_length(encoding, bytes)]).len());
    let error = Diagnostic::new(codes::UNDECODABLE, span, format!("this file is not valid {}", encoding.name()))
        .help("save it as UTF-8, or name its encoding with --encoding");
    (text.into(), Some(error))
}

fn with_windows_1252(bytes: &[u8]) -> (String, Option<Diagnostic>) {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let valid_length = valid_length(UTF_8, bytes);
    let (text, start, problem) = if is_utf8_with_strays(bytes) {
        let text = bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect();
        (text, valid_length, "parts of this file are not UTF-8, so they are")
    } else {
        (String::from(legacy(bytes)), legacy(&bytes[..valid_length]).len(), "this file is not UTF-8, so it is")
    };
    let message = format!("{problem} read as Windows-1252; name its encoding with --encoding");
    let warning = Diagnostic::new(codes::NOT_UTF8, character_at(&text, start), message);
    (text, Some(warning))
}

/// Windows-1252 is valid UTF-8 here and there by chance, as in `ß“`, but seldom, and hardly ever for a Latin-1 letter.
fn is_utf8_with_strays(bytes: &[u8]) -> bool {
    let strays = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    let beyond_ascii = || bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|it| !it.is_ascii());
    beyond_ascii().count() > strays || beyond_ascii().any(|character| character <= 'ÿ')
}

fn character_at(text: &str, start: usize) -> Span {
    Span::new(start, start + text.get(start..).and_then(|rest| rest.chars().next()).map_or(0, char::len_utf8))
}

/// Nearly every source starts with an ASCII character, and none has a NUL at its start.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    match bytes {
        _ if bytes.len() % 2 == 1 => None,
        [1..=0x7F, 0, ..] => Some(UTF_16LE),
        [0, 1..=0x7F, ..] => Some(UTF_16BE),
        _ => None,
    }
}

fn valid_length(encoding: &'static encoding_rs::Encoding, bytes: &[u8]) -> usize {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = String::with_capacity(decoder.max_utf8_buffer_length_without_replacement(bytes.len()).unwrap_or(0));
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::Malformed(invalid, after), read) => read.saturating_sub(usize::from(invalid + after)),
        (_, read) => read,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "'é€'\r\n";

    /// The text, and the diagnostic's code with what it points at.
    fn decoded(bytes: &[u8], encoding: Option<&str>) -> (String, Option<String>) {
        let (source, found) = decode("a.xbase", bytes, encoding.map(|name| Encoding::named(name).unwrap()));
        (source.text().to_owned(), found.map(|found| format!("{} {}", found.code, source.slice(found.span))))
    }

    #[test]
    fn unicode_is_recognised_with_and_without_a_mark() {
        for text in [TEXT.to_owned(), format!("\u{FEFF}{TEXT}")] {
            let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
            for bytes in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
                assert_eq!(decoded(&bytes, None), (TEXT.into(), None));
            }
        }
        assert_eq!(decoded(b"", None), (String::new(), None));
        assert_eq!(decoded("\u{FEFF}é".as_bytes(), Some("latin1")), ("é".into(), None));
    }

    #[test]
    fn other_bytes_are_windows_1252_with_a_warning_unless_named() {
        assert_eq!(decoded(b"'\xE9\x80'\r\n", None), (TEXT.into(), Some("W0801 é".into())));
        assert_eq!(decoded(b"'\xE9\x80'\r\n", Some("Cp1252")), (TEXT.into(), None));
        assert_eq!(decoded(b"\x93\xFA", Some("Shift_JIS")), ("日".into(), None));
    }

    #[test]
    fn stray_bytes_do_not_garble_the_utf8_around_them() {
        assert_eq!(decoded(b"'\xC3\xA9\x80'\r\n", None), (TEXT.into(), Some("W0801 €".into())));
        assert_eq!(decoded(&["日本".as_bytes(), b"\xE9"].concat(), None).0, "日本é");
        assert_eq!(decoded(b"\x84gro\xDF\x93", None).0, "„groß“");
    }

    #[test]
    fn what_is_not_readable_text_is_refused_whole() {
        for bytes in [&b"\xCA\xFE\xBA\xBE\0\0\x004"[..], b"\xFF\xFE\0\0a\0\0\0", b"\0\0\xFE\xFF\0\0\0a"] {
            assert_eq!(decoded(bytes, None), (String::new(), Some("E0802 ".into())));
        }
        assert_eq!(decoded(b"'a\0'", None), ("'a\0'".into(), None));
    }

    #[test]
    fn bytes_that_contradict_the_stated_encoding_are_an_error() {
        assert_eq!(decoded(b"\xC3\xA9a\xFFb", Some("UTF-8")).1.unwrap(), "E0802 \u{FFFD}");
        assert_eq!(decoded(b"\xFF\xFEa\0\x00\xD8b\0", None).1.unwrap(), "E0802 \u{FFFD}");
    }
}
