//! Lays out source text in the one style, and draws its machines.
//!
//! It must know nothing of types, files or editors.
//!
//! The tree only guides a walk over the tokens, which are copied in order. So nothing changes but the white space
//! between them and the `;` that are not needed, and each comment stays between the same two tokens.
//!
//! ```
//! assert_eq!(xbase_format::format("val x=list.map [a|a+1];").unwrap(), "val x = list.map[a | a + 1]\n");
//! ```

#![warn(missing_docs)]

mod comments;
mod diagram;
mod document;
mod guard;
mod lines;
mod printer;
mod semicolons;
mod style;
mod writer;

use xbase_common::{Diagnostic, Dialect};
use xbase_syntax::tree::File;

pub use crate::diagram::diagrams;
use crate::semicolons::Keep;
use crate::writer::Writer;

/// The formatted text, or else its syntax errors. A byte-order mark stays, and all lines end as the first one does.
///
/// The result is parsed again, and is an internal error unless it has the same tree and the same comments.
/// Like parsing, this recurses as deep as the tree is: run it on a thread with a large stack.
pub fn format(text: &str) -> Result<String, Vec<Diagnostic>> {
    format_as(text, &Dialect::XBASE)
}

/// As [`format()`], for a file of any dialect.
pub fn format_as(text: &str, dialect: &'static Dialect) -> Result<String, Vec<Diagnostic>> {
    let parsed = xbase_syntax::parse_as(text, dialect);
    if parsed.diagnostics.iter().any(Diagnostic::is_error) {
        return Err(parsed.diagnostics);
    }
    // A statement may read as the start of a declaration once a `;` far behind its first word is gone, as in
    // `def => a; b`. Only the parser can tell.
    lay_out(text, dialect, &parsed.file, Keep::Needed)
        .or_else(|_| lay_out(text, dialect, &parsed.file, Keep::Separating))
        .map_err(|bug| vec![*bug])
}

fn lay_out(text: &str, dialect: &'static Dialect, tree: &File, keep: Keep) -> Result<String, Box<Diagnostic>> {
    let lexed = xbase_syntax::lex(text);
    let mut writer = Writer::new(text, &lexed, tree, keep);
    writer.file(tree);
    let mut formatted = printer::print(&writer.finish(), lines::first_line_end(text));
    if text.starts_with('\u{feff}') {
        formatted.insert(0, '\u{feff}');
    }
    if formatted != text {
        guard::check(text, dialect, tree, &formatted)?;
    }
    Ok(formatted)
}
