//! Syntax trees and class symbols in, typed trees out: scopes, inference, overloads and flow.
//!
//! It must know nothing of bytecode, files, terminals or how an editor words things. Each folder uses only those
//! before it in this list, and a test keeps it so:
//!
//! | Folder | Job |
//! |---|---|
//! | `problems` | what can be wrong, as data, and its wording |
//! | `model` | files, definitions, classes and members |
//! | `types` | subtyping, inference and conversion |
//! | `references` | the record of each use of a class or member, and its readers |
//! | `declare` | class symbols for the sources; written types |
//! | `check` | from the syntax of a body to a checked tree |
//! | `flow` | analyses of a finished body |
//! | `expand` | from a definition to its members |
//! | `elaborate` | from checked members to typed classes |
//! | `effects` | proves from typed classes that functions are `pure` or `readonly` |
//!
//! [`Resolution`] drives them. Its callback for inferred types is the one way back.

mod check;
mod declare;
mod effects;
mod elaborate;
mod expand;
mod flow;
mod inference;
mod model;
mod order;
mod problems;
mod queries;
mod references;
mod resolution;
mod types;

pub use check::last_position;
pub use declare::{declared_classes, likelihood};
pub use expand::{ExportedType, Script, Test};
pub use model::{
    Access, AllowList, Cursor, Equality, Host, HostVariable, Leniency, Observe, Options, Place, Symbol, Unit,
    property_of,
};
pub use problems::codes;
pub use queries::Queries;
pub use references::{
    CallAtCursor, InScope, Meaning, MemberUse, Observations, ObservedName, Role, TypePathAtCursor, VariableInScope,
};
pub use resolution::{Resolution, Resolved, Resolver};
