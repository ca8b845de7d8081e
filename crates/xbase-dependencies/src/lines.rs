//! Finds the comments that start a line with `//DEPS`, and splits them into coordinates.

use xbase_common::{Diagnostic, Source, Span};

use crate::codes;
use crate::coordinates::{Coordinates, Flaw};

const MARKER: &str = "//DEPS";

#[derive(Default)]
pub struct Declared {
    pub dependencies: Vec<Dependency>,
    /// One for each word that is left out.
    pub warnings: Vec<Diagnostic>,
}

pub struct Dependency {
    pub coordinates: Coordinates,
    pub span: Span,
}

pub fn declared(source: &Source) -> Declared {
    let mut declared = Declared::default();
    if !source.text().contains(MARKER) {
        return declared;
    }
    for line in xbase_syntax::lex(source.text()).comments.into_iter().filter(|&it| is_directive(source, it)) {
        let words = words(source, line);
        if words.is_empty() {
            declared.warnings.push(malformed(line, "this line names no dependency".to_owned()));
        }
        for span in words {
            match declared.parse(source.slice(span)) {
                Ok(coordinates) => declared.dependencies.push(Dependency { coordinates, span }),
                Err(flaw) => declared.warnings.push(malformed(span, format!("this dependency is ignored: {flaw}"))),
            }
        }
    }
    declared
}

impl Declared {
    fn parse(&self, word: &str) -> Result<Coordinates, Flaw> {
        let coordinates = Coordinates::parse(word)?;
        let is_managed = || self.dependencies.iter().any(|earlier| earlier.coordinates.is_bill_of_materials());
        if coordinates.version.is_none() && (coordinates.is_bill_of_materials() || !is_managed()) {
            return Err(Flaw::NoVersion);
        }
        Ok(coordinates)
    }
}

fn malformed(span: Span, message: String) -> Diagnostic {
    Diagnostic::new(codes::MALFORMED, span, message).help("write it like `//DEPS com.google.code.gson:gson:2.11.0`")
}

fn is_directive(source: &Source, comment: Span) -> bool {
    let Some(rest) = source.slice(comment).strip_prefix(MARKER) else { return false };
    let before = source.text()[..comment.start as usize].chars().next_back();
    matches!(before, None | Some('\n' | '\r' | '\u{FEFF}')) && rest.chars().next().is_none_or(char::is_whitespace)
}

/// Blanks, commas and semicolons separate them, but for the comma of a range. A further `//` ends the list.
fn words(source: &Source, line: Span) -> Vec<Span> {
    let mut is_in_range = false;
    let separates = |character: char| {
        match character {
            '[' | '(' => is_in_range = true,
            ']' | ')' => is_in_range = false,
            _ => {}
        }
        character.is_whitespace() || character == ';' || (character == ',' && !is_in_range)
    };
    let span_of = |word: &str| {
        let start = word.as_ptr().addr() - source.text().as_ptr().addr();
        Span::new(start, start + word.len())
    };
    let words = source.slice(line)[MARKER.len()..].split(separates).filter(|word| !word.is_empty());
    words.take_while(|word| !word.starts_with("//")).map(span_of).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn check(text: &str, accepted: &[&str], refused: &[&str]) {
        let source = Source::new("a.xbase", text);
        let Declared { dependencies, warnings } = declared(&source);
        assert_eq!(Vec::from_iter(dependencies.iter().map(|it| it.coordinates.to_string())), accepted);
        assert_eq!(Vec::from_iter(dependencies.iter().map(|it| source.slice(it.span))), accepted);
        assert_eq!(Vec::from_iter(warnings.iter().map(|it| source.slice(it.span))), refused);
    }

    #[test]
    fn a_line_lists_any_number() {
        let all = ["a.b:c:1", "d:e:[1,2):linux-x86_64", "f:g:1+2@test-jar", "h:i:3"];
        check("//DEPS a.b:c:1, d:e:[1,2):linux-x86_64;f:g:1+2@test-jar // j:k:1\r\n1\r//DEPS\th:i:3", &all, &[]);
    }

    #[test]
    fn only_a_comment_at_the_start_of_a_line_counts() {
        check("'\n//DEPS a:b:1\n'\n/*\n//DEPS a:b:1\n*/ //DEPS a:b:1\n// DEPS a:b:1\n//DEPSa:b:1", &[], &[]);
        check("#!/usr/bin/env -S xbase run\n//DEPS a:b:1", &["a:b:1"], &[]);
    }

    #[test]
    fn a_version_may_come_from_an_earlier_bill_of_materials() {
        check("//DEPS a:early a:bom:1@pom a:late a:other@pom", &["a:bom:1@pom", "a:late"], &["a:early", "a:other@pom"]);
    }

    #[test]
    fn nothing_passes_that_xml_a_path_or_maven_would_interpret() {
        let words = ["gson", "a::1", "a:b:1:c:d", "a:b:1@", "a:b:1</version>", "a:b:${env.HOME}", "a:..:1", "a:é:1"];
        check(&format!("//DEPS {}", words.join(" ")), &[], &words);
        check("//DEPS", &[], &["//DEPS"]);
    }
}
