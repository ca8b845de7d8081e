//! Passes over bodies, values and broken text.

use super::Parser;
use crate::syntax::lexer::{self, Kind};

impl Parser<'_> {
    /// Returns whether there was one.
    pub(super) fn skip_block(&mut self) -> bool {
        let is_there = self.at(b'{');
        if is_there {
            self.move_to(lexer::block_end(self.text.as_bytes(), self.token.end));
        }
        is_there
    }

    /// Stops before the comma or the bracket that ends it, or else at the end of its declaration.
    pub(super) fn skip_expression(&mut self) {
        let mut depth = 0_usize;
        while !self.at_end_of_declaration() {
            match self.token.kind {
                Kind::Symbol(b',' | b')' | b']') if depth == 0 => return,
                Kind::Symbol(b'(' | b'[') => depth += 1,
                Kind::Symbol(b')' | b']') => depth -= 1,
                _ => {}
            }
            // The comma in `new Pair<A, B>()` ends nothing.
            if !self.skip_block() && self.attempt(Self::type_arguments).is_none() {
                self.advance();
            }
        }
    }

    pub(super) fn skip_arguments(&mut self) {
        if self.eat(b'(') {
            self.skip_expression();
            while self.eat(b',') {
                self.skip_expression();
            }
            self.eat(b')');
        }
    }

    /// Skips the rest of the declaration that began at `start`: at least one token of it.
    pub(super) fn recover(&mut self, start: usize) {
        while self.token.start == start
            || !(self.at_end_of_declaration() || matches!(self.peek(), "class" | "interface" | "enum"))
        {
            if self.skip_block() || self.eat(b';') || self.at_end() {
                return;
            }
            self.advance();
        }
    }

    /// The words help where a semicolon is missing.
    pub(super) fn at_end_of_declaration(&self) -> bool {
        match self.token.kind {
            Kind::Symbol(b';' | b'}') | Kind::End => true,
            Kind::Word => matches!(self.peek(), "public" | "protected" | "private" | "static" | "import"),
            _ => false,
        }
    }
}
