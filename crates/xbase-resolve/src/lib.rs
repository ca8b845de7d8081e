//! Syntax trees and class symbols in, typed trees out: scopes, inference, overloads and flow.
//!
//! It must know nothing of bytecode, files or terminals. The work has three steps:
//!
//! 1. `declare` gives each file the symbols that a class file would, so that source and binary look alike.
//! 2. `check` turns one body into a `checked` tree, whose types may hold inference variables until the body ends.
//! 3. `elaborate` solves and erases those types, and spells out every conversion.

mod check;
mod checked;
mod classes;
pub mod codes;
mod declare;
mod elaborate;
mod file;
mod host;
mod observations;
mod order;
mod program;
mod repeats;
mod types;

pub use check::last_position;
pub use declare::declared_classes;
pub use host::{Access, AllowList, Host, HostVariable, Kept};
pub use observations::{
    CallAtCursor, Cursor, Observations, Observe, Occurrence, Proposal, SymbolKind, Target, could_mean,
};
pub use program::{Options, Program, Resolved, Resolver, Script, Test, Unit};
