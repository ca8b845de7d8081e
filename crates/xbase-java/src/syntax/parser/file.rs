//! The top level of a file.

use super::Parser;
use crate::syntax::tree::{File, Import, ImportKind, joined};

impl Parser<'_> {
    pub(in crate::syntax) fn file(mut self) -> File {
        let mut is_compact = false;
        while !self.at_end() {
            let start = self.token.start;
            is_compact |= self.attempt(Self::main_method).is_some();
            if self.top_level_declaration().is_none() {
                self.recover(start);
            }
        }
        // All that a compact source file declares is a member of a class that nobody can name.
        if is_compact && self.file.package.is_empty() {
            self.file.classes.clear();
        }
        self.file
    }

    fn top_level_declaration(&mut self) -> Option<()> {
        let modifiers = self.modifiers();
        if self.eat_word("package") {
            self.file.package = joined(&self.path()?, "/");
        } else if self.eat_word("import") {
            let import = self.import()?;
            self.file.imports.push(import);
        } else if !self.eat(b';') {
            let kind = self.class_keyword()?;
            self.class(kind, modifiers, None)?;
        }
        Some(())
    }

    fn import(&mut self) -> Option<Import> {
        if self.peek() == "module" && self.is_identifier(self.after(self.token)) {
            self.advance();
            return Some(Import { kind: ImportKind::Module, path: self.path()? });
        }
        let is_static = self.eat_word("static");
        let path = self.path()?;
        let kind = match (is_static, self.eat(b'.') && self.eat(b'*')) {
            (false, false) => ImportKind::Single,
            (true, false) => ImportKind::SingleStatic,
            (false, true) => ImportKind::OnDemand,
            (true, true) => ImportKind::StaticOnDemand,
        };
        Some(Import { kind, path })
    }

    fn main_method(&mut self) -> Option<()> {
        self.modifiers();
        (self.eat_word("void") && self.eat_word("main") && self.at(b'(')).then_some(())
    }
}
