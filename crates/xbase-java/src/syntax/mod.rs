//! Text to a tree of declarations, with every name as it is written.

mod lexer;
mod numbers;
mod parser;
mod strings;
pub(crate) mod tree;
mod unicode;

use xbase_common::Name;

use self::parser::{Detail, Parser};
use self::unicode::Unescaped;

pub(crate) fn parse(text: &str) -> tree::File {
    Parser::new(&Unescaped::new(text), Detail::Members).file()
}

/// As an internal name, which is empty for the default package.
pub fn declared_package(text: &str) -> String {
    Parser::new(&Unescaped::new(text), Detail::TopLevel).file().package
}

/// Quicker than [`parse`], since it skips the bodies of the classes.
pub(crate) fn top_level_classes(text: &str) -> impl Iterator<Item = Name> + use<> {
    Parser::new(&Unescaped::new(text), Detail::TopLevel).file().classes.into_keys()
}
