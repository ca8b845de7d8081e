//! Files of arguments, in the syntax of `java` and javac.

use std::iter::Peekable;
use std::path::Path;
use std::str::Chars;

use crate::failure::{Failure, Result};
use crate::inputs;

type Text<'a> = Peekable<Chars<'a>>;

pub(super) fn read(file: &Path) -> Result<Vec<String>> {
    match inputs::read(file, None)? {
        (_, Some(problem)) if problem.is_error() => Err(Failure::cannot("read", file, problem.message)),
        (source, _) => split(source.text()).ok_or_else(|| Failure::cannot("read", file, "a quote is not closed")),
    }
}

fn split(text: &str) -> Option<Vec<String>> {
    let mut text = text.chars().peekable();
    let mut words = Vec::new();
    loop {
        skip_while(&mut text, is_blank);
        match text.peek() {
            None => return Some(words),
            Some('#') => skip_while(&mut text, |next| !is_line_end(next)),
            Some(_) => words.push(word(&mut text)?),
        }
    }
}

fn word(text: &mut Text) -> Option<String> {
    let mut word = String::new();
    while let Some(next) = text.next_if(|&next| !is_blank(next)) {
        match next {
            '"' | '\'' => append_quoted(text, next, &mut word)?,
            _ => word.push(next),
        }
    }
    Some(word)
}

/// Only between quotes is a backslash an escape, so Windows paths need none.
fn append_quoted(text: &mut Text, quote: char, word: &mut String) -> Option<()> {
    loop {
        match text.next().filter(|&next| !is_line_end(next))? {
            next if next == quote => return Some(()),
            '\\' => match text.next()? {
                '\n' | '\r' => skip_while(text, is_blank),
                'n' => word.push('\n'),
                'r' => word.push('\r'),
                't' => word.push('\t'),
                'f' => word.push('\x0C'),
                other => word.push(other),
            },
            next => word.push(next),
        }
    }
}

fn skip_while(text: &mut Text, is_skipped: impl Fn(char) -> bool) {
    while text.next_if(|&next| is_skipped(next)).is_some() {}
}

fn is_blank(character: char) -> bool {
    character.is_ascii_whitespace()
}

fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_split_as_by_javac() {
        let text = "# why\r-cp  C:\\lib\\a#1.jar\r\n'two words'.xbase \"it's \\\"a\\\\b\\\r\n   c\\t\" '' # end";
        assert_eq!(split(text).unwrap(), ["-cp", "C:\\lib\\a#1.jar", "two words.xbase", "it's \"a\\bc\t", ""]);
        assert_eq!([split("'open"), split("\"open\nlate\"")], [None, None]);
    }
}
