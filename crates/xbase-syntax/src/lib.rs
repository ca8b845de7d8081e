//! Text to tokens to a tree.
//!
//! It must know nothing of types or classes.
//!
//! Parsing, and every walk of a tree, recurses as deep as [`MAX_NESTING`] and [`MAX_TREE_DEPTH`] allow:
//! run them on a thread with a large stack.

mod additions;
pub mod codes;
mod dump;
mod lexer;
mod literal;
mod parser;
mod part;
mod suspicion;
mod template;
mod token;
pub mod tree;
mod walk;

use xbase_common::{Diagnostic, Dialect};

pub use dump::dump;
pub use lexer::{Lexed, lex};
pub use part::{parse_part, ranges_in_code};
pub use suspicion::Suspicion;
pub use token::{Token, TokenKind};

/// Parses a file. Broken text still gives a tree, unless it exceeds a limit of depth: then the tree is empty.
pub fn parse(text: &str) -> Parsed {
    parse_as(text, &Dialect::XBASE)
}

/// As [`parse`], for a file of any dialect.
pub fn parse_as(text: &str, dialect: &'static Dialect) -> Parsed {
    let (file, mut diagnostics) = parser::parse_file(text, dialect);
    let file = file.unwrap_or_default();
    // The remains of a syntax error often look like a script.
    if !dialect.additions && diagnostics.is_empty() {
        diagnostics = additions::refuse(&file, text);
    }
    Parsed { file, diagnostics }
}

/// Parses text that is one type and nothing else, such as `Map<String, int[]>`.
pub fn parse_type(text: &str) -> Result<tree::Type, Vec<Diagnostic>> {
    match parser::parse_type(text) {
        (Some(ty), diagnostics) if diagnostics.is_empty() => Ok(ty),
        (_, diagnostics) => Err(diagnostics),
    }
}

#[derive(Clone, Debug)]
pub struct Parsed {
    pub file: tree::File,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
}

/// How deep brackets, interpolations, prefix operators, branches and type arguments may nest.
/// A chain of `else if` counts once.
pub const MAX_NESTING: u32 = 1_000;

/// How deep a tree may grow through chains that lean left, such as `a + b + c` and `a.b().c()`.
pub const MAX_TREE_DEPTH: u32 = 20_000;

/// The largest power of ten in a `BigInteger` literal.
pub const MAX_BIG_INTEGER_EXPONENT: u32 = 1_000_000;

/// What other languages write for `def`. Here they are mere names.
pub const FOREIGN_DEFS: [&str; 4] = ["fun", "func", "function", "fn"];
