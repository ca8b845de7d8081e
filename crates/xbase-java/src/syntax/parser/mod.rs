//! Recursive descent. A rule gives `None` where the text does not fit, and its class goes on with the next member.

mod classes;
mod expressions;
mod file;
mod members;
mod modifiers;
mod skipping;
mod types;

use xbase_common::{Name, Span};

use super::lexer::{self, Kind, Token};
use super::tree::{File, Path};
use super::unicode::Unescaped;

/// Of classes, types and expressions together. What is nested more deeply is skipped.
const MAXIMUM_DEPTH: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    TopLevel,
    Members,
}

pub(super) struct Parser<'a> {
    source: &'a Unescaped<'a>,
    text: &'a str,
    detail: Detail,
    /// The next token. It is the whole position, so assigning an earlier one backtracks.
    token: Token,
    depth: usize,
    file: File,
}

impl<'a> Parser<'a> {
    pub(super) fn new(source: &'a Unescaped<'a>, detail: Detail) -> Parser<'a> {
        let text = &*source.text;
        let start = text.len() - text.trim_start_matches('\u{FEFF}').len();
        Parser { source, text, detail, token: lexer::token_at(text.as_bytes(), start), depth: 0, file: File::default() }
    }

    fn after(&self, token: Token) -> Token {
        lexer::token_at(self.text.as_bytes(), token.end)
    }

    fn advance(&mut self) {
        self.token = self.after(self.token);
    }

    fn move_to(&mut self, offset: usize) {
        self.token = lexer::token_at(self.text.as_bytes(), offset);
    }

    fn text_of(&self, token: Token) -> &'a str {
        &self.text[token.start..token.end]
    }

    /// The text of the next token.
    fn peek(&self) -> &'a str {
        self.text_of(self.token)
    }

    fn at(&self, symbol: u8) -> bool {
        matches!(self.token.kind, Kind::Symbol(found) if found == symbol)
    }

    fn at_end(&self) -> bool {
        self.token.kind == Kind::End
    }

    fn eat(&mut self, symbol: u8) -> bool {
        let is_there = self.at(symbol);
        if is_there {
            self.advance();
        }
        is_there
    }

    fn expect(&mut self, symbol: u8) -> Option<()> {
        self.eat(symbol).then_some(())
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let is_there = self.peek() == word;
        if is_there {
            self.advance();
        }
        is_there
    }

    /// For what the lexer gives as several tokens, such as `...`.
    fn eat_text(&mut self, text: &str) -> bool {
        let is_there = self.text[self.token.start..].starts_with(text);
        if is_there {
            self.move_to(self.token.start + text.len());
        }
        is_there
    }

    fn is_identifier(&self, token: Token) -> bool {
        token.kind == Kind::Word && !is_reserved(self.text_of(token))
    }

    fn identifier(&mut self) -> Option<Name> {
        let name = self.is_identifier(self.token).then(|| Name::new(self.peek()))?;
        self.advance();
        Some(name)
    }

    fn declared_name(&mut self) -> Option<(Name, Span)> {
        let span = self.source.original_span(self.token.start..self.token.end);
        Some((self.identifier()?, span))
    }

    /// It stops before a dot that no identifier follows.
    fn path(&mut self) -> Option<Path> {
        let mut path = vec![self.identifier()?];
        while self.at(b'.') && self.is_identifier(self.after(self.token)) {
            self.advance();
            path.push(self.identifier()?);
        }
        Some(path)
    }

    /// One item or more.
    fn separated<T>(&mut self, separator: u8, item: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(separator) {
            items.push(item(self)?);
        }
        Some(items)
    }

    /// Consumes nothing if the rule fails.
    fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.token;
        let parsed = rule(self);
        if parsed.is_none() {
            self.token = start;
        }
        parsed
    }

    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth == MAXIMUM_DEPTH {
            return None;
        }
        self.depth += 1;
        let parsed = rule(self);
        self.depth -= 1;
        parsed
    }
}

#[rustfmt::skip]
fn is_reserved(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_lowercase()) && matches!(word,
        "abstract" | "assert" | "boolean" | "break" | "byte" | "case" | "catch" | "char" | "class" | "const"
        | "continue" | "default" | "do" | "double" | "else" | "enum" | "extends" | "false" | "final" | "finally"
        | "float" | "for" | "goto" | "if" | "implements" | "import" | "instanceof" | "int" | "interface" | "long"
        | "native" | "new" | "null" | "package" | "private" | "protected" | "public" | "return" | "short" | "static"
        | "strictfp" | "super" | "switch" | "synchronized" | "this" | "throw" | "throws" | "transient" | "true"
        | "try" | "void" | "volatile" | "while"
    )
}
