//! What stands before a declaration: its documentation, annotations and keywords.

use xbase_common::{Flags, name};

use super::Parser;
use crate::syntax::lexer::Kind;
use crate::syntax::tree::{Annotation, Modifiers};

/// `transient` has the bit that means varargs on a method.
const TRANSIENT: Flags = Flags::VARARGS;

impl Parser<'_> {
    pub(super) fn modifiers(&mut self) -> Modifiers {
        let mut modifiers = Modifiers::default();
        if let Some((start, end)) = self.token.documentation {
            modifiers.documentation = Some(self.source.original_span(start..end));
            modifiers.has_deprecated_tag = has_deprecated_tag(&self.text[start..end]);
        }
        loop {
            if let Some(annotation) = self.annotation() {
                modifiers.annotations.push(annotation);
            } else if let Some(flag) = flag_of(self.peek()) {
                modifiers.flags |= flag;
                self.advance();
            } else if self.peek() == "sealed" && self.after(self.token).kind != Kind::Symbol(b'.') {
                modifiers.is_sealed = true;
                self.advance();
            } else if !self.eat_text("non-sealed") {
                return modifiers;
            }
        }
    }

    /// Those on types change no symbol.
    pub(super) fn skip_annotations(&mut self) {
        while self.annotation().is_some() {}
    }

    fn annotation(&mut self) -> Option<Annotation> {
        if !self.at(b'@') || !self.is_identifier(self.after(self.token)) {
            return None;
        }
        self.advance();
        let mut annotation = Annotation { name: self.path()?, arguments: Vec::new() };
        if self.eat(b'(') {
            self.annotation_arguments(&mut annotation);
        }
        Some(annotation)
    }

    fn annotation_arguments(&mut self, annotation: &mut Annotation) {
        let (mut element, mut depth) = (name!("value"), 1);
        while depth > 0 && (self.at(b'}') || !self.at_end_of_declaration()) {
            match self.path() {
                Some(path) if self.at(b'=') => element = path[0],
                Some(path) => annotation.arguments.push((element, path)),
                None => {
                    match self.peek() {
                        "(" => depth += 1,
                        ")" => depth -= 1,
                        "true" => annotation.arguments.push((element, vec![name!("true")])),
                        _ => {}
                    }
                    self.advance();
                }
            }
        }
    }
}

fn flag_of(word: &str) -> Option<Flags> {
    Some(match word {
        "public" => Flags::PUBLIC,
        "private" => Flags::PRIVATE,
        "protected" => Flags::PROTECTED,
        "static" => Flags::STATIC,
        "final" => Flags::FINAL,
        "abstract" => Flags::ABSTRACT,
        "synchronized" => Flags::SYNCHRONIZED,
        "volatile" => Flags::VOLATILE,
        "transient" => TRANSIENT,
        "native" => Flags::NATIVE,
        "default" | "strictfp" => Flags::empty(),
        _ => return None,
    })
}

/// The tag counts only at the start of a line, and not in a Markdown comment.
fn has_deprecated_tag(comment: &str) -> bool {
    let Some(comment) = comment.strip_prefix("/*") else { return false };
    let is_blank = |character| matches!(character, ' ' | '\t' | '\u{C}');
    memchr::memmem::find_iter(comment.as_bytes(), "@deprecated").any(|start| {
        let before = comment[..start].trim_end_matches(is_blank).trim_end_matches('*').trim_end_matches(is_blank);
        let after = &comment[start + "@deprecated".len()..];
        (before.is_empty() || before.ends_with(['\n', '\r']))
            && (after.starts_with(char::is_whitespace) || after == "*/")
    })
}
