//! A generated source, which knows the place in the metamodel that each of its parts stems from.

use std::fmt::Write;
use std::path::Path;

use xbase_common::{Diagnostic, Source, Span};

use crate::codes;

pub struct Generated {
    pub source: Source,
    /// The offset at which each part starts, and its origin. Never empty.
    origins: Vec<(u32, Span)>,
}

impl Generated {
    /// The place in the metamodel that a place in this source stems from.
    pub fn origin(&self, span: Span) -> Span {
        self.origins[self.origins.partition_point(|&(start, _)| start <= span.start).max(1) - 1].1
    }

    /// An error in this source, as one in the metamodel. An example is a data type whose class is missing.
    pub fn blame_metamodel(&self, error: &Diagnostic) -> Diagnostic {
        let blamed = Diagnostic::new(codes::INVALID_METAMODEL, self.origin(error.span), &error.message);
        blamed.note(format!("this is {} in the code that the metamodel stands for", error.code))
    }

    pub(super) fn place_beside(&mut self, metamodel: &str) {
        let path = Path::new(metamodel).with_file_name(self.source.file_name());
        self.source = Source::new(path.to_string_lossy(), self.source.text());
    }
}

#[derive(Default)]
pub(super) struct Writer {
    text: String,
    line_ends: u32,
    origins: Vec<(u32, Span)>,
}

impl Writer {
    pub(super) fn write(&mut self, origin: Span, text: &str) {
        self.origins.push((self.text.len() as u32, origin));
        self.line_ends += text.matches('\n').count() as u32;
        self.text.push_str(text);
        self.text.push(' ');
    }

    /// Writes on the line that the origin has in the metamodel, which stack traces then show.
    pub(super) fn write_on_line(&mut self, metamodel: &Source, origin: Span, text: &str) {
        let missing = (metamodel.line(origin.start) - 1).saturating_sub(self.line_ends);
        self.text.extend(std::iter::repeat_n('\n', missing as usize));
        self.line_ends += missing;
        self.write(origin, text);
    }

    /// Writes a template, with each `«name»` filled by `fill`.
    pub(super) fn write_template(&mut self, origin: Span, template: &str, mut fill: impl FnMut(&mut Writer, &str)) {
        for (position, part) in template.split(['«', '»']).enumerate() {
            if position % 2 == 0 {
                self.write(origin, part);
            } else {
                fill(self, part);
            }
        }
    }

    pub(super) fn finish(self, file_name: &str) -> Generated {
        Generated { source: Source::new(file_name, self.text), origins: self.origins }
    }
}

/// A string literal.
pub(super) fn quoted(text: &str) -> String {
    let mut literal = String::from('"');
    for letter in text.chars() {
        if letter.is_control() || matches!(letter, '"' | '\\' | '\u{2028}' | '\u{2029}') {
            _ = write!(literal, "\\u{:04x}", u32::from(letter));
        } else {
            literal.push(letter);
        }
    }
    literal + "\""
}
