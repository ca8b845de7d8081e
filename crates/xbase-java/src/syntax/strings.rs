//! The values of character literals, strings and text blocks. Each function takes the quotes too.

use xbase_common::Primitive;

use super::unicode;
use crate::constants::Value;

pub(super) fn character(literal: &str) -> Option<Value> {
    let [unit] = unescape(between(literal, "'")?)?[..] else { return None };
    Some(Value::Integer(Primitive::Char, unit.into()))
}

pub(super) fn string(literal: &str) -> Option<Value> {
    Value::string(unescape(between(literal, "\"")?)?)
}

/// JLS 3.10.6.
pub(super) fn text_block(literal: &str) -> Option<Value> {
    let content = between(literal, r#"""""#)?.replace("\r\n", "\n").replace('\r', "\n");
    let lines: Vec<&str> = content.split('\n').skip(1).collect();
    let (last, others) = lines.split_last()?;
    // The line of the closing quotes counts even if it is blank.
    let significant = others.iter().filter(|line| !line.chars().all(is_whitespace)).chain([last]);
    let indentation = significant.map(|line| line.chars().take_while(|&it| is_whitespace(it)).count()).min()?;
    let strip = |line: &&str| line.trim_end_matches(is_whitespace).chars().skip(indentation).collect::<String>();
    Value::string(unescape(&lines.iter().map(strip).collect::<Vec<_>>().join("\n"))?)
}

fn between<'a>(literal: &'a str, quotes: &str) -> Option<&'a str> {
    literal.strip_prefix(quotes)?.strip_suffix(quotes)
}

/// As `Character.isWhitespace`.
fn is_whitespace(character: char) -> bool {
    match character {
        '\u{1C}'..='\u{1F}' => true,
        '\u{85}' | '\u{A0}' | '\u{2007}' | '\u{202F}' => false,
        _ => character.is_whitespace(),
    }
}

fn unescape(mut text: &str) -> Option<Vec<u16>> {
    let mut units = Vec::with_capacity(text.len());
    while let Some(backslash) = text.find('\\') {
        units.extend(text[..backslash].encode_utf16());
        let (unit, rest) = escape(&text[backslash..])?;
        units.extend(unit);
        text = rest;
    }
    units.extend(text.encode_utf16());
    Some(units)
}

/// What the escape at the start of the text stands for, and the rest.
fn escape(text: &str) -> Option<(Option<u16>, &str)> {
    let letter = *text.as_bytes().get(1)?;
    let byte = match letter {
        b'b' => 8,
        b't' => b'\t',
        b'n' => b'\n',
        b'f' => 12,
        b'r' => b'\r',
        b's' => b' ',
        b'"' | b'\'' | b'\\' => letter,
        b'\n' => return Some((None, &text[2..])),
        b'u' => return unicode::code_unit(text).map(|(unit, rest)| (Some(unit), rest)),
        b'0'..=b'7' => {
            let longest = if letter <= b'3' { 3 } else { 2 };
            let length = text[1..].bytes().take(longest).take_while(|digit| matches!(digit, b'0'..=b'7')).count();
            let (digits, rest) = text[1..].split_at(length);
            return Some((u16::from_str_radix(digits, 8).ok(), rest));
        }
        _ => return None,
    };
    Some((Some(byte.into()), &text[2..]))
}
